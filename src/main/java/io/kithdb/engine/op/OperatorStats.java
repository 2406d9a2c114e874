package io.kithdb.engine.op;

import io.kithdb.engine.kernel.QueryContext;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;

/**
 * Counts the rows and the time of one step, for PROFILE. The time is summed over threads, and
 * leaves out the later steps that it pushes its rows through.
 */
public final class OperatorStats {
  public long rows(QueryContext execution) {
    return totals(execution).rows.sum();
  }

  public long nanos(QueryContext execution) {
    return totals(execution).nanos.sum();
  }

  public Operator around(Operator step) {
    return (in, worker, next) -> {
      Totals totals = totals(worker.execution());
      return totals.timed(() -> step.push(in, worker, totals.counted(next)));
    };
  }

  /** Meters a formula that counts the rows of a step in that step's place. */
  public VectorExpr aroundCount(VectorExpr count) {
    return (chunk, worker) -> {
      Totals totals = totals(worker.execution());
      long start = System.nanoTime();
      LongVector counts = (LongVector) count.evaluate(chunk, worker);
      totals.nanos.add(System.nanoTime() - start);
      totals.rows.add(Arrays.stream(counts.values, 0, chunk.size).sum());
      return counts;
    };
  }

  public Collector around(Collector collector) {
    return (worker, wanted) ->
        new Metered(collector.open(worker, wanted), totals(worker.execution()));
  }

  private Totals totals(QueryContext execution) {
    return execution.shared(this, Totals.class, () -> new Totals(new LongAdder(), new LongAdder()));
  }

  private record Totals(LongAdder rows, LongAdder nanos) {
    boolean timed(BooleanSupplier action) {
      long start = System.nanoTime();
      boolean result = action.getAsBoolean();
      nanos.add(System.nanoTime() - start);
      return result;
    }

    ChunkSink counted(ChunkSink next) {
      return chunk -> {
        rows.add(chunk.size);
        long start = System.nanoTime();
        boolean more = next.accept(chunk);
        nanos.add(start - System.nanoTime());
        return more;
      };
    }
  }

  private record Metered(CollectorState inner, Totals totals) implements CollectorState {
    @Override
    public boolean accept(Chunk chunk) {
      return totals.timed(() -> inner.accept(chunk));
    }

    @Override
    public boolean guidesParts() {
      return inner.guidesParts();
    }

    @Override
    public boolean isFull() {
      return inner.isFull();
    }

    @Override
    public boolean isAssociative() {
      return inner.isAssociative();
    }

    @Override
    public long skip(long count) {
      return inner.skip(count);
    }

    @Override
    public void guide(CollectorState part) {
      inner.guide(((Metered) part).inner);
    }

    @Override
    public void merge(CollectorState later) {
      totals.timed(
          () -> {
            inner.merge(((Metered) later).inner);
            return true;
          });
    }

    @Override
    public boolean emit(Chunk seed, ChunkSink sink) {
      return totals.timed(() -> inner.emit(seed, totals.counted(sink)));
    }

    @Override
    public MemoryBudget.Lease lease() {
      return inner.lease();
    }
  }
}
