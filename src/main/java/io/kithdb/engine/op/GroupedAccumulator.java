package io.kithdb.engine.op;

import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The state of one aggregate for all groups, which are numbered from 0. */
interface GroupedAccumulator {
  void add(Input rows);

  /**
   * Takes over what a fold of the same class made of later rows.
   *
   * @param groups the number here of each of its groups
   */
  void merge(GroupedAccumulator later, int[] groups, int groupCount);

  Vector results(int groupCount);

  /** An array with room for some groups, which is the given one if that has it. */
  static long[] grown(long[] values, int groupCount, MemoryBudget.Lease lease) {
    if (values.length >= groupCount) {
      return values;
    }
    int length = Math.max(groupCount, 2 * values.length);
    lease.take((long) Long.BYTES * (length - values.length));
    return Arrays.copyOf(values, length);
  }

  /** Where each group would begin if some notes were sorted by group, and at last their number. */
  static int[] starts(int[] groups, int count, int groupCount) {
    int[] starts = new int[groupCount + 1];
    for (int i = 0; i < count; i++) {
      starts[groups[i] + 1]++;
    }
    for (int group = 0; group < groupCount; group++) {
      starts[group + 1] += starts[group];
    }
    return starts;
  }

  /** The rows of a chunk: the group of each, the aggregate's arguments, and the weights if any. */
  @SuppressWarnings("ArrayRecordComponent") // Only passed on, and never compared.
  record Input(int[] groups, int groupCount, Vector[] arguments, long @Nullable [] weights) {
    long weight(int row) {
      return weights == null ? 1 : weights[row];
    }
  }
}
