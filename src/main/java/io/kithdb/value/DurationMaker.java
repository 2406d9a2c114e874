package io.kithdb.value;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes a duration from a string of ISO 8601 or from a map of units. */
public final class DurationMaker {
  private static final String AMOUNT = "([+-]?\\d{1,18}(?:[.,]\\d{1,18})?)";
  private static final Pattern BY_UNITS =
      Pattern.compile(
          "([+-])?P(?=.)(?:#Y)?(?:#M)?(?:#W)?(?:#D)?(?:T(?=.)(?:#H)?(?:#M)?(?:#S)?)?"
              .replace("#", AMOUNT),
          Pattern.CASE_INSENSITIVE);
  private static final Pattern LIKE_A_TIME =
      Pattern.compile(
          "([+-])?P(\\d{4})-?(\\d\\d)-?()(\\d\\d)"
              + "(?:T(\\d\\d):?(\\d\\d):?(\\d\\d(?:[.,]\\d{1,9})?))?");

  /** The units of both patterns' groups, from the second group on. */
  private static final List<String> UNITS =
      List.of("years", "months", "weeks", "days", "hours", "minutes", "seconds");

  private BigDecimal months = BigDecimal.ZERO;
  private BigDecimal days = BigDecimal.ZERO;
  private BigDecimal seconds = BigDecimal.ZERO;

  private DurationMaker() {}

  /** What {@code duration(source)} gives. The fraction of a unit goes into the smaller ones. */
  public static DurationValue duration(Object source) {
    DurationMaker maker = new DurationMaker();
    if (source instanceof String text) {
      maker.parse(text);
    } else if (source instanceof Map<?, ?> map) {
      map.forEach((unit, amount) -> maker.add(String.valueOf(unit), decimal(amount)));
    } else {
      throw ValueException.expected("a string or a map", source);
    }
    return Times.checked(maker::build);
  }

  private static BigDecimal decimal(@Nullable Object amount) {
    if (amount instanceof Long whole) {
      return BigDecimal.valueOf(whole);
    } else if (amount instanceof Double number && Double.isFinite(number)) {
      return BigDecimal.valueOf(number);
    }
    throw ValueException.expected("a finite number for each unit", amount);
  }

  private void parse(String text) {
    Matcher parts = BY_UNITS.matcher(text);
    if (!parts.matches() && !parts.usePattern(LIKE_A_TIME).matches()) {
      throw new ValueException(Texts.quote(text) + " is not a duration such as 'P1DT2H'");
    }
    for (int i = 0; i < UNITS.size(); i++) {
      String digits = parts.group(i + 2);
      if (digits != null && !digits.isEmpty()) {
        BigDecimal amount = new BigDecimal(digits.replace(',', '.'));
        add(UNITS.get(i), "-".equals(parts.group(1)) ? amount.negate() : amount);
      }
    }
  }

  private void add(String unit, BigDecimal amount) {
    switch (unit.toLowerCase(Locale.ROOT)) {
      case "years" -> months = months.add(times(amount, 12));
      case "quarters" -> months = months.add(times(amount, 3));
      case "months" -> months = months.add(amount);
      case "weeks" -> days = days.add(times(amount, 7));
      case "days" -> days = days.add(amount);
      case "hours" -> seconds = seconds.add(times(amount, 3600));
      case "minutes" -> seconds = seconds.add(times(amount, 60));
      case "seconds" -> seconds = seconds.add(amount);
      case "milliseconds" -> seconds = seconds.add(amount.movePointLeft(3));
      case "microseconds" -> seconds = seconds.add(amount.movePointLeft(6));
      case "nanoseconds" -> seconds = seconds.add(amount.movePointLeft(9));
      default ->
          throw new ValueException(
              "a duration has no unit "
                  + Texts.quote(unit)
                  + "; its units are plural, as in 'days'");
    }
  }

  private DurationValue build() {
    // The fractions of months and days, in seconds, may add up to further whole days.
    BigDecimal carried =
        times(fraction(months), DurationValue.SECONDS_PER_MONTH)
            .add(times(fraction(days), DurationValue.SECONDS_PER_DAY));
    BigDecimal[] split =
        carried.divideAndRemainder(BigDecimal.valueOf(DurationValue.SECONDS_PER_DAY));
    BigDecimal allSeconds = seconds.add(split[1]);
    return DurationValue.of(
        whole(months),
        Math.addExact(whole(days), whole(split[0])),
        whole(allSeconds),
        whole(fraction(allSeconds).movePointRight(9)));
  }

  private static BigDecimal times(BigDecimal amount, long factor) {
    return amount.multiply(BigDecimal.valueOf(factor));
  }

  private static BigDecimal fraction(BigDecimal amount) {
    return amount.subtract(amount.setScale(0, RoundingMode.DOWN));
  }

  private static long whole(BigDecimal amount) {
    return amount.setScale(0, RoundingMode.DOWN).longValueExact();
  }
}
