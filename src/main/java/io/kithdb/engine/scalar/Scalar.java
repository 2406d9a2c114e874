package io.kithdb.engine.scalar;

import org.jspecify.annotations.Nullable;

/** A compiled expression. It keeps no state of a row, so threads may share it. */
@FunctionalInterface
public interface Scalar {
  /**
   * The value for the row in a frame.
   *
   * @throws io.kithdb.graph.CypherException if an operation does not apply to its values
   */
  @Nullable Object evaluate(Frame frame);

  /** Whether a condition is true, rather than false or null. */
  default boolean holds(Frame frame) {
    return evaluate(frame) instanceof Boolean truth && truth;
  }

  /** The values of several expressions. */
  static @Nullable Object[] evaluateAll(Scalar[] scalars, Frame frame) {
    @Nullable Object[] values = new Object[scalars.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = scalars[i].evaluate(frame);
    }
    return values;
  }
}
