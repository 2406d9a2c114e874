package io.kithdb.value;

import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;

/**
 * Cypher's arithmetic on numbers and times. Null gives null. An integer that overflows, a division
 * by the integer 0 and an operand of the wrong kind throw a {@link ValueException}.
 */
public final class Arithmetic {
  private Arithmetic() {}

  /** The sum of two numbers, of two durations, or of a time and a duration. */
  public static @Nullable Object add(@Nullable Object left, @Nullable Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      long sum = a + b;
      if (((a ^ sum) & (b ^ sum)) < 0) {
        throw overflow(a, "+", b);
      }
      return sum;
    } else if (left instanceof Number a && right instanceof Number b) {
      return a.doubleValue() + b.doubleValue();
    } else if (left instanceof DurationValue a && right instanceof DurationValue b) {
      return Times.checked(() -> a.plus(b));
    } else if (left instanceof Temporal time && right instanceof DurationValue duration) {
      return Times.checked(() -> duration.addTo(time));
    } else if (left instanceof DurationValue duration && right instanceof Temporal time) {
      return Times.checked(() -> duration.addTo(time));
    }
    return nullOrRefuse(left, "+", right);
  }

  /** The difference of two numbers or two durations, or a time less a duration. */
  public static @Nullable Object subtract(@Nullable Object left, @Nullable Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      long difference = a - b;
      if (((a ^ b) & (a ^ difference)) < 0) {
        throw overflow(a, "-", b);
      }
      return difference;
    } else if (left instanceof Number a && right instanceof Number b) {
      return a.doubleValue() - b.doubleValue();
    } else if (left instanceof DurationValue a && right instanceof DurationValue b) {
      return Times.checked(() -> a.plus(b.times(-1)));
    } else if (left instanceof Temporal time && right instanceof DurationValue duration) {
      return Times.checked(() -> duration.subtractFrom(time));
    }
    return nullOrRefuse(left, "-", right);
  }

  /** The product of two numbers, or of a duration and a number. */
  public static @Nullable Object multiply(@Nullable Object left, @Nullable Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      long product = a * b;
      if (Math.multiplyHigh(a, b) != product >> 63) {
        throw overflow(a, "*", b);
      }
      return product;
    } else if (left instanceof Number a && right instanceof Number b) {
      return a.doubleValue() * b.doubleValue();
    } else if (left instanceof DurationValue duration && right instanceof Long factor) {
      return Times.checked(() -> duration.times(factor.longValue()));
    } else if (left instanceof DurationValue duration && right instanceof Double factor) {
      return Times.checked(() -> duration.times(factor.doubleValue()));
    } else if (left instanceof Number && right instanceof DurationValue) {
      return multiply(right, left);
    }
    return nullOrRefuse(left, "*", right);
  }

  /** The quotient, which for two integers is cut towards zero. */
  public static @Nullable Object divide(@Nullable Object left, @Nullable Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      if (a == Long.MIN_VALUE && b == -1) {
        throw overflow(a, "/", b);
      }
      return a / divisor(b);
    } else if (left instanceof Number a && right instanceof Number b) {
      return a.doubleValue() / floatDivisor(b);
    } else if (left instanceof DurationValue duration && right instanceof Number b) {
      return Times.checked(() -> duration.dividedBy(floatDivisor(b)));
    }
    return nullOrRefuse(left, "/", right);
  }

  /** The remainder, with the sign of the dividend. */
  public static @Nullable Object remainder(@Nullable Object left, @Nullable Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return a % divisor(b);
    } else if (left instanceof Number a && right instanceof Number b) {
      return a.doubleValue() % b.doubleValue();
    }
    return nullOrRefuse(left, "%", right);
  }

  /** The power, always a float. */
  public static @Nullable Object power(@Nullable Object left, @Nullable Object right) {
    if (left instanceof Number a && right instanceof Number b) {
      return Math.pow(a.doubleValue(), b.doubleValue());
    }
    return nullOrRefuse(left, "^", right);
  }

  /** A number or a duration with the other sign. */
  public static @Nullable Object negate(@Nullable Object value) {
    if (value instanceof Long) {
      return subtract(0L, value);
    } else if (value instanceof Double number) {
      return -number;
    } else if (value == null || value instanceof DurationValue) {
      return multiply(value, -1L);
    }
    throw ValueException.expected("a number or a duration", value);
  }

  /** The error for operands to which an operator does not apply. */
  public static ValueException refusal(
      @Nullable Object left, String symbol, @Nullable Object right) {
    return new ValueException(
        symbol
            + " does not apply to "
            + Kind.of(left).phrase()
            + " and "
            + Kind.of(right).phrase()
            + (symbol.equals("-") && left instanceof Temporal && right instanceof Temporal
                ? "; duration.between(a, b) measures from a to b"
                : ""));
  }

  /** Only a zero that is a float gives infinity. */
  private static double floatDivisor(Number value) {
    return value instanceof Long whole ? (double) divisor(whole) : value.doubleValue();
  }

  private static long divisor(long value) {
    if (value == 0) {
      throw new ValueException("division by zero");
    }
    return value;
  }

  private static ValueException overflow(long left, String symbol, long right) {
    return new ValueException(left + " " + symbol + " " + right + " overflows a 64-bit integer");
  }

  private static @Nullable Object nullOrRefuse(
      @Nullable Object left, String symbol, @Nullable Object right) {
    if (left != null && right != null) {
      throw refusal(left, symbol, right);
    }
    return null;
  }
}
