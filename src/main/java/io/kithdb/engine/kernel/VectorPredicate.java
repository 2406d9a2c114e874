package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Vector;

/** A formula whose values are true, false or null. */
public interface VectorPredicate extends VectorExpr {
  /** 1, 0 or {@link LongVector#NULL} for each row. The caller must not change the array. */
  long[] test(Chunk chunk, Worker worker);

  @Override
  default Vector evaluate(Chunk chunk, Worker worker) {
    return new LongVector(LongVector.Meaning.BOOLEAN, test(chunk, worker), chunk.size);
  }

  /** Says that the array of the last {@link #test} is no longer needed, and may be used again. */
  default void release(long[] truths, Worker worker) {}

  /** The rows for which it is true, of which there may be none. */
  default Chunk filter(Chunk chunk, Worker worker) {
    int[] kept = new int[chunk.size];
    return chunk.keep(kept, indexesOfTrue(test(chunk, worker), chunk.size, kept));
  }

  /** A formula as a condition, which fails at a place in the text on any other value. */
  static VectorPredicate of(VectorExpr formula, TextPosition at) {
    return formula instanceof VectorPredicate condition ? condition : new Truths(formula, at);
  }

  /** Writes the indexes of the truths that are 1 to an array, and returns their number. */
  static int indexesOfTrue(long[] truths, int count, int[] indexes) {
    int found = 0;
    for (int i = 0; i < count; i++) {
      indexes[found] = i;
      found += (int) (truths[i] & 1);
    }
    return found;
  }
}
