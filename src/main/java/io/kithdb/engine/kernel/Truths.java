package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.value.ValueException;
import org.jspecify.annotations.Nullable;

/** A formula as a condition, which fails at a place in the text on a value that is no boolean. */
record Truths(VectorExpr formula, TextPosition at) implements VectorPredicate {
  @Override
  public long[] test(Chunk chunk, Worker worker) {
    return of(formula.evaluate(chunk, worker), at);
  }

  @Override
  public Chunk filter(Chunk chunk, Worker worker) {
    Vector values = formula.evaluateCompact(chunk, worker);
    long[] truths = of(values, at);
    if (values.size == 1) {
      return truths[0] == 1 ? chunk : chunk.slice(0, 0);
    }
    int[] kept = new int[chunk.size];
    int count = VectorPredicate.indexesOfTrue(truths, chunk.size, kept);
    release(truths, worker);
    return chunk.keep(kept, count);
  }

  @Override
  public void release(long[] truths, Worker worker) {
    worker.pool().recycleIfTemporary(formula, truths);
  }

  /** The values as truths, or an error at a place in the text. */
  static long[] of(Vector values, TextPosition at) {
    long[] truths = Kernel.longs(values, LongVector.Meaning.BOOLEAN);
    if (truths != null) {
      return truths;
    }
    truths = new long[values.size];
    for (int i = 0; i < truths.length; i++) {
      Object value = values.get(i);
      if (value != null && !(value instanceof Boolean)) {
        throw at.error(ValueException.expected("a boolean", value).problem());
      }
      truths[i] = of((Boolean) value);
    }
    return truths;
  }

  /** 1, 0 or {@link LongVector#NULL}. */
  static long of(@Nullable Boolean truth) {
    return truth == null ? LongVector.NULL : truth ? 1 : 0;
  }

  /** The first of some truths, as a vector. */
  static LongVector vector(long[] truths, int count) {
    return new LongVector(LongVector.Meaning.BOOLEAN, truths, count);
  }

  /** The opposite of a truth, which for null is null. */
  static long not(long truth) {
    return truth ^ (~truth >>> 63);
  }
}
