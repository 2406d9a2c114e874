package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.PropertyType;
import io.kithdb.value.Kind;
import io.kithdb.value.Ordering;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;

/** How finely a creation date is compared: as it is, by its day, or by its year. */
public enum DateUnit {
  MILLISECOND,
  DAY,
  YEAR;

  /** Later than any date, and far from overflowing. */
  static final long FAR = Long.MAX_VALUE / 2;

  private static final long FAR_DAYS = FAR / PropertyType.MILLIS_PER_DAY;
  private static final long FAR_YEARS = FAR_DAYS / 366;

  /** Whether comparing a date in this unit with a value can be true. */
  public boolean isComparable(@Nullable Object limit, GraphModel model) {
    if (this == DAY) {
      return limit instanceof LocalDate;
    }
    return (this == YEAR || model.isInteractive())
        ? limit instanceof Number number && !Double.isNaN(number.doubleValue())
        : Kind.of(limit) == Kind.DATETIME;
  }

  /** The first millisecond that a comparison with a comparable value accepts. */
  public long first(Comparison comparison, Object limit) {
    return comparison.holds(-1) ? -FAR : start(limit, !comparison.holds(0));
  }

  /** The millisecond after the last that it accepts. */
  public long end(Comparison comparison, Object limit) {
    return comparison.holds(1) ? FAR : start(limit, comparison.holds(0));
  }

  /** The first millisecond that is greater than a value, or else at least as great. */
  private long start(Object limit, boolean greater) {
    long floor;
    boolean exact = true;
    if (limit instanceof Instant || limit instanceof ZonedDateTime) {
      Instant time = Instant.from((Temporal) limit);
      floor = clamp(time.getEpochSecond(), FAR / 1000) * 1000 + time.getNano() / 1_000_000;
      // A datetime of another zone lies just before or just after the same instant in UTC.
      int beyond = time.getNano() % 1_000_000 == 0 ? Ordering.compare(limit, time) : 1;
      floor -= beyond < 0 ? 1 : 0;
      exact = beyond == 0;
    } else if (limit instanceof Double real) {
      floor = (long) Math.floor(real);
      exact = real == Math.floor(real);
    } else {
      floor = limit instanceof LocalDate day ? day.toEpochDay() : (Long) limit;
    }
    long units = clamp(floor, FAR) + (greater || !exact ? 1 : 0);
    return switch (this) {
      case MILLISECOND -> units;
      case DAY -> clamp(units, FAR_DAYS) * PropertyType.MILLIS_PER_DAY;
      case YEAR ->
          LocalDate.of((int) clamp(units, FAR_YEARS), 1, 1).toEpochDay()
              * PropertyType.MILLIS_PER_DAY;
    };
  }

  private static long clamp(long value, long size) {
    return Math.max(-size, Math.min(size, value));
  }
}
