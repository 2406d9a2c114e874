package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;
import java.util.List;

/** An expression, compiled for chunks. Threads and runs share it. */
@FunctionalInterface
public interface VectorExpr {
  /** The value for each row. */
  Vector evaluate(Chunk chunk, Worker worker);

  /** As {@link #evaluate}, but a value that all rows share may come as a vector of one. */
  default Vector evaluateCompact(Chunk chunk, Worker worker) {
    return evaluate(chunk, worker);
  }

  /** This formula for a caller that takes a vector of one from {@link #evaluate} too. */
  default VectorExpr compactly() {
    return this::evaluateCompact;
  }

  /** The value of a variable. */
  static VectorExpr of(int slot) {
    return new VectorExpr() {
      @Override
      public Vector evaluate(Chunk chunk, Worker worker) {
        return chunk.column(slot);
      }

      @Override
      public Vector evaluateCompact(Chunk chunk, Worker worker) {
        return chunk.compactColumn(slot);
      }
    };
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
