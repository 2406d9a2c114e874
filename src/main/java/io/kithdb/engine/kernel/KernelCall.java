package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.value.ValueException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operation that needs all of its operands, which are computed for the whole chunk first. If all
 * rows share them, it is computed once.
 */
final class KernelCall implements ArrayPool.Lender {
  /** Fewer rows are not worth looking anything up for. */
  static final int MIN_ROWS = 16;

  private final VectorExpr[] operands;
  private final @Nullable Kernel kernel;
  private final Rowwise general;
  private final CommonExpression common;

  /** The common expression is the same object for all calls in a plan that say the same. */
  KernelCall(
      List<VectorExpr> operands,
      @Nullable Kernel kernel,
      Rowwise general,
      CommonExpression common) {
    this.operands = operands.toArray(new VectorExpr[0]);
    this.kernel = kernel;
    this.general = general;
    this.common = common;
  }

  @Override
  public Vector evaluateCompact(Chunk chunk, Worker worker) {
    InFlight memory = worker.inFlight();
    ArrayPool pool = worker.pool();
    long before = memory.mark();
    Vector[] values = new Vector[operands.length];
    int count = 1;
    long temporaries = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = operands[i].evaluateCompact(chunk, worker);
      count = values[i].size == 1 ? count : chunk.size;
      temporaries |= i < Long.SIZE && pool.isTemporary(operands[i], values[i]) ? 1L << i : 0;
    }
    long withOperands = memory.mark();
    pool.settle(null);
    boolean isCommon = count >= MIN_ROWS && common.recurs();
    Vector results = isCommon ? common.lastResults(values, worker) : null;
    if (results == null) {
      results = apply(values, count, worker);
      if (isCommon) {
        common.remember(values, results, worker);
      }
    }
    pool.settle(isCommon ? null : results);
    if (temporaries != 0 && Vectors.isFixedWidth(results)) {
      recycle(values, temporaries, results, pool);
    }
    memory.release(before, withOperands);
    return results;
  }

  private Vector apply(Vector[] values, int count, Worker worker) {
    Vector results = count < MIN_ROWS ? null : DictionaryMap.apply(this, values, count, worker);
    if (results == null) {
      return compute(values, count, worker);
    }
    worker.spend(count);
    return results;
  }

  /** The results for some operands, by the kernel if it takes them. */
  Vector compute(Vector[] values, int count, Worker worker) {
    worker.spend(count);
    Vector results;
    try {
      results = kernel == null || count == 0 ? null : kernel.apply(values, count, worker);
    } catch (ValueException e) {
      // The general way finds the row that fails, and knows the place in the text.
      results = null;
    }
    if (results == null) {
      return general.apply(values, count, worker);
    } else if (!Vectors.isFixedWidth(results)) {
      worker.inFlight().hold(results.bytes());
    }
    return results;
  }

  private static void recycle(Vector[] values, long temporaries, Vector results, ArrayPool pool) {
    for (long rest = temporaries; rest != 0; rest &= rest - 1) {
      long[] array = ((LongVector) values[Long.numberOfTrailingZeros(rest)]).values;
      if (!(results instanceof LongVector numbers && numbers.values == array)) {
        pool.recycle(array);
      }
    }
  }
}
