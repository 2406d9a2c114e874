package io.kithdb.persist;

import io.kithdb.column.Threshold;
import io.kithdb.graph.Workers;
import io.kithdb.persist.checkpoint.Checkpoint;
import io.kithdb.store.BlockSummary;
import io.kithdb.store.SummarisedBlock;
import io.kithdb.store.Version;
import io.kithdb.store.write.Store;

/**
 * A checkpoint in a store, for the log to be replayed onto. It takes the place of the {@link
 * Checkpoint}, which would keep the first version in memory beside all that replace it.
 */
record ReplayStart(Store store, long history) {
  /** A graph this small is often opened for one question, and a scan soon summarises it. */
  private static final int DEFERRED_BLOCKS = Threshold.DEFERRED_BLOCKS.value();

  static ReplayStart of(Checkpoint checkpoint, BlockSummary.Definition summaries, Workers workers) {
    Version stored = checkpoint.version();
    if (stored.schema().tables().isEmpty()) {
      return new ReplayStart(new Store(stored, workers), checkpoint.history());
    }
    boolean isSmall =
        stored.table(summaries.table()).rows().rows() / SummarisedBlock.ROWS <= DEFERRED_BLOCKS;
    Version version =
        isSmall ? stored.summarisedLater(summaries) : stored.summarised(summaries, workers);
    return new ReplayStart(new Store(version, workers), checkpoint.history());
  }
}
