package io.kithdb.engine.op;

import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * {@code count(DISTINCT ...)} of the nodes of one table, for rows that come in the order of their
 * groups.
 */
final class StampedDistinctCount implements GroupedAccumulator {
  private final NodeTable table;
  private final NodeStamps stamps;
  private final MemoryBudget.Lease lease;

  /** The stamp of group 0. */
  private final int first;

  private long[] counts = LongArrays.EMPTY_ARRAY;

  StampedDistinctCount(NodeTable table, NodeStamps stamps, MemoryBudget.Lease lease) {
    this.table = table;
    this.stamps = stamps;
    this.lease = lease;
    this.first = stamps.next;
  }

  @Override
  public void add(Input input) {
    counts = GroupedAccumulator.grown(counts, input.groupCount(), lease);
    stamps.next = first + input.groupCount();
    int[] rows = NodeVector.rowsOf(input.arguments()[0], table);
    int[] groups = input.groups();
    int[] latest = stamps.latest;
    for (int i = 0; i < groups.length; ) {
      int group = groups[i];
      int stamp = first + group;
      int count = 0;
      latest[0] = stamp;
      for (; i < groups.length && groups[i] == group; i++) {
        count += (latest[rows[i] + 1] - stamp) >>> 31;
        latest[rows[i] + 1] = stamp;
      }
      counts[group] += count;
    }
  }

  @Override
  public void merge(GroupedAccumulator later, int[] groups, int groupCount) {
    throw new UnsupportedOperationException("a group that comes in one run has no later part");
  }

  @Override
  public Vector results(int groupCount) {
    return new LongVector(
        LongVector.Meaning.INTEGER,
        GroupedAccumulator.grown(counts, groupCount, lease),
        groupCount);
  }
}
