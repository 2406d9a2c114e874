package io.kithdb.engine.expr;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.value.TypeSet;
import org.jspecify.annotations.Nullable;

/**
 * A function that is no part of the language. It may give another value each time, and may have
 * effects.
 */
public interface Callee {
  String name();

  /** The values that it may give. */
  TypeSet resultType();

  /**
   * Its value for the arguments that a call gives.
   *
   * @throws ValueException if one does not fit, or the function fails
   */
  @Nullable Object apply(@Nullable Object[] arguments, StoredGraph graph, long memoryBytes);

  /**
   * What calls one for an expression, on the graph and within the limits of a running statement.
   */
  interface CallHost {
    @Nullable Object call(Callee function, @Nullable Object[] arguments);
  }
}
