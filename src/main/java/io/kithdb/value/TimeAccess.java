package io.kithdb.value;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import org.jspecify.annotations.Nullable;

/** Reads the fields of times and durations, such as {@code t.hour}. */
public final class TimeAccess {
  private TimeAccess() {}

  /** A field, by its name in lower case and as it was written. */
  public static Object field(Object time, String name, String written) {
    Object value;
    try {
      value =
          time instanceof DurationValue duration ? ofDuration(duration, name) : ofTime(time, name);
    } catch (ArithmeticException e) {
      throw new ValueException("the field " + Texts.quote(written) + " overflows a 64-bit integer");
    }
    if (value == null) {
      throw new ValueException(Kind.of(time).phrase() + " has no field " + Texts.quote(written));
    }
    return value;
  }

  private static @Nullable Object ofTime(Object value, String name) {
    Kind kind = Kind.of(value);
    ZonedDateTime time = Times.complete(value);
    Object field = kind.hasDate() ? ofDate(time.toLocalDate(), name) : null;
    field = field == null && kind.hasClock() ? ofClock(time.toLocalTime(), name) : field;
    field = field == null && kind.hasZone() ? ofZone(time, name) : field;
    return field == null && kind == Kind.DATETIME ? ofInstant(time.toInstant(), name) : field;
  }

  private static @Nullable Long ofDate(LocalDate date, String name) {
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

  private static @Nullable Long ofClock(LocalTime time, String name) {
    return switch (name) {
      case "hour" -> (long) time.getHour();
      case "minute" -> (long) time.getMinute();
      case "second" -> (long) time.getSecond();
      case "millisecond" -> time.getNano() / 1_000_000L;
      case "microsecond" -> time.getNano() / 1_000L;
      case "nanosecond" -> (long) time.getNano();
      default -> null;
    };
  }

  private static @Nullable Object ofZone(ZonedDateTime time, String name) {
    return switch (name) {
      case "timezone" -> time.getZone().getId();
      case "offset" -> time.getOffset().getId();
      case "offsetminutes" -> time.getOffset().getTotalSeconds() / 60L;
      case "offsetseconds" -> (long) time.getOffset().getTotalSeconds();
      default -> null;
    };
  }

  private static @Nullable Long ofInstant(Instant instant, String name) {
    return switch (name) {
      case "epochseconds" -> instant.getEpochSecond();
      case "epochmillis" -> instant.toEpochMilli();
      default -> null;
    };
  }

  private static @Nullable Long ofDuration(DurationValue duration, String name) {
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
}
