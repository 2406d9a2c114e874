package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows and the merged states that a {@link HashAggregate} with very many groups has put off.
 * Their keys are numbered all at once by {@link PartitionedKeys}, and they then reach the
 * accumulators in the order in which they came.
 */
final class GroupBacklog {
  private static final Vector NOT_KEPT = LongVector.integers(new long[0]);

  private final GroupingSpec spec;
  private final GroupKeys keys;
  private final MemoryBudget.Lease lease;
  private final PartitionedKeys partitioned;
  private final List<Deferred> entries = new ArrayList<>();

  /** A backlog after some groups, which must not change until it is cleared. */
  GroupBacklog(GroupingSpec spec, GroupKeys keys, Worker worker) {
    this.spec = spec;
    this.keys = keys;
    this.lease = worker.budget().lease();
    this.partitioned = new PartitionedKeys(spec.keyCount(), worker, lease);
    if (keys.size() > 0) {
      partitioned.add(keys.buffer().columns(), keys.size());
    }
  }

  /** The number of rows and groups that wait. */
  int size() {
    return partitioned.size() - keys.size();
  }

  long bytes() {
    return lease.bytes();
  }

  /** Puts off a chunk, with all inputs of the grouping. */
  void add(Vector[] values, long @Nullable [] weights, int count) {
    partitioned.add(Arrays.copyOf(values, spec.keyCount()), count);
    Vector[] arguments = values.clone();
    Arrays.fill(arguments, 0, spec.keyCount(), NOT_KEPT);
    for (int i = spec.keyCount(); i < values.length; i++) {
      lease.take(values[i].bytes());
    }
    lease.take(weights == null ? 0 : (long) Long.BYTES * count);
    entries.add(
        new Deferred(
            count,
            (into, groups, groupCount) ->
                spec.add(
                    into, new GroupedAccumulator.Input(groups, groupCount, arguments, weights))));
  }

  /**
   * Puts off a later state: its accumulators, the lease that they count on, and its own backlog.
   */
  void addAll(GroupedAccumulator[] accumulators, MemoryBudget.Lease theirs, GroupBacklog later) {
    partitioned.addAll(later.partitioned);
    lease.adopt(later.lease);
    entries.add(
        new Deferred(
            later.keys.size(),
            (into, groups, groupCount) -> {
              for (int i = 0; i < into.length; i++) {
                into[i].merge(accumulators[i], groups, groupCount);
              }
              theirs.release();
            }));
    entries.addAll(later.entries);
    later.keys.finish();
  }

  /** Adds all that waits to the groups and to their accumulators. It is called once. */
  void clear(GroupedAccumulator[] accumulators) {
    int from = keys.size();
    int[] groups = partitioned.number(keys.buffer());
    for (Deferred entry : entries) {
      entry.action.apply(
          accumulators, Arrays.copyOfRange(groups, from, from + entry.count), keys.size());
      from += entry.count;
    }
    lease.release();
  }

  private record Deferred(int count, Action action) {}

  @FunctionalInterface
  private interface Action {
    void apply(GroupedAccumulator[] into, int[] groups, int groupCount);
  }
}
