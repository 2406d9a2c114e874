package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The arrays of one thread's intermediate results, which are used again while they are still in the
 * processor's cache. Only a result that leaves its expression then costs an allocation.
 *
 * <p>A kernel may keep an array from {@link #longs} in its result and nowhere else. Such a result
 * is <em>temporary</em> for the formula that asked for it, which may {@link #recycle} the array.
 */
final class ArrayPool {
  /** Shorter arrays cost less to make than to keep. */
  private static final int MIN_LENGTH = 64;

  private static final int MAX_ARRAYS = 4;

  private final List<long[]> free = new ArrayList<>();
  private long @Nullable [] lent;
  private @Nullable LongVector temporary;

  /** An array with room for some numbers, whose contents are arbitrary. */
  long[] longs(int length) {
    if (length < MIN_LENGTH) {
      return new long[length];
    }
    long[] array = free.isEmpty() ? null : free.remove(free.size() - 1);
    lent =
        array != null && array.length >= length && array.length <= 2 * length
            ? array
            : new long[length];
    return lent;
  }

  /** Takes back an array that nothing will read any more. */
  void recycle(long[] array) {
    if (array.length >= MIN_LENGTH && free.size() < MAX_ARRAYS) {
      free.add(array);
    }
  }

  /** Notes what a {@link Lender} is about to return, or null if it keeps that itself. */
  void settle(@Nullable Vector result) {
    temporary = result instanceof LongVector numbers && numbers.values == lent ? numbers : null;
    lent = null;
  }

  /** Whether the caller alone has the result that a formula has just returned. */
  boolean isTemporary(VectorExpr formula, Vector result) {
    return result == temporary && formula instanceof Lender;
  }

  /** Recycles the array of the result that a formula has just returned, if that is temporary. */
  void recycleIfTemporary(VectorExpr formula, long[] array) {
    if (temporary != null && temporary.values == array && formula instanceof Lender) {
      temporary = null;
      recycle(array);
    }
  }

  /** A formula that calls {@link #settle} before it returns. */
  interface Lender extends VectorExpr {
    @Override
    Vector evaluateCompact(Chunk chunk, Worker worker);

    @Override
    default Vector evaluate(Chunk chunk, Worker worker) {
      return Vectors.broadcast(evaluateCompact(chunk, worker), chunk.size);
    }
  }
}
