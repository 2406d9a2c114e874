package io.kithdb.engine.scalar;

import org.jspecify.annotations.Nullable;

/** The state of one aggregate for one group. It belongs to one thread at a time. */
public interface Accumulator {
  /**
   * Takes a row. A null value is skipped, so {@code count(*)} is given any other.
   *
   * @param percentile the second argument, if the function has one
   */
  void add(@Nullable Object value, @Nullable Object percentile, Guard guard);

  /** Takes the rows of another accumulator of the same aggregate, as if they came after its own. */
  void merge(Accumulator later, Guard guard);

  /** The aggregate of the rows so far. */
  @Nullable Object result();
}
