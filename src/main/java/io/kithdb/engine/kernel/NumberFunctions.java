package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.Function;
import io.kithdb.engine.scalar.Maths;
import io.kithdb.engine.vector.DoubleVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Vector;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The loops of the functions of numbers, and of conversions between them. */
final class NumberFunctions {
  private static final long NULL = LongVector.NULL;
  private static final int MAX_PLACES = 9;

  private NumberFunctions() {}

  /** The kernel of a function, if it is one of these. */
  static @Nullable Kernel of(Function function) {
    DoubleUnaryOperator onFloats = Maths.onFloats(function);
    return switch (function) {
      case TO_INTEGER, TO_INTEGER_OR_NULL ->
          (operands, count, worker) -> toInteger(operands[0], worker);
      case TO_FLOAT, TO_FLOAT_OR_NULL ->
          (operands, count, worker) -> {
            double[] floats = Calculations.floats(operands[0]);
            return floats == null ? null : new DoubleVector(floats, count);
          };
      case ABS -> (operands, count, worker) -> map(operands[0], Math::abs, Math::abs, worker);
      case SIGN -> (operands, count, worker) -> sign(operands[0], worker);
      case ROUND -> (operands, count, worker) -> round(operands);
      default -> onFloats == null ? null : (operands, count, worker) -> map(operands[0], onFloats);
    };
  }

  static @Nullable Vector negate(Vector[] operands, int count, Worker worker) {
    return map(operands[0], integer -> -integer, real -> -real, worker);
  }

  /** The operation on integers must give null for null, as one that overflows there does. */
  private static @Nullable Vector map(
      Vector numbers, LongUnaryOperator onIntegers, DoubleUnaryOperator onFloats, Worker worker) {
    long[] integers = Kernel.longs(numbers, LongVector.Meaning.INTEGER);
    if (integers == null) {
      return map(numbers, onFloats);
    }
    long[] results = worker.pool().longs(numbers.size);
    for (int i = 0; i < numbers.size; i++) {
      results[i] = onIntegers.applyAsLong(integers[i]);
    }
    return new LongVector(LongVector.Meaning.INTEGER, results, numbers.size);
  }

  private static @Nullable Vector map(Vector numbers, DoubleUnaryOperator operation) {
    double[] floats = Calculations.floats(numbers);
    if (floats == null) {
      return null;
    }
    double[] results = new double[numbers.size];
    for (int i = 0; i < results.length; i++) {
      results[i] =
          DoubleVector.standsForNull(floats[i]) ? floats[i] : operation.applyAsDouble(floats[i]);
    }
    return new DoubleVector(results, results.length);
  }

  private static @Nullable Vector sign(Vector numbers, Worker worker) {
    Vector signs = map(numbers, Math::signum);
    return signs == null ? null : toInteger(signs, worker);
  }

  private static @Nullable Vector toInteger(Vector values, Worker worker) {
    if (values instanceof LongVector numbers) {
      boolean converts =
          numbers.meaning == LongVector.Meaning.INTEGER
              || numbers.meaning == LongVector.Meaning.BOOLEAN;
      return converts
          ? new LongVector(LongVector.Meaning.INTEGER, numbers.values, values.size)
          : null;
    } else if (!(values instanceof DoubleVector)) {
      return null;
    }
    double[] floats = ((DoubleVector) values).values;
    long[] results = worker.pool().longs(values.size);
    for (int i = 0; i < values.size; i++) {
      if (floats[i] <= -0x1p63) {
        return null;
      }
      results[i] = DoubleVector.standsForNull(floats[i]) ? NULL : (long) floats[i];
    }
    return new LongVector(LongVector.Meaning.INTEGER, results, values.size);
  }

  private static @Nullable Vector round(Vector[] operands) {
    Object precision = operands.length == 1 ? (Object) 0L : Kernel.scalar(operands[1]);
    if (operands.length > 2
        || !(precision instanceof Long places)
        || places < 0
        || places > MAX_PLACES) {
      return null;
    } else if (places == 0) {
      return map(operands[0], real -> Math.abs(real) < 0x1p52 ? (double) Math.round(real) : real);
    }
    double scale = Math.pow(10, (double) places);
    return map(operands[0], real -> round(real, places.intValue(), scale));
  }

  /** Only a float near a tie needs its decimal digits, which decide it. */
  private static double round(double real, int places, double scale) {
    double scaled = real * scale;
    double nearest = Math.rint(scaled);
    if (Math.abs(scaled) < 0x1p40 && Math.abs(scaled - nearest) < 0.499) {
      return nearest / scale + 0.0;
    }
    return Double.isFinite(real)
        ? BigDecimal.valueOf(real).setScale(places, RoundingMode.HALF_UP).doubleValue()
        : real;
  }
}
