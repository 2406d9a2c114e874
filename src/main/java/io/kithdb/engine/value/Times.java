package io.kithdb.engine.value;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The fields of dates, datetimes and durations, and the durations between times. All is in UTC. */
public final class Times {
  private Times() {}

  /** Runs a computation of the JDK's, whose refusals become {@link ValueException}s. */
  public static <T> T checked(Supplier<T> computation) {
    try {
      return computation.get();
    } catch (DateTimeException e) {
      throw new ValueException("not a valid time: " + e.getMessage());
    } catch (ArithmeticException e) {
      throw new ValueException("the time or duration is out of range");
    }
  }

  /** A datetime, or the midnight at the start of a date. */
  static OffsetDateTime inUtc(@Nullable Object time) {
    if (time instanceof Instant instant) {
      return instant.atOffset(ZoneOffset.UTC);
    } else if (time instanceof LocalDate date) {
      return date.atStartOfDay().atOffset(ZoneOffset.UTC);
    }
    throw ValueException.expected("a date or a datetime", time);
  }

  /** The datetime so many seconds and nanoseconds after the start of 1970. */
  public static Instant fromEpoch(long seconds, long nanos) {
    return checked(() -> inUtc(Instant.ofEpochSecond(seconds, nanos)).toInstant());
  }

  /** A field of a date, a datetime or a duration. Its name must be in lower case. */
  public static Object field(Object time, String name) {
    Object value;
    try {
      value = fieldOrNull(time, name);
    } catch (ArithmeticException e) {
      throw new ValueException("the field " + Texts.quote(name) + " overflows a 64-bit integer");
    }
    if (value == null) {
      throw new ValueException(Kind.of(time).phrase() + " has no field " + Texts.quote(name));
    }
    return value;
  }

  private static @Nullable Object fieldOrNull(Object time, String name) {
    if (time instanceof Instant instant) {
      Long ofDay = dateField(dayOf(instant), name);
      return ofDay != null ? ofDay : clockField(instant, name);
    }
    return time instanceof DurationValue duration
        ? durationField(duration, name)
        : dateField((LocalDate) time, name);
  }

  static LocalDate dayOf(Instant instant) {
    return LocalDate.ofEpochDay(
        Math.floorDiv(instant.getEpochSecond(), DurationValue.SECONDS_PER_DAY));
  }

  private static @Nullable Long dateField(LocalDate date, String name) {
    return switch (name) {
      case "year" -> (long) date.getYear();
      case "month" -> (long) date.getMonthValue();
      case "day" -> (long) date.getDayOfMonth();
      case "quarter" -> date.getLong(IsoFields.QUARTER_OF_YEAR);
      case "week" -> date.getLong(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      case "weekyear" -> date.getLong(IsoFields.WEEK_BASED_YEAR);
      case "dayofquarter", "quarterday" -> date.getLong(IsoFields.DAY_OF_QUARTER);
      case "dayofweek", "weekday" -> date.getLong(ChronoField.DAY_OF_WEEK);
      case "ordinalday" -> (long) date.getDayOfYear();
      default -> null;
    };
  }

  private static @Nullable Object clockField(Instant instant, String name) {
    OffsetDateTime time = inUtc(instant);
    return switch (name) {
      case "hour" -> (long) time.getHour();
      case "minute" -> (long) time.getMinute();
      case "second" -> (long) time.getSecond();
      case "millisecond" -> time.getNano() / 1_000_000L;
      case "microsecond" -> time.getNano() / 1_000L;
      case "nanosecond" -> (long) time.getNano();
      case "epochseconds" -> instant.getEpochSecond();
      case "epochmillis" -> instant.toEpochMilli();
      case "timezone", "offset" -> "Z";
      case "offsetminutes", "offsetseconds" -> 0L;
      default -> null;
    };
  }

  private static @Nullable Long durationField(DurationValue duration, String name) {
    long months = duration.months();
    long seconds = duration.seconds();
    long nanos = duration.nanos();
    return switch (name) {
      case "years" -> months / 12;
      case "quarters" -> months / 3;
      case "months" -> months;
      case "weeks" -> duration.days() / 7;
      case "days" -> duration.days();
      case "hours" -> seconds / 3600;
      case "minutes" -> seconds / 60;
      case "seconds" -> seconds;
      case "milliseconds" -> Math.addExact(Math.multiplyExact(seconds, 1000), nanos / 1_000_000);
      case "microseconds" -> Math.addExact(Math.multiplyExact(seconds, 1_000_000), nanos / 1000);
      case "nanoseconds" -> Math.addExact(Math.multiplyExact(seconds, 1_000_000_000), nanos);
      case "quartersofyear" -> months / 3 % 4;
      case "monthsofyear" -> months % 12;
      case "monthsofquarter" -> months % 3;
      case "daysofweek" -> duration.days() % 7;
      case "minutesofhour" -> seconds / 60 % 60;
      case "secondsofminute" -> seconds % 60;
      case "millisecondsofsecond" -> nanos / 1_000_000;
      case "microsecondsofsecond" -> nanos / 1000;
      case "nanosecondsofsecond" -> nanos;
      default -> null;
    };
  }

  /** The whole months from one time to another, then the whole days, then the rest. */
  public static DurationValue between(Object from, Object to) {
    OffsetDateTime start = inUtc(from);
    OffsetDateTime end = inUtc(to);
    long months = ChronoUnit.MONTHS.between(start, end);
    long days = ChronoUnit.DAYS.between(start.plusMonths(months), end);
    Duration rest = Duration.between(start.plusMonths(months).plusDays(days), end);
    return DurationValue.of(months, days, rest.toSeconds(), rest.toNanosPart());
  }

  /** The duration from one time to another in whole months, whole days, or exact seconds. */
  public static DurationValue between(Object from, Object to, ChronoUnit unit) {
    if (unit == ChronoUnit.SECONDS) {
      Duration exact = Duration.between(inUtc(from), inUtc(to));
      return DurationValue.of(0, 0, exact.toSeconds(), exact.toNanosPart());
    }
    long count = unit.between(inUtc(from), inUtc(to));
    return unit == ChronoUnit.MONTHS
        ? DurationValue.of(count, 0, 0, 0)
        : DurationValue.of(0, count, 0, 0);
  }
}
