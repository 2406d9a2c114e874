package io.kithdb.engine.op;

import io.kithdb.engine.kernel.ChunkSplitter;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Aggregation, and without aggregates DISTINCT. Groups come out in the order of their first rows.
 * Once they outgrow the cache, rows wait in a {@link GroupBacklog}, as far as the budget allows.
 */
public final class HashAggregate implements Collector {

  /** The rows that may wait, beyond twice the groups that must be numbered again with them. */
  private static final int BACKLOG_ROWS = 1 << 22;

  /** One state and its backlog may take one of so many shares of the budget. */
  private static final int BUDGET_SHARES = 4;

  private final int[] slots;
  private final GroupTableFactory tables;
  private final GroupingSpec spec;

  /** Those of the spec, but a key that all rows of a chunk share comes as one value. */
  private final List<VectorExpr> inputs;

  /** The slots are those of the keys and then of the aggregates. */
  public HashAggregate(
      int[] slots, List<VectorExpr> keys, GroupTableFactory tables, List<Aggregation> aggregates) {
    this.slots = slots.clone();
    this.tables = tables;
    this.spec = new GroupingSpec(keys, aggregates);
    this.inputs = new ArrayList<>(spec.inputs());
    inputs.subList(0, keys.size()).replaceAll(VectorExpr::compactly);
  }

  @Override
  public CollectorState open(Worker worker, long wanted) {
    return new GroupState(worker, wanted);
  }

  private final class GroupState implements CollectorState {
    private final Worker worker;
    private final long wanted;
    private final MemoryBudget.Lease lease;
    private final GroupKeys keys;
    private final GroupedAccumulator[] accumulators;

    private @Nullable GroupBacklog backlog;

    /** The groups of the last chunk whose rows all had the same. */
    private int[] uniform = IntArrays.EMPTY_ARRAY;

    /** Whether it has merged a rounded sum, which may still wait. */
    private boolean rounded;

    GroupState(Worker worker, long wanted) {
      this.worker = worker;
      this.wanted = wanted;
      this.lease = worker.budget().lease();
      this.keys = new GroupKeys(tables, new RowBuffer(spec.keyCount(), lease), worker);
      this.accumulators = spec.open(aggregate -> aggregate.open(worker, lease));
    }

    @Override
    public boolean accept(Chunk chunk) {
      return ChunkSplitter.evaluate(inputs, chunk, worker, this::add);
    }

    private boolean add(Chunk chunk, Vector[] values) {
      if (defers() && !spec.mayRound(values)) {
        Arrays.setAll(values, i -> Vectors.broadcast(values[i], chunk.size));
        backlog().add(values, chunk.weights(), chunk.size);
        limitBacklog();
        return true;
      }
      clearBacklog();
      Vector[] columns = Arrays.copyOf(values, spec.keyCount());
      boolean isOneGroup = true;
      for (Vector column : columns) {
        isOneGroup &= column.size == 1;
      }
      int[] groups = isOneGroup ? oneGroup(columns, chunk.size) : keys.number(columns, chunk.size);
      spec.add(
          accumulators,
          new GroupedAccumulator.Input(groups, size(), values, chunk.weights(), isOneGroup));
      return !isFull();
    }

    private int[] oneGroup(Vector[] key, int rows) {
      int group = spec.isTotal() ? 0 : keys.number(key, 1)[0];
      if (uniform.length != rows || uniform[0] != group) {
        uniform = Selections.filled(group, rows);
      }
      worker.spend(rows);
      return uniform;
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
      return !rounded;
    }

    @Override
    public void merge(CollectorState part) {
      GroupState later = (GroupState) part;
      rounded |= !later.isAssociative();
      if (hasRoom() && (defers() || later.defers())) {
        backlog().addAll(later.accumulators, later.lease, later.backlog());
        limitBacklog();
        return;
      }
      clearBacklog();
      later.clearBacklog();
      int[] groups = spec.isTotal() ? new int[1] : keys.merge(later.keys);
      for (int i = 0; i < accumulators.length; i++) {
        accumulators[i].merge(later.accumulators[i], groups, size());
      }
      later.lease.release();
    }

    @Override
    public boolean emit(Chunk seed, ChunkSink sink) {
      clearBacklog();
      return CollectorState.emit(
          seed, slots, spec.results(keys.finish(), accumulators, size()), size(), sink);
    }

    @Override
    public MemoryBudget.Lease lease() {
      return lease;
    }

    private boolean defers() {
      return backlog != null || (keys.outgrowsCache() && hasRoom());
    }

    private boolean hasRoom() {
      long bytes = backlog == null ? 2 * lease.bytes() : lease.bytes() + backlog.bytes();
      return !guidesParts() && bytes < lease.limit() / BUDGET_SHARES;
    }

    private GroupBacklog backlog() {
      if (backlog == null) {
        backlog = new GroupBacklog(spec, keys, worker);
      }
      return backlog;
    }

    private void limitBacklog() {
      if (backlog().size() > BACKLOG_ROWS + 2L * size() || !hasRoom()) {
        clearBacklog();
      }
    }

    private void clearBacklog() {
      if (backlog != null) {
        backlog.clear(accumulators);
        backlog = null;
      }
    }

    private int size() {
      return spec.isTotal() ? 1 : keys.size();
    }
  }
}
