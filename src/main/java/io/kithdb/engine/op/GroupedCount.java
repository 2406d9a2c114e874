package io.kithdb.engine.op;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.longs.LongArrays;

/** {@code count(*)}, and {@code count} of the values that are not null. */
final class GroupedCount implements GroupedAccumulator {
  private final TextPosition at;
  private final MemoryBudget.Lease lease;
  private long[] counts = LongArrays.EMPTY_ARRAY;

  GroupedCount(TextPosition at, MemoryBudget.Lease lease) {
    this.at = at;
    this.lease = lease;
  }

  @Override
  public void add(Input rows) {
    counts = GroupedAccumulator.grown(counts, rows.groupCount(), lease);
    int[] groups = rows.groups();
    Vector values = rows.arguments().length == 0 ? null : rows.arguments()[0];
    if (values instanceof NodeVector nodes && !NodeVector.anyNull(nodes.rows, nodes.size)) {
      values = null;
    }
    if (values == null && rows.weights() == null && rows.groupCount() == 1) {
      counts[0] = Operators.add(counts[0], groups.length, at);
      return;
    }
    if (values == null && rows.weights() == null) {
      for (int group : groups) {
        counts[group]++;
      }
      return;
    }
    for (int i = 0; i < groups.length; i++) {
      if (values == null || !values.isNull(i)) {
        counts[groups[i]] = Operators.add(counts[groups[i]], rows.weight(i), at);
      }
    }
  }

  @Override
  public void merge(GroupedAccumulator later, int[] groups, int groupCount) {
    long[] theirs = GroupedAccumulator.grown(((GroupedCount) later).counts, groups.length, lease);
    add(new Input(groups, groupCount, new Vector[0], theirs));
  }

  @Override
  public Vector results(int groupCount) {
    return new LongVector(
        LongVector.Meaning.INTEGER,
        GroupedAccumulator.grown(counts, groupCount, lease),
        groupCount);
  }
}
