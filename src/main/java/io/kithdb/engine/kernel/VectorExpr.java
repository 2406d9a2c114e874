package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;
import java.util.List;

/** An expression, compiled for chunks. Threads and runs share it. */
@FunctionalInterface
public interface VectorExpr {
  /** The value for each row. */
  Vector evaluate(Chunk chunk, Worker worker);

  /** The value of a variable. */
  static VectorExpr of(int slot) {
    return (chunk, worker) -> chunk.column(slot);
  }

  /** The values of several formulas. */
  static Vector[] evaluateAll(List<? extends VectorExpr> formulas, Chunk chunk, Worker worker) {
    Vector[] values = new Vector[formulas.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = formulas.get(i).evaluate(chunk, worker);
    }
    return values;
  }
}
