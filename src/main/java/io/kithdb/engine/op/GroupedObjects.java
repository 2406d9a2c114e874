package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.scalar.Accumulator;
import io.kithdb.engine.scalar.Guard;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Any aggregate of any values, as an {@link Accumulator} for each group. */
final class GroupedObjects implements GroupedAccumulator, Guard {
  private static final int ACCUMULATOR_BYTES = 64;
  private static final int ROW_COST = 8;

  private final Supplier<Accumulator> accumulators;
  private final Worker worker;
  private final MemoryBudget.Lease lease;
  private final List<@Nullable Accumulator> byGroup = new ArrayList<>();

  GroupedObjects(Supplier<Accumulator> accumulators, Worker worker, MemoryBudget.Lease lease) {
    this.accumulators = accumulators;
    this.worker = worker;
    this.lease = lease;
  }

  boolean isEmpty() {
    return byGroup.isEmpty();
  }

  @Override
  public void add(Input rows) {
    Vector[] arguments = rows.arguments();
    for (int i = 0; i < rows.groups().length; i++) {
      if (!arguments[0].isNull(i)) {
        Object percentile = arguments.length > 1 ? arguments[1].get(i) : null;
        add(rows.groups()[i], arguments[0].get(i), percentile, rows.weight(i));
      }
    }
  }

  void add(int group, @Nullable Object value, @Nullable Object percentile, long times) {
    Accumulator accumulator = of(group);
    for (long i = 0; i < times; i++) {
      accumulator.add(value, percentile, this);
      worker.spend(ROW_COST);
    }
  }

  @Override
  public void merge(GroupedAccumulator later, int[] groups, int groupCount) {
    List<@Nullable Accumulator> theirs = ((GroupedObjects) later).byGroup;
    for (int group = 0; group < theirs.size(); group++) {
      Accumulator accumulator = theirs.get(group);
      if (accumulator != null) {
        of(groups[group]).merge(accumulator, this);
        worker.spend(ROW_COST);
      }
    }
  }

  @Override
  public Vector results(int groupCount) {
    @Nullable Object[] results = new Object[groupCount];
    for (int group = 0; group < groupCount; group++) {
      results[group] = of(group).result();
      worker.spend(ROW_COST);
    }
    return Vectors.of(results, groupCount);
  }

  @Override
  public void tick() {
    worker.tick();
  }

  @Override
  public void reserve(long bytes) {
    worker.reserve(bytes);
  }

  @Override
  public void retain(long bytes) {
    lease.take(bytes);
  }

  private Accumulator of(int group) {
    while (byGroup.size() <= group) {
      byGroup.add(null);
    }
    Accumulator accumulator = byGroup.get(group);
    if (accumulator == null) {
      lease.take(ACCUMULATOR_BYTES);
      accumulator = accumulators.get();
      byGroup.set(group, accumulator);
    }
    return accumulator;
  }
}
