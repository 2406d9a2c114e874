package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.Vector;
import org.jspecify.annotations.Nullable;

/** The tight loops of one operation, for the vectors that it has any for. */
@FunctionalInterface
interface Kernel {
  /** The results, or null to have them computed a row at a time, which also reports any error. */
  @Nullable Vector apply(Vector[] operands, Worker worker);

  /** Whether a row of some vectors is like the one before it. */
  static boolean allRepeat(Vector[] columns, int row) {
    for (Vector column : columns) {
      if (!column.repeats(row)) {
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
