package io.kithdb.cypher.formula;

import io.kithdb.cypher.vector.Chunk;
import io.kithdb.cypher.vector.Vector;
import java.util.List;

/** An expression, compiled for chunks. Threads and runs share it. */
@FunctionalInterface
public interface Formula {
  /** The value for each row. */
  Vector evaluate(Chunk chunk, Worker worker);

  /** The value of a variable. */
  static Formula of(int slot) {
    return (chunk, worker) -> chunk.column(slot);
  }

  /** The values of several formulas. */
  static Vector[] evaluateAll(List<? extends Formula> formulas, Chunk chunk, Worker worker) {
    Vector[] values = new Vector[formulas.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = formulas.get(i).evaluate(chunk, worker);
    }
    return values;
  }
}
