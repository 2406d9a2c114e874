package io.kithdb.snb.batch;

import io.kithdb.engine.Mergeable;

/**
 * Where a parallel scan gathers its batches.
 *
 * @param <S> the sink's own type
 */
public interface BatchSink<S extends BatchSink<S>> extends Mergeable<S> {
  /** Takes in a batch, which it may change. */
  void accept(Batch batch);
}
