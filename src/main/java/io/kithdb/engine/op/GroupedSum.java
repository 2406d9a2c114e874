package io.kithdb.engine.op;

import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * {@code sum}. It adds integers itself, and leaves other values and any overflow to the general
 * way.
 */
final class GroupedSum implements GroupedAccumulator {
  private final GroupedObjects others;
  private final MemoryBudget.Lease lease;
  private long[] sums = LongArrays.EMPTY_ARRAY;

  GroupedSum(GroupedObjects others, MemoryBudget.Lease lease) {
    this.others = others;
    this.lease = lease;
  }

  @Override
  public void add(Input rows) {
    if (!(rows.arguments()[0] instanceof LongVector numbers)
        || numbers.meaning != LongVector.Meaning.INTEGER) {
      others.add(rows);
      return;
    }
    sums = GroupedAccumulator.grown(sums, rows.groupCount(), lease);
    int[] groups = rows.groups();
    for (int i = 0; i < groups.length; i++) {
      long value = numbers.values[i];
      if (value != LongVector.NULL && !add(groups[i], value, rows.weight(i))) {
        others.add(groups[i], value, null, rows.weight(i));
      }
    }
  }

  @Override
  public void merge(GroupedAccumulator part, int[] groups, int groupCount) {
    GroupedSum later = (GroupedSum) part;
    long[] theirs = GroupedAccumulator.grown(later.sums, groups.length, lease);
    Vector[] values = {new LongVector(LongVector.Meaning.INTEGER, theirs, groups.length)};
    add(new Input(groups, groupCount, values, null));
    others.merge(later.others, groups, groupCount);
  }

  @Override
  public Vector results(int groupCount) {
    sums = GroupedAccumulator.grown(sums, groupCount, lease);
    if (others.isEmpty()) {
      return new LongVector(LongVector.Meaning.INTEGER, sums, groupCount);
    }
    for (int group = 0; group < groupCount; group++) {
      if (sums[group] != 0) {
        others.add(group, sums[group], null, 1);
      }
    }
    return others.results(groupCount);
  }

  /** Returns false, and adds nothing, if the sum would not fit. */
  private boolean add(int group, long value, long weight) {
    long product = value * weight;
    long sum = sums[group] + product;
    boolean fits =
        (weight == 1 || Math.multiplyHigh(value, weight) == product >> 63)
            && ((sums[group] ^ sum) & (product ^ sum)) >= 0
            && sum != LongVector.NULL;
    if (fits) {
      sums[group] = sum;
    }
    return fits;
  }
}
