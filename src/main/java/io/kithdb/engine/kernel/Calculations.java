package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.vector.DoubleVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Vector;
import org.jspecify.annotations.Nullable;

/** The loops of arithmetic on integers and floats. */
final class Calculations {
  private static final long NULL = LongVector.NULL;

  /** Integers of this many bits, beside a sign, are floats too, and divide exactly as such. */
  private static final int FLOAT_BITS = 52;

  private Calculations() {}

  /** The results, or null for operands that are not numbers, or if a row fails. */
  static @Nullable Vector calculate(
      BinaryOperation operator, Vector left, Vector right, int count, Worker worker) {
    long[] lefts = Kernel.longs(left, LongVector.Meaning.INTEGER);
    long[] rights = Kernel.longs(right, LongVector.Meaning.INTEGER);
    if (lefts == null || rights == null || operator == BinaryOperation.POWER) {
      return floats(operator, left, right, count);
    }
    Operands both = new Operands((LongVector) left, (LongVector) right, count);
    long[] results = worker.pool().longs(count);
    boolean areSmall =
        switch (operator) {
          case ADD -> both.add(0, results);
          case SUBTRACT -> both.add(-1, results);
          case MULTIPLY -> both.multiply(results);
          default -> both.divide(operator == BinaryOperation.REMAINDER, results);
        };
    return areSmall || both.exactly(operator, results)
        ? new LongVector(LongVector.Meaning.INTEGER, results, count)
        : null;
  }

  /** Numbers as floats, or null for other values. */
  static double @Nullable [] floats(Vector numbers) {
    long[] integers = Kernel.longs(numbers, LongVector.Meaning.INTEGER);
    if (integers == null) {
      return numbers instanceof DoubleVector floats ? floats.values : null;
    }
    double[] floats = new double[numbers.size];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = integers[i] == NULL ? DoubleVector.NULL : (double) integers[i];
    }
    return floats;
  }

  /** False if some are integers that {@link #floats} may round. */
  static boolean areExactFloats(Vector numbers) {
    long[] integers = Kernel.longs(numbers, LongVector.Meaning.INTEGER);
    long bits = 0;
    for (int i = 0; integers != null && i < numbers.size; i++) {
      bits |= Math.abs(integers[i]);
    }
    return (bits & ~NULL) >>> FLOAT_BITS == 0;
  }

  /** A quotient cut towards zero. A float's division is pipelined, and a long's is not. */
  static long quotient(long dividend, long divisor) {
    return Math.abs(dividend) >>> FLOAT_BITS == 0
        ? (long) ((double) dividend / divisor)
        : dividend / divisor;
  }

  private static @Nullable Vector floats(
      BinaryOperation operator, Vector left, Vector right, int count) {
    double[] lefts = floats(left);
    double[] rights = lefts == null ? null : floats(right);
    if (lefts == null || rights == null) {
      return null;
    }
    boolean refusesZero = operator == BinaryOperation.DIVIDE && right instanceof LongVector;
    int leftMask = Kernel.mask(left);
    int rightMask = Kernel.mask(right);
    double[] results = new double[count];
    for (int i = 0; i < count; i++) {
      double a = lefts[i & leftMask];
      double b = rights[i & rightMask];
      if (DoubleVector.standsForNull(a) || DoubleVector.standsForNull(b)) {
        results[i] = DoubleVector.NULL;
      } else if (refusesZero && b == 0) {
        return null;
      } else {
        results[i] = calculate(operator, a, b);
      }
    }
    return new DoubleVector(results, count);
  }

  private static double calculate(BinaryOperation operator, double a, double b) {
    if (operator == BinaryOperation.DIVIDE) {
      return a / b;
    } else if (operator == BinaryOperation.MULTIPLY) {
      return a * b;
    } else if (operator == BinaryOperation.ADD) {
      return a + b;
    } else if (operator == BinaryOperation.SUBTRACT) {
      return a - b;
    }
    return operator == BinaryOperation.POWER ? Math.pow(a, b) : a % b;
  }

  /**
   * Two columns of integers. The quick loops take all as small, and return whether that was so.
   * Null is not small.
   */
  private static final class Operands {
    final long[] left;
    final int leftMask;
    final long[] right;
    final int rightMask;
    final int count;

    Operands(LongVector left, LongVector right, int count) {
      this.left = left.values;
      this.leftMask = Kernel.mask(left);
      this.right = right.values;
      this.rightMask = Kernel.mask(right);
      this.count = count;
    }

    /** The sign is 0 to add and -1 to subtract. */
    boolean add(long sign, long[] results) {
      long bits = 0;
      for (int i = 0; i < count; i++) {
        long a = left[i & leftMask];
        long b = right[i & rightMask];
        results[i] = a + ((b ^ sign) - sign);
        bits |= (a + (1L << 61)) | (b + (1L << 61));
      }
      return bits >>> 62 == 0;
    }

    boolean multiply(long[] results) {
      long bits = 0;
      for (int i = 0; i < count; i++) {
        long a = left[i & leftMask];
        long b = right[i & rightMask];
        results[i] = a * b;
        bits |= (a + (1L << 31)) | (b + (1L << 31));
      }
      return bits >>> 32 == 0;
    }

    boolean divide(boolean wantsRemainder, long[] results) {
      long bits = 0;
      for (int i = 0; i < count; i++) {
        long a = left[i & leftMask];
        long b = right[i & rightMask];
        long quotient = (long) ((double) a / (b == 0 ? 1 : b));
        results[i] = wantsRemainder ? a - quotient * b : quotient;
        bits |= (a + (1L << FLOAT_BITS)) | (b + (1L << FLOAT_BITS)) | ((b - 1) & ~b & NULL);
      }
      return bits >>> (FLOAT_BITS + 1) == 0;
    }

    /** Returns false if a row fails, or gives the one integer that stands for null. */
    boolean exactly(BinaryOperation operator, long[] results) {
      for (int i = 0; i < count; i++) {
        long a = left[i & leftMask];
        long b = right[i & rightMask];
        results[i] = a == NULL || b == NULL ? NULL : exactly(operator, a, b);
        if (results[i] == NULL && a != NULL && b != NULL) {
          return false;
        }
      }
      return true;
    }

    /** The result, or the least integer for a failure. */
    private static long exactly(BinaryOperation operator, long a, long b) {
      return switch (operator) {
        case ADD -> ((a ^ (a + b)) & (b ^ (a + b))) < 0 ? NULL : a + b;
        case SUBTRACT -> ((a ^ b) & (a ^ (a - b))) < 0 ? NULL : a - b;
        case MULTIPLY -> Math.multiplyHigh(a, b) != (a * b) >> 63 ? NULL : a * b;
        case DIVIDE -> b == 0 ? NULL : a / b;
        default -> b == 0 ? NULL : a % b;
      };
    }
  }
}
