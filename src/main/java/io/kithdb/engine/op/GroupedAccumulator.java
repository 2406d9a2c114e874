package io.kithdb.engine.op;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The state of one aggregate for all groups, which are numbered from 0. */
interface GroupedAccumulator {
  void add(Input rows);

  /**
   * Takes over what an accumulator of the same aggregate made of later rows.
   *
   * @param groups the number here of each of its groups
   */
  void merge(GroupedAccumulator later, int[] groups, int groupCount);

  /** The aggregate of each group. It is called once, at the end. */
  Vector results(int groupCount);

  /** As {@link CollectorState#isAssociative}. */
  default boolean isAssociative() {
    return true;
  }

  /** An array with room for some groups, which is the given one if that has it. */
  static long[] grown(long[] values, int groupCount, MemoryBudget.Lease lease) {
    return values.length >= groupCount
        ? values
        : Arrays.copyOf(values, room(values.length, groupCount, lease));
  }

  static double[] grown(double[] values, int groupCount, MemoryBudget.Lease lease) {
    return values.length >= groupCount
        ? values
        : Arrays.copyOf(values, room(values.length, groupCount, lease));
  }

  private static int room(int length, int groupCount, MemoryBudget.Lease lease) {
    int longer = Math.max(groupCount, 2 * length);
    lease.take((long) Long.BYTES * (longer - length));
    return longer;
  }

  /**
   * The rows of a chunk: the group of each, the aggregate's arguments, and the weights if any. No
   * array changes afterwards.
   *
   * @param ascending true only if no row has a lower group than the row before it
   */
  @SuppressWarnings("ArrayRecordComponent") // Only passed on, and never compared.
  record Input(
      int[] groups,
      int groupCount,
      Vector[] arguments,
      long @Nullable [] weights,
      boolean ascending) {
    private static final int LONG_RUN = 16;

    Input(int[] groups, int groupCount, Vector[] arguments, long @Nullable [] weights) {
      this(groups, groupCount, arguments, weights, groupCount == 1);
    }

    /** Whether the rows have no weights, and come in runs of one group that are worth finding. */
    boolean hasLongRuns() {
      return ascending
          && weights == null
          && groups.length > 0
          && groups[groups.length - 1] - groups[0] <= groups.length / LONG_RUN;
    }

    /** Among ascending groups, the end of the rows that have the group of a given one. */
    int endOfRun(int row) {
      int last = row;
      for (int span = groups.length - row; span > 1; span -= span >>> 1) {
        last += groups[last + (span >>> 1)] == groups[row] ? span >>> 1 : 0;
      }
      return last + 1;
    }

    long weight(int row) {
      return weights == null ? 1 : weights[row];
    }

    /** The rows at some indexes. */
    Input select(int[] indexes, int count) {
      return new Input(
          Selections.ints(groups, indexes, count, NONE),
          groupCount,
          RowBuffer.gather(arguments, indexes, count),
          weights == null ? null : Selections.longs(weights, indexes, count));
    }

    /** The rows whose first argument is not null. */
    Input withoutNulls() {
      Vector values = arguments[0];
      if (!mayHaveNull(values)) {
        return this;
      }
      int[] kept = new int[groups.length];
      int count = 0;
      for (int i = 0; i < kept.length; i++) {
        kept[count] = i;
        count += values.isNull(i) ? 0 : 1;
      }
      return count == kept.length ? this : select(kept, count);
    }

    /** False only if no value is null. It has a tight loop for the commonest classes. */
    static boolean mayHaveNull(Vector values) {
      if (values instanceof LongVector numbers) {
        long nulls = 0;
        for (int i = 0; i < numbers.size; i++) {
          // Only the least long is negative and has a negative negation.
          nulls |= numbers.values[i] & -numbers.values[i];
        }
        return nulls < 0;
      }
      return !(values instanceof NodeVector nodes) || NodeVector.anyNull(nodes.rows, nodes.size);
    }
  }
}
