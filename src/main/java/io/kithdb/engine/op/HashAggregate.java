package io.kithdb.engine.op;

import io.kithdb.engine.kernel.ChunkSplitter;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Vector;
import java.util.Arrays;
import java.util.List;

/**
 * Aggregation, and without aggregates DISTINCT. Groups come out in the order of their first rows.
 */
public final class HashAggregate implements Collector {
  /** The groups of a full chunk without keys. */
  private static final int[] ZEROS = new int[Chunk.ROWS];

  private final int[] slots;
  private final GroupTableFactory tables;
  private final GroupingSpec spec;

  /** The slots are those of the keys and then of the aggregates. */
  public HashAggregate(
      int[] slots, List<VectorExpr> keys, GroupTableFactory tables, List<Aggregation> aggregates) {
    this.slots = slots.clone();
    this.tables = tables;
    this.spec = new GroupingSpec(keys, aggregates);
  }

  @Override
  public CollectorState open(Worker worker, long wanted) {
    return new Groups(worker, wanted);
  }

  private final class Groups implements CollectorState {
    private final Worker worker;
    private final long wanted;
    private final MemoryBudget.Lease lease;
    private final GroupKeys keys;
    private final GroupedAccumulator[] accumulators;

    Groups(Worker worker, long wanted) {
      this.worker = worker;
      this.wanted = wanted;
      this.lease = worker.budget().lease();
      this.keys = new GroupKeys(tables, new RowBuffer(spec.keyCount(), lease), worker);
      this.accumulators = spec.open(aggregate -> aggregate.open(worker, lease));
    }

    @Override
    public boolean accept(Chunk chunk) {
      return ChunkSplitter.evaluate(spec.inputs(), chunk, worker, this::add);
    }

    private boolean add(Chunk chunk, Vector[] values) {
      int[] groups;
      if (spec.isTotal()) {
        groups = chunk.size == ZEROS.length ? ZEROS : new int[chunk.size];
        worker.spend(chunk.size);
      } else {
        groups = keys.number(Arrays.copyOf(values, spec.keyCount()), chunk.size);
      }
      spec.add(accumulators, new GroupedAccumulator.Input(groups, size(), values, chunk.weights()));
      return !isFull();
    }

    @Override
    public boolean isFull() {
      return accumulators.length == 0 && size() >= wanted;
    }

    @Override
    public boolean guidesParts() {
      return accumulators.length == 0 && wanted < Long.MAX_VALUE;
    }

    @Override
    public boolean isAssociative() {
      for (GroupedAccumulator accumulator : accumulators) {
        if (!accumulator.isAssociative()) {
          return false;
        }
      }
      return true;
    }

    @Override
    public void merge(CollectorState part) {
      Groups later = (Groups) part;
      int[] groups = spec.isTotal() ? new int[1] : keys.merge(later.keys);
      for (int i = 0; i < accumulators.length; i++) {
        accumulators[i].merge(later.accumulators[i], groups, size());
      }
      later.lease.release();
    }

    @Override
    public boolean emit(Chunk seed, ChunkSink sink) {
      return CollectorState.emit(
          seed, slots, spec.results(keys.finish(), accumulators, size()), size(), sink);
    }

    @Override
    public MemoryBudget.Lease lease() {
      return lease;
    }

    private int size() {
      return spec.isTotal() ? 1 : keys.size();
    }
  }
}
