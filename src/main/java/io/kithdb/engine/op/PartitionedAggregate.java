package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import java.util.List;

/**
 * A grouping in which one key differs from row to row of the input, so that no group spans two of
 * those rows. A few rows at a time go through the steps and are grouped by themselves. The table of
 * groups stays in the cache, nothing is merged, and the groups flow on as they are finished.
 */
public record PartitionedAggregate(List<Operator> steps, Collector grouping) implements Operator {
  private static final int ROWS = 256;

  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    boolean open = true;
    for (int from = 0; open && from < in.size; from += ROWS) {
      CollectorState groups = grouping.open(worker, Long.MAX_VALUE);
      Operator.chain(steps, worker, groups).accept(in.slice(from, Math.min(in.size, from + ROWS)));
      try {
        open = groups.emit(in.repeat(from, 1).with(Chunk.WEIGHT, null), next);
      } finally {
        groups.lease().release();
      }
    }
    return open;
  }
}
