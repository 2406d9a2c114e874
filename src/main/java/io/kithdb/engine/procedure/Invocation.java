package io.kithdb.engine.procedure;

import io.kithdb.engine.Work;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * One call of a {@link Procedure}: its arguments, its means, and the way out for its rows.
 *
 * <p>The rest of the query runs inside {@code emit}. So a procedure emits only on the thread that
 * called it, outside {@link Worker#forEach} and any {@link Work#scope}, and lets what that throws
 * pass.
 */
public interface Invocation {
  /** The query's threads, time limit and memory budget. */
  Worker worker();

  default StoredGraph graph() {
    return worker().graph();
  }

  /** The value of an argument, which fits its type, or else its default. */
  @Nullable Object argument(int index);

  /** Counts memory against the budget until the call ends. Only the calling thread may use it. */
  MemoryBudget.Lease lease();

  /**
   * Gives one row, with a value for each output. The array is not kept.
   *
   * @return whether more rows are wanted
   */
  boolean emitRow(@Nullable Object... values);

  /**
   * Gives any number of rows, with a vector of that size for each output. The vectors may be kept,
   * so their arrays must not change afterwards. They are best {@link Chunk#ROWS} long.
   *
   * @return whether more rows are wanted
   */
  boolean emit(Vector... columns);
}
