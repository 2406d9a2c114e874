package io.kithdb.engine.value;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The map in {@code date({year: 2012, month: 6})}. Its keys may be in either case. */
final class TimeFields {
  /** The ways to name a day, each from the greatest field to the least. */
  private static final List<List<String>> CALENDARS =
      List.of(
          List.of("year", "month", "day"),
          List.of("year", "week", "dayofweek"),
          List.of("year", "quarter", "dayofquarter"),
          List.of("year", "ordinalday"));

  private static final List<String> CLOCK = List.of("hour", "minute", "second");

  /** The fields that have not been used yet. */
  private final Map<String, Object> fields = new TreeMap<>();

  private final boolean withClock;

  TimeFields(Map<?, ?> map, boolean withClock) {
    this.withClock = withClock;
    map.forEach(
        (key, value) -> {
          if (value == null) {
            throw new ValueException("the field " + Texts.quote(String.valueOf(key)) + " is null");
          }
          fields.put(String.valueOf(key).toLowerCase(Locale.ROOT), value);
        });
  }

  ZonedDateTime build(Instant now) {
    Object zoneName = fields.remove("timezone");
    ZoneId zone = zoneName == null ? ZoneOffset.UTC : ZoneId.of(String.valueOf(zoneName));
    if (fields.isEmpty() && zoneName != null) {
      return now.atZone(zone);
    }
    ZonedDateTime base = base(zone);
    ZonedDateTime time = withDay(base);
    if (withClock) {
      time = withClock(time, base != null);
    }
    if (!fields.isEmpty()) {
      throw new ValueException(
          "the field "
              + Texts.quote(fields.keySet().iterator().next())
              + " is unknown here, or does not go with the others");
    }
    return time.withZoneSameLocal(zone);
  }

  /** The time whose fields the others replace, if the map names one. */
  private @Nullable ZonedDateTime base(ZoneId zone) {
    if (withClock && fields.containsKey("epochmillis")) {
      return Instant.ofEpochMilli(take("epochmillis", 0)).atZone(zone);
    } else if (withClock && fields.containsKey("epochseconds")) {
      return Instant.ofEpochSecond(take("epochseconds", 0)).atZone(zone);
    } else if (fields.containsKey("datetime")) {
      return Times.inUtc(fields.remove("datetime")).atZoneSameInstant(zone);
    } else if (fields.containsKey("date")) {
      return Times.inUtc(fields.remove("date")).toLocalDate().atStartOfDay(zone);
    }
    return null;
  }

  private ZonedDateTime withDay(@Nullable ZonedDateTime base) {
    List<String> calendar =
        CALENDARS.stream()
            .filter(names -> names.stream().skip(1).anyMatch(fields::containsKey))
            .findFirst()
            .orElse(CALENDARS.get(0));
    ZonedDateTime time = base;
    if (time == null) {
      if (!fields.containsKey("year")) {
        throw new ValueException("the field 'year' is missing");
      }
      requireNoGap(calendar);
      // The first of January 2001 starts a year, a quarter, a month and a week.
      time = LocalDate.of(2001, 1, 1).atStartOfDay(ZoneOffset.UTC);
    }
    for (String name : calendar) {
      if (fields.containsKey(name)) {
        time = with(time, name, take(name, 0), calendar.contains("week"));
      }
    }
    return time;
  }

  private static ZonedDateTime with(ZonedDateTime time, String name, long value, boolean byWeek) {
    return switch (name) {
      case "year" -> time.with(byWeek ? IsoFields.WEEK_BASED_YEAR : ChronoField.YEAR, value);
      case "month" -> time.with(ChronoField.MONTH_OF_YEAR, value);
      case "day" -> time.with(ChronoField.DAY_OF_MONTH, value);
      case "week" -> time.with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, value);
      case "dayofweek" -> time.with(ChronoField.DAY_OF_WEEK, value);
      case "quarter" -> time.with(IsoFields.QUARTER_OF_YEAR, value);
      case "dayofquarter" -> time.with(IsoFields.DAY_OF_QUARTER, value);
      default -> time.with(ChronoField.DAY_OF_YEAR, value);
    };
  }

  private ZonedDateTime withClock(ZonedDateTime day, boolean hasBase) {
    if (!hasBase) {
      requireNoGap(CLOCK);
    }
    // A small unit adds to the greater ones that the base time has.
    long millis = take("millisecond", day.getNano() / 1_000_000);
    long micros = take("microsecond", day.getNano() / 1000 % 1000);
    long nanos = take("nanosecond", day.getNano() % 1000);
    if (millis < 0 || micros < 0 || nanos < 0) {
      throw new ValueException("a fraction of a second cannot be negative");
    }
    long fraction =
        Math.addExact(
            Math.multiplyExact(Math.addExact(Math.multiplyExact(millis, 1000), micros), 1000),
            nanos);
    return day.with(ChronoField.HOUR_OF_DAY, take("hour", day.getHour()))
        .with(ChronoField.MINUTE_OF_HOUR, take("minute", day.getMinute()))
        .with(ChronoField.SECOND_OF_MINUTE, take("second", day.getSecond()))
        .with(ChronoField.NANO_OF_SECOND, fraction);
  }

  private void requireNoGap(List<String> names) {
    for (int i = 1; i < names.size(); i++) {
      if (fields.containsKey(names.get(i)) && !fields.containsKey(names.get(i - 1))) {
        throw new ValueException(
            "the field '" + names.get(i) + "' needs '" + names.get(i - 1) + "'");
      }
    }
  }

  private long take(String name, long otherwise) {
    Object value = fields.remove(name);
    if (value != null && !(value instanceof Long)) {
      throw ValueException.expected("an integer for '" + name + "'", value);
    }
    return value == null ? otherwise : (Long) value;
  }
}
