package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.vector.DoubleVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.ZonedVector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The loops that compare numbers, times, nodes and relationships. Those over longs have no branch,
 * so that they cost the same for any data and the JIT can use vector instructions.
 */
final class Comparisons {
  private static final long NULL = LongVector.NULL;

  private Comparisons() {}

  static Kernel of(Comparison comparison) {
    return (operands, count, worker) ->
        operands[0].size < operands[1].size
            ? compare(comparison.mirrored(), operands[1], operands[0], worker)
            : compare(comparison, operands[0], operands[1], worker);
  }

  /** One bit each for whether a comparison holds for less, equal and greater. */
  static int accepted(Comparison comparison) {
    return (comparison.holds(-1) ? 1 : 0)
        | (comparison.holds(0) ? 2 : 0)
        | (comparison.holds(1) ? 4 : 0);
  }

  /** Only the right side may be the one value of all rows. */
  private static @Nullable Vector compare(
      Comparison comparison, Vector left, Vector right, Worker worker) {
    if (left instanceof LongVector a && right instanceof LongVector b && a.meaning == b.meaning) {
      return longs(comparison, a.values, a.size, b.values, b.size, worker);
    } else if (left instanceof NodeVector a
        && right instanceof NodeVector b
        && a.table == b.table) {
      return ints(comparison, a.rows, a.size, b.rows, Kernel.mask(b), worker);
    } else if (left instanceof RelationshipVector a && right instanceof RelationshipVector b) {
      return longs(comparison, a.identities, a.size, b.identities, b.size, worker);
    } else if (left instanceof DoubleVector || right instanceof DoubleVector) {
      return floats(comparison, left, right, worker);
    } else if (right.size == 1 && (left instanceof ZonedVector || right instanceof ZonedVector)) {
      return ZoneKernels.compare(comparison, left, right.get(0), worker);
    }
    return TextComparisons.compare(comparison, left, right, worker);
  }

  static Vector longs(
      Comparison comparison, long[] left, int count, long[] right, int rightSize, Worker worker) {
    long[] truths = worker.pool().longs(count);
    // Each comparison is = or <, perhaps negated and with the sides changed.
    long negated = Integer.bitCount(accepted(comparison)) - 1L;
    boolean isEquality = comparison.holds(-1) == comparison.holds(1);
    boolean changed = comparison == Comparison.GREATER || comparison == Comparison.LESS_OR_EQUAL;
    if (rightSize < count && right[0] == NULL) {
      Arrays.fill(truths, NULL);
    } else if (rightSize < count && isEquality) {
      equalTo(left, right[0], negated, truths, count);
    } else if (rightSize < count && changed) {
      above(left, right[0], negated, truths, count);
    } else if (rightSize < count) {
      above(left, right[0] - 1, 1 - negated, truths, count);
    } else if (isEquality) {
      equal(left, right, negated, truths, count);
    } else {
      less(changed ? right : left, changed ? left : right, negated, truths, count);
    }
    return Truths.vector(truths, count);
  }

  private static void equalTo(long[] values, long wanted, long negated, long[] truths, int count) {
    for (int i = 0; i < count; i++) {
      long value = values[i];
      truths[i] = orNull(isZero(value ^ wanted) ^ negated, value & -value);
    }
  }

  private static void above(long[] values, long limit, long negated, long[] truths, int count) {
    for (int i = 0; i < count; i++) {
      long value = values[i];
      truths[i] = orNull(isLess(limit, value) ^ negated, value & -value);
    }
  }

  private static void equal(long[] left, long[] right, long negated, long[] truths, int count) {
    for (int i = 0; i < count; i++) {
      long a = left[i];
      long b = right[i];
      truths[i] = orNull(isZero(a ^ b) ^ negated, (a & -a) | (b & -b));
    }
  }

  private static void less(long[] left, long[] right, long negated, long[] truths, int count) {
    for (int i = 0; i < count; i++) {
      long a = left[i];
      long b = right[i];
      truths[i] = orNull(isLess(a, b) ^ negated, (a & -a) | (b & -b));
    }
  }

  /** Compares ints that are negative for null. The mask is that of the right side. */
  static Vector ints(
      Comparison comparison, int[] left, int count, int[] right, int mask, Worker worker) {
    long[] truths = worker.pool().longs(count);
    long less = comparison.holds(-1) ? 1 : 0;
    long equal = comparison.holds(0) ? 1 : 0;
    long greater = comparison.holds(1) ? 1 : 0;
    for (int i = 0; i < count; i++) {
      long a = left[i];
      long b = right[i & mask];
      long truth = equal ^ ((a - b) >>> 63 & (less ^ equal)) ^ ((b - a) >>> 63 & (greater ^ equal));
      truths[i] = orNull(truth, a | b);
    }
    return Truths.vector(truths, count);
  }

  private static @Nullable Vector floats(
      Comparison comparison, Vector left, Vector right, Worker worker) {
    double[] lefts = Calculations.areExactFloats(left) ? Calculations.floats(left) : null;
    double[] rights = Calculations.areExactFloats(right) ? Calculations.floats(right) : null;
    if (lefts == null || rights == null) {
      return null;
    }
    long[] truths = worker.pool().longs(left.size);
    long accepted = accepted(comparison);
    int mask = Kernel.mask(right);
    long ofNaN = comparison == Comparison.NOT_EQUAL ? 1 : 0;
    for (int i = 0; i < left.size; i++) {
      double a = lefts[i];
      double b = rights[i & mask];
      if (Double.isNaN(a) || Double.isNaN(b)) {
        truths[i] = DoubleVector.standsForNull(a) || DoubleVector.standsForNull(b) ? NULL : ofNaN;
      } else {
        truths[i] = accepted >>> ((a >= b ? 1 : 0) + (a > b ? 1 : 0)) & 1;
      }
    }
    return Truths.vector(truths, left.size);
  }

  /** 1 or 0. */
  static long isZero(long value) {
    return ((value - 1) & ~value) >>> 63;
  }

  /** 1 or 0, also where the difference overflows. */
  private static long isLess(long a, long b) {
    long difference = a - b;
    return (difference ^ ((a ^ b) & (difference ^ a))) >>> 63;
  }

  /** A truth, or null if a flag is negative, as {@code x & -x} is only if x is null. */
  static long orNull(long truth, long flag) {
    return (truth & (~flag >>> 63)) | (flag & NULL);
  }
}
