package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.LongVector;

/**
 * What a sort with a limit tells an earlier step of its stage: the first key past which no row can
 * be among the first any more.
 */
public interface Cutoff {
  /**
   * Sets the worst key that may still lead for one thread, or lifts it with {@link
   * LongVector#NULL}.
   */
  void set(Worker worker, long worstKey);

  /** Says whether the sort of one thread has as many rows as it wants, whatever their keys are. */
  default void setFull(Worker worker, boolean isFull) {}
}
