package io.kithdb.engine;

/**
 * A result that the threads of a job gather in parts. Each thread fills a part of its own.
 *
 * @param <S> the result's own type
 */
public interface Mergeable<S extends Mergeable<S>> {
  /** An empty result like this one, for another thread. */
  S emptyFor(Work work);

  /** Takes in all that another thread's part holds. */
  void merge(S other);
}
