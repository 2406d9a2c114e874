package io.kithdb.cypher.run;

import io.kithdb.cypher.formula.Worker;
import io.kithdb.cypher.vector.Chunk;
import java.util.List;

/**
 * A grouping in which one key differs from row to row of the input, so that no group spans two of
 * those rows. A few rows at a time go through the steps and are grouped by themselves. The table of
 * groups stays in the cache, nothing is merged, and the groups flow on as they are finished.
 */
public record LocalGrouping(List<Step> steps, Collector grouping) implements Step {
  private static final int ROWS = 256;

  @Override
  public boolean push(Chunk in, Worker worker, Sink next) {
    boolean open = true;
    for (int from = 0; open && from < in.size; from += ROWS) {
      Collected groups = grouping.open(worker, Long.MAX_VALUE);
      Step.chain(steps, worker, groups).accept(in.slice(from, Math.min(in.size, from + ROWS)));
      try {
        open = groups.emit(in.repeat(from, 1).with(Chunk.WEIGHT, null), next);
      } finally {
        groups.lease().release();
      }
    }
    return open;
  }
}
