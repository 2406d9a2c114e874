package io.kithdb.engine.scalar;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.Function;
import io.kithdb.value.Arithmetic;
import io.kithdb.value.Texts;
import io.kithdb.value.ValueException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The functions on numbers. */
public final class Maths {
  /** No float has digits beyond this many places on either side of the point. */
  private static final int MAX_PLACES = 400;

  private Maths() {}

  /** The operation of a function from one float to another. */
  static Scalars.Unary ofFloat(Function function) {
    DoubleUnaryOperator operation = requireNonNull(onFloats(function));
    return (value, frame) -> operation.applyAsDouble(Expect.number(value));
  }

  /** What a function computes, if it takes any one number as a float and gives a float. */
  public static @Nullable DoubleUnaryOperator onFloats(Function function) {
    return switch (function) {
      case CEIL -> Math::ceil;
      case FLOOR -> Math::floor;
      case SQRT -> Math::sqrt;
      case EXP -> Math::exp;
      case LOG -> Math::log;
      case LOG10 -> Math::log10;
      case SIN -> Math::sin;
      case COS -> Math::cos;
      case TAN -> Math::tan;
      case COT -> x -> 1 / Math.tan(x);
      case ASIN -> Math::asin;
      case ACOS -> Math::acos;
      case ATAN -> Math::atan;
      case HAVERSIN -> x -> (1 - Math.cos(x)) / 2;
      case DEGREES -> Math::toDegrees;
      case RADIANS -> Math::toRadians;
      default -> null;
    };
  }

  static @Nullable Object abs(Object value) {
    if (value instanceof Long whole) {
      return whole < 0 ? Arithmetic.negate(whole) : whole;
    }
    return Math.abs(Expect.number(value));
  }

  /** Ties go up when rounding to a whole number without a mode, and otherwise away from zero. */
  static Object round(Object[] values, Frame frame) {
    double number = Expect.number(values[0]);
    double places = values.length > 1 ? Expect.number(values[1]) : 0;
    if (places < 0) {
      throw new ValueException("the precision of round() cannot be negative");
    }
    RoundingMode mode = values.length > 2 ? mode(Expect.string(values[2])) : RoundingMode.HALF_UP;
    if (!Double.isFinite(number)) {
      return number;
    } else if (places == 0 && values.length < 3) {
      return Math.abs(number) < 0x1p52 ? (double) Math.round(number) : number;
    }
    return BigDecimal.valueOf(number)
        .setScale((int) Math.min(places, MAX_PLACES), mode)
        .doubleValue();
  }

  private static RoundingMode mode(String name) {
    for (RoundingMode mode : RoundingMode.values()) {
      if (mode != RoundingMode.UNNECESSARY && mode.name().equals(name)) {
        return mode;
      }
    }
    throw new ValueException(
        "unknown rounding mode "
            + Texts.quote(name)
            + "; there are UP, DOWN, CEILING, FLOOR, HALF_UP, HALF_DOWN and HALF_EVEN");
  }
}
