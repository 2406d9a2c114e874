package io.kithdb.value;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rounds a time down to the start of a unit, by the clock of its own zone. */
public final class Truncation {
  private static final Map<String, ChronoUnit> CLOCK_UNITS =
      Map.of(
          "day",
          ChronoUnit.DAYS,
          "hour",
          ChronoUnit.HOURS,
          "minute",
          ChronoUnit.MINUTES,
          "second",
          ChronoUnit.SECONDS,
          "millisecond",
          ChronoUnit.MILLIS,
          "microsecond",
          ChronoUnit.MICROS);

  private Truncation() {}

  /**
   * What {@code date.truncate(unit, time, fields)} and its like give. A zone among the fields takes
   * the place of the time's own, and the clock stays as it is.
   */
  public static Temporal truncate(
      Kind kind, String unit, Object time, Map<?, ?> fields, Instant now) {
    ZonedDateTime whole = Times.complete(time);
    TimeMaker.requireParts(kind, time);
    Map<String, @Nullable Object> all = new HashMap<>();
    fields.forEach((key, value) -> all.put(String.valueOf(key).toLowerCase(Locale.ROOT), value));
    return Times.checked(
        () -> {
          LocalDateTime start = startOf(kind, unit, whole.toLocalDateTime());
          all.put("datetime", start);
          all.putIfAbsent(
              "timezone", kind.hasDate() ? whole.getZone().getId() : whole.getOffset().getId());
          keepFraction(start.get(ChronoField.NANO_OF_SECOND), all);
          return TimeMaker.make(kind, all, now);
        });
  }

  /** The first day of the unit, a day or more, that holds a day. */
  public static LocalDate firstDayOf(String unit, LocalDate day) {
    return Times.checked(() -> startOf(Kind.DATE, unit, day.atStartOfDay()).toLocalDate());
  }

  /** A field for a small unit adds to the greater ones that were left. */
  private static void keepFraction(int nanos, Map<String, @Nullable Object> fields) {
    if (nanos != 0 && !fields.containsKey("millisecond")) {
      fields.put("millisecond", nanos / 1_000_000L);
      fields.putIfAbsent("microsecond", nanos / 1000L % 1000);
    }
  }

  private static LocalDateTime startOf(Kind kind, String unit, LocalDateTime time) {
    String name = unit.toLowerCase(Locale.ROOT);
    ChronoUnit ofClock = kind.hasClock() ? CLOCK_UNITS.get(name) : null;
    LocalDate day = ofClock == null && kind.hasDate() ? firstDay(name, time.toLocalDate()) : null;
    if (ofClock != null) {
      return time.truncatedTo(ofClock);
    } else if (day != null) {
      return day.atStartOfDay();
    }
    throw new ValueException("cannot truncate " + kind.phrase() + " to " + Texts.quote(unit));
  }

  private static @Nullable LocalDate firstDay(String unit, LocalDate day) {
    LocalDate year = day.withDayOfYear(1);
    return switch (unit) {
      case "millennium" -> year.minusYears(Math.floorMod(year.getYear(), 1000));
      case "century" -> year.minusYears(Math.floorMod(year.getYear(), 100));
      case "decade" -> year.minusYears(Math.floorMod(year.getYear(), 10));
      case "year" -> year;
      case "weekyear" -> day.with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 1).with(DayOfWeek.MONDAY);
      case "quarter" -> day.with(IsoFields.DAY_OF_QUARTER, 1);
      case "month" -> day.withDayOfMonth(1);
      case "week" -> day.with(DayOfWeek.MONDAY);
      case "day" -> day;
      default -> null;
    };
  }
}
