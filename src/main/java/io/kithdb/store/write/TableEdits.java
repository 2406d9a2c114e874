package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Limit;
import io.kithdb.column.Permutations;
import io.kithdb.schema.SchemaRule;
import io.kithdb.store.PropertyColumn;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * What a draft has gathered for the rows of one table, beside the changes that its schema declares.
 */
final class TableEdits {
  /** The rows that the table had before. New ones have their final numbers already. */
  final int firstRow;

  final LongArrayList newIds = new LongArrayList(0);

  /** The ends of the new rows, if they are relationships. */
  final IntArrayList starts = new IntArrayList(0);

  final IntArrayList ends = new IntArrayList(0);
  final RoaringBitmap removed = new RoaringBitmap();
  final Map<String, ColumnEdits> properties = new LinkedHashMap<>(4);
  final Map<String, ColumnEdits> marks = new LinkedHashMap<>(4);

  TableEdits(int firstRow) {
    this.firstRow = firstRow;
  }

  /** Adds a row with an id above all others, and returns it. */
  int add(long id) {
    int row = Limit.ROWS.check((long) firstRow + newIds.size() + 1) - 1;
    newIds.add(id);
    return row;
  }

  /** The new row with an id, or none. */
  int findNew(long id) {
    long offset = newIds.isEmpty() ? -1 : id - newIds.getLong(0);
    int index =
        offset < 0
            ? -1
            : offset < newIds.size() && newIds.getLong((int) offset) == id
                ? (int) offset
                : Arrays.binarySearch(newIds.elements(), 0, newIds.size(), id);
    return index < 0 ? NONE : firstRow + index;
  }

  /** The rows that come, go, or change in anything that a rule is about. */
  RoaringBitmap concerning(SchemaRule rule) {
    RoaringBitmap rows = removed.clone();
    rows.add((long) firstRow, (long) firstRow + newIds.size());
    for (String name : rule.properties()) {
      addRows(properties.get(name), rows);
    }
    for (String label : rule.labels()) {
      addRows(marks.get(label), rows);
    }
    return rows;
  }

  private static void addRows(@Nullable ColumnEdits edits, RoaringBitmap rows) {
    if (edits != null) {
      rows.addN(edits.rows.elements(), 0, edits.rows.size());
    }
  }

  /** New values for some rows of a column, of which the last for each row counts. */
  static final class ColumnEdits {
    private final IntArrayList rows = new IntArrayList(1);
    private final List<@Nullable Object> values = new ArrayList<>(1);
    private boolean ascends = true;

    /**
     * The last place of each of the first rows. It is only made if rows that do not ascend are
     * read.
     */
    private @Nullable Int2IntOpenHashMap places;

    private int indexed;

    void add(int row, @Nullable Object value) {
      ascends &= rows.isEmpty() || rows.topInt() < row;
      rows.add(row);
      values.add(value);
    }

    /** The value of a row after these edits to a column. */
    @Nullable Object valueAt(int row, PropertyColumn column) {
      int place = placeOf(row);
      return place < 0 ? column.get(row) : values.get(place);
    }

    private int placeOf(int row) {
      if (ascends) {
        int last = rows.size() - 1;
        return last < 0 || row > rows.getInt(last)
            ? NONE
            : row == rows.getInt(last) ? last : Arrays.binarySearch(rows.elements(), 0, last, row);
      }
      if (places == null) {
        places = new Int2IntOpenHashMap();
      }
      for (; indexed < rows.size(); indexed++) {
        places.put(rows.getInt(indexed), indexed);
      }
      return places.getOrDefault(row, NONE);
    }

    PropertyColumn applyTo(PropertyColumn column) {
      if (ascends) {
        return column.with(rows.toIntArray(), values.toArray());
      }
      int[] order = Permutations.sorting(rows.intStream().asLongStream().toArray());
      IntArrayList last = new IntArrayList();
      for (int i = 0; i < order.length; i++) {
        if (i + 1 == order.length || rows.getInt(order[i]) != rows.getInt(order[i + 1])) {
          last.add(order[i]);
        }
      }
      return column.with(
          last.intStream().map(rows::getInt).toArray(),
          last.intStream().mapToObj(values::get).toArray());
    }
  }
}
