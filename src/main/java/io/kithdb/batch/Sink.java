package io.kithdb.batch;

/**
 * Where a parallel scan gathers its results. Each thread fills a sink of its own.
 *
 * @param <S> the sink's own type
 */
public interface Sink<S extends Sink<S>> {
  /** An empty sink like this one, for another thread. */
  S emptyFor(Work work);

  /** Takes in a batch, which it may change. */
  void accept(Batch batch);

  /** Takes in all that another thread's sink holds. */
  void merge(S other);
}
