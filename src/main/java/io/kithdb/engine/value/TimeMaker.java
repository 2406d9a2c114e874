package io.kithdb.engine.value;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes dates and datetimes from strings, maps and each other. Other zones are turned into UTC. */
public final class TimeMaker {
  private TimeMaker() {}

  /** What {@code date(source)} gives. */
  public static LocalDate date(Object source, Instant now) {
    if (source instanceof Instant instant) {
      return Times.dayOf(instant);
    }
    return Times.checked(() -> local(source, now, false).toLocalDate());
  }

  /** What {@code datetime(source)} gives. */
  public static Instant datetime(Object source, Instant now) {
    // Where instants are stored as numbers, this form is computed for every row.
    if (source instanceof Map<?, ?> map
        && map.size() == 1
        && map.get("epochMillis") instanceof Long millis) {
      return Instant.ofEpochMilli(millis);
    }
    return Times.checked(() -> Times.inUtc(local(source, now, true).toInstant()).toInstant());
  }

  private static ZonedDateTime local(Object source, Instant now, boolean withClock) {
    if (source instanceof String text) {
      return TimeParser.parse(text, withClock);
    } else if (source instanceof Map<?, ?> map) {
      return new TimeFields(map, withClock).build(now);
    } else if (source instanceof Temporal) {
      return Times.inUtc(source).toZonedDateTime();
    }
    throw ValueException.expected("a string, a map, a date or a datetime", source);
  }

  /** The start of the unit that holds a time, with some fields then set. */
  public static Object truncate(String unit, Object time, Map<?, ?> fields, boolean withClock) {
    return Times.checked(
        () -> {
          Instant start = startOf(unit, Times.inUtc(time), withClock).toInstant();
          Map<Object, @Nullable Object> all = new HashMap<>(fields);
          all.put("datetime", start);
          if (!withClock) {
            return date(all, start);
          }
          Object zone = all.remove("timezone");
          return zone == null ? datetime(all, start) : sameClockIn(zone, datetime(all, start));
        });
  }

  /** The first day of the unit, a day or more, that holds a day. */
  public static LocalDate firstDayOf(String unit, LocalDate day) {
    return Times.checked(() -> startOf(unit, Times.inUtc(day), false).toLocalDate());
  }

  /** The instant at which the clocks of a zone show what those of UTC show at a time. */
  private static Instant sameClockIn(Object zone, Instant time) {
    ZoneId id = local(Map.of("datetime", time, "timezone", zone), time, true).getZone();
    return Times.inUtc(time).atZoneSimilarLocal(id).toInstant();
  }

  private static OffsetDateTime startOf(String unit, OffsetDateTime time, boolean withClock) {
    OffsetDateTime day = time.truncatedTo(ChronoUnit.DAYS);
    OffsetDateTime year = day.withDayOfYear(1);
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "millennium" -> year.minusYears(Math.floorMod(year.getYear(), 1000));
      case "century" -> year.minusYears(Math.floorMod(year.getYear(), 100));
      case "decade" -> year.minusYears(Math.floorMod(year.getYear(), 10));
      case "year" -> year;
      case "weekyear" -> day.with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 1).with(DayOfWeek.MONDAY);
      case "quarter" -> day.with(IsoFields.DAY_OF_QUARTER, 1);
      case "month" -> day.withDayOfMonth(1);
      case "week" -> day.with(DayOfWeek.MONDAY);
      case "day" -> day;
      default -> time.truncatedTo(clockUnit(unit, withClock));
    };
  }

  private static ChronoUnit clockUnit(String unit, boolean withClock) {
    return switch (withClock ? unit.toLowerCase(Locale.ROOT) : "") {
      case "hour" -> ChronoUnit.HOURS;
      case "minute" -> ChronoUnit.MINUTES;
      case "second" -> ChronoUnit.SECONDS;
      case "millisecond" -> ChronoUnit.MILLIS;
      case "microsecond" -> ChronoUnit.MICROS;
      default ->
          throw new ValueException(
              "cannot truncate a "
                  + (withClock ? "datetime" : "date")
                  + " to "
                  + Texts.quote(unit));
    };
  }
}
