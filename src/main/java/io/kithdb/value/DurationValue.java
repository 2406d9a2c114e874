package io.kithdb.value;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.time.temporal.TemporalUnit;
import java.time.temporal.UnsupportedTemporalTypeException;
import java.util.Comparator;
import java.util.List;

/**
 * An amount of time. Months, days and seconds are kept apart, since none is a fixed number of the
 * next. The nanoseconds are from 0 to 999,999,999, also when the seconds are negative.
 */
public record DurationValue(long months, long days, long seconds, int nanos)
    implements TemporalAmount, Comparable<DurationValue> {
  static final long NANOS_PER_SECOND = 1_000_000_000L;
  static final long SECONDS_PER_DAY = 86_400;

  /** The mean length of a month of the Gregorian calendar. */
  static final long SECONDS_PER_MONTH = 2_629_746;

  /**
   * A duration from any number of nanoseconds.
   *
   * @throws ArithmeticException if its length in seconds does not fit a long
   */
  public static DurationValue of(long months, long days, long seconds, long nanos) {
    DurationValue duration =
        new DurationValue(
            months,
            days,
            Math.addExact(seconds, Math.floorDiv(nanos, NANOS_PER_SECOND)),
            (int) Math.floorMod(nanos, NANOS_PER_SECOND));
    if (duration.meanSeconds() == Long.MIN_VALUE) {
      throw new ArithmeticException("long overflow");
    }
    return duration;
  }

  /** A duration in which the fraction of each unit is carried into the next smaller one. */
  static DurationValue approximate(double months, double days, double seconds, double nanos) {
    double allDays = days + (months - whole(months)) * SECONDS_PER_MONTH / SECONDS_PER_DAY;
    double allSeconds = seconds + (allDays - whole(allDays)) * SECONDS_PER_DAY;
    double allNanos = nanos + (allSeconds - whole(allSeconds)) * NANOS_PER_SECOND;
    return of(whole(months), whole(allDays), whole(allSeconds), whole(allNanos));
  }

  private static long whole(double number) {
    if (Double.isNaN(number) || Math.abs(number) >= 0x1p63) {
      throw new ArithmeticException("long overflow");
    }
    return (long) number;
  }

  DurationValue plus(DurationValue other) {
    return of(
        Math.addExact(months, other.months),
        Math.addExact(days, other.days),
        Math.addExact(seconds, other.seconds),
        (long) nanos + other.nanos);
  }

  DurationValue times(long factor) {
    return of(
        Math.multiplyExact(months, factor),
        Math.multiplyExact(days, factor),
        Math.multiplyExact(seconds, factor),
        Math.multiplyExact(nanos, factor));
  }

  DurationValue times(double factor) {
    return approximate(months * factor, days * factor, seconds * factor, nanos * factor);
  }

  DurationValue dividedBy(double divisor) {
    return approximate(months / divisor, days / divisor, seconds / divisor, nanos / divisor);
  }

  private long meanSeconds() {
    return Math.addExact(
        Math.addExact(seconds, Math.multiplyExact(days, SECONDS_PER_DAY)),
        Math.multiplyExact(months, SECONDS_PER_MONTH));
  }

  /** Orders by mean length, for sorting. Cypher's {@code <} does not apply to durations. */
  @Override
  public int compareTo(DurationValue other) {
    return Comparator.comparingLong(DurationValue::meanSeconds)
        .thenComparingInt(DurationValue::nanos)
        .thenComparingLong(DurationValue::months)
        .thenComparingLong(DurationValue::days)
        .compare(this, other);
  }

  @Override
  public long get(TemporalUnit unit) {
    int index = getUnits().indexOf(unit);
    if (index < 0) {
      throw new UnsupportedTemporalTypeException("Unsupported unit: " + unit);
    }
    return new long[] {months, days, seconds, nanos}[index];
  }

  @Override
  public List<TemporalUnit> getUnits() {
    return List.of(ChronoUnit.MONTHS, ChronoUnit.DAYS, ChronoUnit.SECONDS, ChronoUnit.NANOS);
  }

  /**
   * Adds the months, then the days, then the rest. A date takes only the whole days of the rest,
   * and a time of day takes only the rest.
   */
  @Override
  public Temporal addTo(Temporal time) {
    if (time instanceof Instant instant) {
      return Instant.from(addTo(instant.atOffset(ZoneOffset.UTC)));
    }
    Temporal moved =
        time.isSupported(ChronoUnit.DAYS)
            ? time.plus(months, ChronoUnit.MONTHS).plus(days, ChronoUnit.DAYS)
            : time;
    return time.isSupported(ChronoUnit.SECONDS)
        ? moved.plus(seconds, ChronoUnit.SECONDS).plus(nanos, ChronoUnit.NANOS)
        : moved.plus(seconds / SECONDS_PER_DAY, ChronoUnit.DAYS);
  }

  @Override
  public Temporal subtractFrom(Temporal time) {
    return times(-1).addTo(time);
  }

  /** The form of ISO 8601, such as {@code P1Y2M3DT4H5M6.5S}. */
  @Override
  public String toString() {
    String date = part(months / 12, "Y") + part(months % 12, "M") + part(days, "D");
    if (seconds == 0 && nanos == 0) {
      return date.isEmpty() ? "PT0S" : "P" + date;
    }
    BigDecimal exact = BigDecimal.valueOf(seconds).add(BigDecimal.valueOf(nanos, 9));
    long minutes = exact.longValue() / 60;
    BigDecimal rest = exact.subtract(BigDecimal.valueOf(minutes * 60));
    return ("P" + date + "T" + part(minutes / 60, "H") + part(minutes % 60, "M"))
        + (rest.signum() == 0 ? "" : rest.stripTrailingZeros().toPlainString() + "S");
  }

  private static String part(long amount, String unit) {
    return amount == 0 ? "" : amount + unit;
  }
}
