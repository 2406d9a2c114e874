package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Vector;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tight loops of one operation, for the vectors that it has any for. */
@FunctionalInterface
interface Kernel {
  /**
   * The results, or null to have them computed a row at a time, which also reports any error. A
   * kernel that throws a {@link ValueException} gets the same treatment.
   *
   * @param operands each has {@code count} values, or the one value that all rows share, and so may
   *     the result
   */
  @Nullable Vector apply(Vector[] operands, int count, Worker worker);

  /** What turns the index of a row into the index of its value in an operand, by {@code &}. */
  static int mask(Vector operand) {
    return operand.size == 1 ? 0 : -1;
  }

  /** The value of an operand if all rows share it, and otherwise null. */
  static @Nullable Object scalar(Vector operand) {
    return isUniform(operand) ? operand.get(0) : null;
  }

  /** The array of an operand if it holds numbers of a meaning, and otherwise null. */
  static long @Nullable [] longs(Vector operand, LongVector.Meaning meaning) {
    return operand instanceof LongVector numbers && numbers.meaning == meaning
        ? numbers.values
        : null;
  }

  /** True only if no formula can tell two values apart. It looks into no list or map. */
  static boolean isSame(@Nullable Object left, @Nullable Object right) {
    return left == right
        || (left != null && !(left instanceof List || left instanceof Map) && left.equals(right));
  }

  /** Whether a row of some vectors is like the one before it. */
  static boolean allRepeat(Vector[] columns, int row) {
    for (Vector column : columns) {
      if (column.size > 1 && !column.repeats(row)) {
        return false;
      }
    }
    return true;
  }

  /** Whether all values of a vector are one. */
  static boolean isUniform(Vector values) {
    return endOfRun(values, 0) >= values.size;
  }

  /** The end of the values that repeat the one at an index. */
  static int endOfRun(Vector values, int from) {
    int end = from + 1;
    while (end < values.size && values.repeats(end)) {
      end++;
    }
    return end;
  }
}
