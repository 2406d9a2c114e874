package io.kithdb.engine.op;

import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.RowBuffer;
import java.util.BitSet;
import java.util.List;

/** Keeps some variables of the first rows, and stops its stage when it has enough. */
public final class Materialize implements Collector {
  private final int[] slots;
  private final List<VectorExpr> columns;

  public Materialize(BitSet kept) {
    this.slots = kept.stream().toArray();
    this.columns = kept.stream().mapToObj(VectorExpr::of).toList();
  }

  int[] slots() {
    return slots;
  }

  @Override
  public CollectorState open(Worker worker, long wanted) {
    return new Kept(worker, wanted);
  }

  private final class Kept implements CollectorState {
    private final Worker worker;
    private final long wanted;
    private final MemoryBudget.Lease lease;
    private final RowBuffer rows;

    Kept(Worker worker, long wanted) {
      this.worker = worker;
      this.wanted = wanted;
      this.lease = worker.budget().lease();
      this.rows = new RowBuffer(slots.length, lease);
    }

    @Override
    public boolean accept(Chunk chunk) {
      Chunk taken = chunk.slice(0, (int) Math.min(chunk.size, wanted - rows.size()));
      rows.add(VectorExpr.evaluateAll(columns, taken, worker), taken.size);
      return !isFull();
    }

    @Override
    public boolean isFull() {
      return rows.size() >= wanted;
    }

    @Override
    public boolean guidesParts() {
      return wanted < Long.MAX_VALUE;
    }

    @Override
    public boolean isAssociative() {
      return true;
    }

    @Override
    public void merge(CollectorState later) {

      rows.addAll(((Kept) later).rows);
    }

    @Override
    public boolean emit(Chunk seed, ChunkSink sink) {
      return CollectorState.emit(seed, slots, rows.columns(), rows.size(), sink);
    }

    @Override
    public MemoryBudget.Lease lease() {
      return lease;
    }
  }
}
