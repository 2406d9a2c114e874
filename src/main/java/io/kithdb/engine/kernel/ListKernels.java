package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.vector.ListVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.StructVector;
import io.kithdb.engine.vector.TextVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The loops that make small lists and maps, and take lists apart without copying their items. */
final class ListKernels {
  /** A longer literal is built a row at a time, which checks its size as it grows. */
  private static final int MAX_FIELDS = 12;

  private static final Vector FIRST = LongVector.integers(new long[] {0});
  private static final Vector SECOND = LongVector.integers(new long[] {1});
  private static final Vector LAST = LongVector.integers(new long[] {-1});
  private static final Vector END = LongVector.integers(new long[] {Long.MAX_VALUE});

  private ListKernels() {}

  /** The kernel of a function, if it is one of these. */
  static @Nullable Kernel of(Function function) {
    return switch (function) {
      case SIZE -> (operands, count, worker) -> size(operands[0], worker);
      case IS_EMPTY ->
          (operands, count, worker) -> {
            LongVector sizes = size(operands[0], worker);
            return sizes == null
                ? null
                : Comparisons.of(Comparison.EQUAL)
                    .apply(new Vector[] {sizes, FIRST}, count, worker);
          };
      case HEAD ->
          (operands, count, worker) -> index(new Vector[] {operands[0], FIRST}, count, worker);
      case LAST ->
          (operands, count, worker) -> index(new Vector[] {operands[0], LAST}, count, worker);
      case TAIL ->
          (operands, count, worker) ->
              slice(new Vector[] {operands[0], SECOND, END}, count, worker);
      default -> null;
    };
  }

  /** The kernel of a map literal with some keys, or of a list literal without any. */
  static Kernel literal(@Nullable List<String> keys) {
    return (operands, count, worker) -> {
      if (operands.length > MAX_FIELDS || count == 1) {
        return null;
      }
      Vector[] fields = new Vector[operands.length];
      for (int i = 0; i < fields.length; i++) {
        // Lists of lists can double their size with each step, so they are measured.
        if (operands[i].depth(0, operands[i].size) > 1) {
          return null;
        }
        fields[i] = Vectors.broadcast(operands[i], count);
      }
      return new StructVector(keys, fields, null, count);
    };
  }

  static @Nullable Vector index(Vector[] operands, int count, Worker worker) {
    long[] indexes = Kernel.longs(operands[1], LongVector.Meaning.INTEGER);
    if (indexes == null) {
      return null;
    } else if (operands[0] instanceof StructVector tuples
        && tuples.keys == null
        && operands[1].size == 1) {
      int position = position(indexes[0], tuples.fields.length);
      return position < 0 ? null : tuples.fields[position];
    }
    ListItems items = ListItems.of(operands[0]);
    if (items == null) {
      return null;
    }
    int mask = Kernel.mask(operands[1]);
    int[] positions = new int[count];
    for (int i = 0; i < count; i++) {
      positions[i] = position(indexes[i & mask], items.length(i));
    }
    return items.at(Selections.range(0, count), positions, count);
  }

  static @Nullable Vector slice(Vector[] operands, int count, Worker worker) {
    long[] froms = Kernel.longs(operands[1], LongVector.Meaning.INTEGER);
    long[] tos = Kernel.longs(operands[2], LongVector.Meaning.INTEGER);
    if (froms == null
        || tos == null
        || !(ListItems.asStretches(operands[0]) instanceof ListVector lists)) {
      return null;
    }
    int[] starts = new int[count];
    int[] lengths = new int[count];
    for (int i = 0; i < count; i++) {
      int row = i & Kernel.mask(lists);
      long from = froms[i & Kernel.mask(operands[1])];
      long to = tos[i & Kernel.mask(operands[2])];
      if (lists.isNull(row) || from == LongVector.NULL || to == LongVector.NULL) {
        starts[i] = NONE;
      } else {
        int first = bound(from, lists.lengths[row]);
        starts[i] = lists.starts[row] + first;
        lengths[i] = Math.max(0, bound(to, lists.lengths[row]) - first);
      }
    }
    return new ListVector(lists.items, starts, lengths, count);
  }

  private static @Nullable LongVector size(Vector values, Worker worker) {
    if (values instanceof TextVector texts) {
      return TextFunctions.lengths(texts, worker);
    }
    long[] sizes = worker.pool().longs(values.size);
    for (int i = 0; i < values.size; i++) {
      if (values.isNull(i)) {
        sizes[i] = LongVector.NULL;
      } else if (values instanceof ListVector lists) {
        sizes[i] = lists.lengths[i];
      } else if (values.get(i) instanceof List<?> list) {
        sizes[i] = list.size();
      } else {
        return null;
      }
    }
    return new LongVector(LongVector.Meaning.INTEGER, sizes, values.size);
  }

  /** The position of an index, which counts from the end if it is negative, or -1. */
  private static int position(long index, int length) {
    long position = index < 0 ? index + length : index;
    return position >= 0 && position < length ? (int) position : NONE;
  }

  private static int bound(long written, int length) {
    return (int) (written < 0 ? Math.max(0, written + length) : Math.min(written, length));
  }
}
