package io.kithdb.engine.scalar;

import io.kithdb.value.Texts;
import io.kithdb.value.ValueException;
import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The functions that turn a value into another kind. A string that spells none gives null. */
final class Conversions {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "+Infinity", "-Infinity");

  /** Longer digits are read as a float, since reading them exactly takes quadratic time. */
  private static final int MAX_EXACT_DIGITS = 100;

  private Conversions() {}

  static @Nullable Object toBoolean(Object value) {
    if (value instanceof String text) {
      String word = text.trim();
      return (word.equalsIgnoreCase("true") || word.equalsIgnoreCase("false"))
          ? Boolean.valueOf(word)
          : null;
    } else if (value instanceof Long number) {
      return number != 0;
    } else if (value instanceof Boolean) {
      return value;
    }
    throw ValueException.expected("a boolean, an integer or a string", value);
  }

  static @Nullable Object toInteger(Object value) {
    if (value instanceof Long) {
      return value;
    } else if (value instanceof Double number) {
      return number.longValue();
    } else if (value instanceof Boolean truth) {
      return truth ? 1L : 0L;
    } else if (value instanceof String text) {
      return DECIMAL.matcher(text).matches() ? truncate(text) : null;
    }
    throw ValueException.expected("a boolean, a number or a string", value);
  }

  private static long truncate(String decimal) {
    double rough = Double.parseDouble(decimal);
    if (Math.abs(rough) < 1) {
      return 0;
    } else if (Math.abs(rough) <= 0x1p63) {
      BigDecimal exact =
          decimal.length() > MAX_EXACT_DIGITS ? new BigDecimal(rough) : new BigDecimal(decimal);
      if (exact.toBigInteger().bitLength() < Long.SIZE) {
        return exact.longValue();
      }
    }
    throw new ValueException(Texts.quote(decimal) + " is too large for a 64-bit integer");
  }

  static @Nullable Object toFloat(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    } else if (value instanceof String text) {
      String digits = text.trim();
      return DECIMAL.matcher(digits).matches() || NOT_FINITE.contains(digits)
          ? Double.valueOf(digits)
          : null;
    }
    throw ValueException.expected("a number or a string", value);
  }

  static Object toText(Object value) {
    String text = Texts.of(value);
    if (text == null) {
      throw ValueException.expected("a boolean, a number, a string or a time", value);
    }
    return text;
  }

  /** A conversion that gives null for a value that it would refuse. */
  static Scalars.Unary orNull(Scalars.Unary conversion) {
    return (value, frame) -> {
      try {
        return conversion.apply(value, frame);
      } catch (ValueException e) {
        return null;
      }
    };
  }

  /** A conversion of each item of a list, or null for one that it would refuse. */
  static Scalars.Unary each(Scalars.Unary conversion) {
    Scalars.Unary lenient = orNull(conversion);
    return (list, frame) -> Lists.map(Expect.list(list), lenient, frame);
  }
}
