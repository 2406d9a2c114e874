package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.scalar.ScalarCompiler;
import io.kithdb.engine.vector.ListVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.StoredTextVector;
import io.kithdb.engine.vector.StructVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.VectorList;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.value.ListValue;
import io.kithdb.value.Range;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The items of a vector of lists by row and position, whichever class holds them. */
abstract class ListItems {
  /** The length of each list, and 0 for null. One list may stand for all rows. */
  private final int[] lengths;

  final int mask;

  private ListItems(int[] lengths, Vector lists) {
    this.lengths = lengths;
    this.mask = Kernel.mask(lists);
  }

  /** The items, or null if a value is neither a list nor null. */
  static @Nullable ListItems of(Vector lists) {
    if (asStretches(lists) instanceof ListVector stretches) {
      return new OfVector(stretches);
    }
    for (int row = 0; row < lists.size; row++) {
      if (!lists.isNull(row) && !(lists.get(row) instanceof List)) {
        return null;
      }
    }
    return OfObjects.from(lists);
  }

  /** The items as UNWIND takes them, for which any other value is a list of itself. */
  static ListItems unwound(Vector lists) {
    return asStretches(lists) instanceof ListVector stretches
        ? new OfVector(stretches)
        : OfObjects.from(lists);
  }

  /** The same values, as a {@link ListVector} if that takes no boxing. */
  static Vector asStretches(Vector lists) {
    if (lists instanceof StructVector tuples && tuples.keys == null) {
      return interleaved(tuples);
    } else if (!(lists instanceof ObjectVector)) {
      return lists;
    }
    Vector items = null;
    int[] starts = new int[lists.size];
    int[] lengths = new int[lists.size];
    for (int row = 0; row < lists.size; row++) {
      if (lists.isNull(row)) {
        starts[row] = NONE;
      } else if (lists.get(row) instanceof ListValue list
          && list.items() instanceof VectorList stretch
          && (items == null || items == stretch.items)) {
        items = stretch.items;
        starts[row] = stretch.from;
        lengths[row] = stretch.size();
      } else {
        return lists;
      }
    }
    return items == null ? lists : new ListVector(items, starts, lengths, lists.size);
  }

  private static Vector interleaved(StructVector tuples) {
    int width = tuples.fields.length;
    if (Arrays.stream(tuples.fields).anyMatch(StoredTextVector.class::isInstance)) {
      // Beside other values they would be decoded, all at once.
      return tuples;
    }
    int[] places = new int[Math.multiplyExact(width, tuples.size)];
    int[] starts = new int[tuples.size];
    int[] lengths = new int[tuples.size];
    for (int row = 0; row < tuples.size; row++) {
      starts[row] = tuples.isNull(row) ? NONE : row * width;
      lengths[row] = tuples.isNull(row) ? 0 : width;
      for (int field = 0; field < width; field++) {
        places[row * width + field] = field * tuples.size + row;
      }
    }
    Vector items = Vectors.concat(List.of(tuples.fields)).gather(places, places.length);
    return new ListVector(items, starts, lengths, tuples.size);
  }

  final int length(int row) {
    return lengths[row & mask];
  }

  /** The item of each of some rows at a position of its own, or null at a negative one. */
  abstract Vector at(int[] rows, int[] positions, int count);

  private static final class OfVector extends ListItems {
    private final ListVector lists;

    OfVector(ListVector lists) {
      super(lists.lengths, lists);
      this.lists = lists;
    }

    @Override
    Vector at(int[] rows, int[] positions, int count) {
      int[] places = new int[count];
      for (int i = 0; i < count; i++) {
        places[i] = (lists.starts[rows[i] & mask] + positions[i]) | positions[i] >> 31;
      }
      return lists.items.gather(places, count);
    }
  }

  private static final class OfObjects extends ListItems {
    private final List<?>[] lists;

    /** Whether all items are those of ranges, and none is the integer that stands for null. */
    private final boolean areRanges;

    private OfObjects(List<?>[] lists, int[] lengths, boolean areRanges, Vector source) {
      super(lengths, source);
      this.lists = lists;
      this.areRanges = areRanges;
    }

    static OfObjects from(Vector values) {
      List<?>[] lists = new List<?>[values.size];
      int[] lengths = new int[values.size];
      boolean areRanges = true;
      for (int row = 0; row < lists.length; row++) {
        lists[row] = ScalarCompiler.unwound(values.get(row));
        lengths[row] = lists[row].size();
        areRanges &=
            lengths[row] == 0
                || (lists[row] instanceof Range range
                    && range.getLong(0) != LongVector.NULL
                    && range.getLong(lengths[row] - 1) != LongVector.NULL);
      }
      return new OfObjects(lists, lengths, areRanges, values);
    }

    @Override
    Vector at(int[] rows, int[] positions, int count) {
      if (areRanges) {
        long[] numbers = new long[count];
        for (int i = 0; i < count; i++) {
          numbers[i] =
              positions[i] < 0
                  ? LongVector.NULL
                  : ((Range) lists[rows[i] & mask]).getLong(positions[i]);
        }
        return LongVector.integers(numbers);
      } else if (lists.length == 1 && lists[0].size() < count) {
        return VectorList.of(lists[0]).toVector().gather(positions, count);
      }
      @Nullable Object[] items = new Object[count];
      for (int i = 0; i < count; i++) {
        items[i] = positions[i] < 0 ? null : lists[rows[i] & mask].get(positions[i]);
      }
      return Vectors.of(items, count);
    }
  }
}
