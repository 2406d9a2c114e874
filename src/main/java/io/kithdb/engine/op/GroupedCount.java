package io.kithdb.engine.op;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** {@code count(*)}, and {@code count} of the values that are not null. */
final class GroupedCount implements GroupedAccumulator {
  private final TextPosition at;
  private final MemoryBudget.Lease lease;
  private long[] counts = LongArrays.EMPTY_ARRAY;

  /** Whether any row had a weight. No count of single rows can overflow. */
  private boolean weighed;

  GroupedCount(TextPosition at, MemoryBudget.Lease lease) {
    this.at = at;
    this.lease = lease;
  }

  @Override
  public void add(Input rows) {
    counts = GroupedAccumulator.grown(counts, rows.groupCount(), lease);
    int[] groups = rows.groups();
    long[] weights = rows.weights();
    Vector values = rows.arguments().length == 0 ? null : rows.arguments()[0];
    if (values != null && Input.mayHaveNull(values)) {
      weights = weightsOfPresent(values, rows);
    }
    long[] sums = counts;
    if (weights == null && !weighed && rows.hasLongRuns()) {
      for (int from = 0, to; from < groups.length; from = to) {
        to = rows.endOfRun(from);
        sums[groups[from]] += to - from;
      }
    } else if (weights == null && !weighed) {
      for (int group : groups) {
        sums[group]++;
      }
    } else {
      weighed = true;
      for (int i = 0; i < groups.length; i++) {
        sums[groups[i]] = Operators.add(sums[groups[i]], weights == null ? 1 : weights[i], at);
      }
    }
  }

  @Override
  public void merge(GroupedAccumulator later, int[] groups, int groupCount) {
    long[] theirs = ((GroupedCount) later).counts;
    if (theirs.length > 0) {
      add(
          new Input(
              groups,
              groupCount,
              new Vector[0],
              theirs.length < groups.length ? Arrays.copyOf(theirs, groups.length) : theirs));
    }
  }

  @Override
  public LongVector results(int groupCount) {
    return new LongVector(
        LongVector.Meaning.INTEGER,
        GroupedAccumulator.grown(counts, groupCount, lease),
        groupCount);
  }

  private static long[] weightsOfPresent(Vector values, Input rows) {
    long[] weights = new long[rows.groups().length];
    if (values instanceof LongVector numbers) {
      for (int i = 0; i < weights.length; i++) {
        weights[i] = numbers.values[i] == LongVector.NULL ? 0 : rows.weight(i);
      }
    } else {
      for (int i = 0; i < weights.length; i++) {
        weights[i] = values.isNull(i) ? 0 : rows.weight(i);
      }
    }
    return weights;
  }
}
