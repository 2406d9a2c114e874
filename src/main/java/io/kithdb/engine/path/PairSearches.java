package io.kithdb.engine.path;

import io.kithdb.engine.Work;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.op.Operator;
import org.jspecify.annotations.Nullable;

/**
 * What one thread keeps for a step that searches between pairs. Once the step has had many rows,
 * its search gets space of its own and lasts from chunk to chunk, so that it serves all the rows
 * that share an end.
 */
final class PairSearches {
  private static final int MAX_BORROWING_ROWS = 256;

  /** What a node takes in a search from both ends. */
  private static final int NODE_BYTES = 2 * (NodeBuffer.ENTRY_BYTES + Integer.BYTES + 1);

  private long rows;
  private @Nullable BidirectionalSearch lasting;

  private PairSearches() {}

  /** The search for some more rows of a step. It may be lent only until the end of the scope. */
  static BidirectionalSearch open(Operator step, SpanMatcher matcher, int rows, Worker worker) {
    PairSearches own = worker.state(step, PairSearches.class, PairSearches::new);
    Topology topology = matcher.topology();
    long bytes = (long) NODE_BYTES * topology.nodeLimit();
    own.rows += rows;
    if (own.lasting == null
        && own.rows > MAX_BORROWING_ROWS
        && !matcher.dependsOnRow()
        && bytes < worker.budget().limit() / 16) {
      worker.retain(bytes);
      own.lasting =
          new BidirectionalSearch(topology, worker.work(), Work.detached(worker.work().graph()));
    }
    return own.lasting != null ? own.lasting : new BidirectionalSearch(topology, worker.work());
  }
}
