package io.kithdb.persist;

import io.kithdb.graph.Workers;
import io.kithdb.persist.checkpoint.Checkpoint;
import io.kithdb.snb.summary.MessageSummary;
import io.kithdb.store.Version;
import io.kithdb.store.write.Store;

/**
 * A checkpoint in a store, for the log to be replayed onto. It takes the place of the {@link
 * Checkpoint}, which would keep the first version in memory beside all that replace it.
 */
record ReplayStart(Store store, long history) {
  static ReplayStart of(Checkpoint checkpoint, Workers workers) {
    Version version = checkpoint.version().summarised(MessageSummary.DEFINITION, workers);
    return new ReplayStart(new Store(version, workers), checkpoint.history());
  }
}
