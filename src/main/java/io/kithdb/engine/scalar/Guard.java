package io.kithdb.engine.scalar;

/** The limits of a running query. Each method throws if its limit is passed. */
public interface Guard {
  /** Looks at the clock and for an interrupt. A frame calls it once in about 1,000 steps. */
  void tick();

  /** Checks that a value of this size, which is about to be built, fits. It counts nothing. */
  void reserve(long bytes);

  /** Counts bytes that an aggregate keeps, and checks that all that is kept fits. */
  void retain(long bytes);
}
