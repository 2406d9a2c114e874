package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.value.ValueException;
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

  /** A formula as a condition, which fails at a place in the text on any other value. */
  static VectorPredicate of(VectorExpr formula, TextPosition at) {
    if (formula instanceof VectorPredicate condition) {
      return condition;
    }
    return (chunk, worker) -> {
      Vector values = formula.evaluate(chunk, worker);
      if (values instanceof LongVector truths && truths.meaning == LongVector.Meaning.BOOLEAN) {
        return truths.values;
      }
      long[] truths = new long[chunk.size];
      for (int i = 0; i < truths.length; i++) {
        Object value = values.get(i);
        if (value != null && !(value instanceof Boolean)) {
          throw at.error(String.valueOf(ValueException.expected("a boolean", value).getMessage()));
        }
        truths[i] = value == null ? LongVector.NULL : (Boolean) value ? 1 : 0;
      }
      return truths;
    };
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
