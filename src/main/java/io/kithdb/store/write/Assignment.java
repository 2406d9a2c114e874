package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import org.roaringbitmap.RoaringBitmap;

/** New values for some rows of a column, of which the last for each row counts. */
final class Assignment {
  private final Int2ObjectMap<NewValue> values = new Int2ObjectOpenHashMap<>(2);
  private final RoaringBitmap rows = new RoaringBitmap();

  void put(int row, NewValue value) {
    values.put(row, value);
    rows.add(row);
  }

  /** The rows, which the caller must not change. */
  RoaringBitmap rows() {
    return rows;
  }

  boolean has(int row) {
    return values.containsKey(row);
  }

  /** Only for a row that it has. */
  NewValue get(int row) {
    return values.get(row);
  }

  /** A string for a column of strings, or else a number. */
  record NewValue(long number, String string) {
    static final NewValue NO_KEY = new NewValue(NONE, "");
  }
}
