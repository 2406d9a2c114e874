package io.kithdb.value;

import static java.util.Objects.requireNonNull;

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

/**
 * The map in {@code date({year: 2012, month: 6})} and its like. Its keys may be in either case. It
 * may name a base time, whose fields the others replace, and then a zone to move to.
 */
final class TimeFields {
  /** The ways to name a day, each from the greatest field to the least. */
  private static final List<List<String>> CALENDARS =
      List.of(
          List.of("year", "month", "day"),
          List.of("year", "week", "dayofweek"),
          List.of("year", "quarter", "dayofquarter"),
          List.of("year", "ordinalday"));

  private static final List<String> CLOCK = List.of("hour", "minute", "second");
  private static final List<String> FRACTION = List.of("millisecond", "microsecond", "nanosecond");

  /** The fields that have not been used yet. */
  private final Map<String, Object> fields = new TreeMap<>();

  private final Kind kind;
  private final @Nullable ZoneId zone;

  /** The time so far, and which of its parts came from a base. */
  private ZonedDateTime time;

  private boolean hasDate;
  private boolean hasClock;
  private boolean hasZone;

  TimeFields(Map<?, ?> map, Kind kind) {
    map.forEach(
        (key, value) -> {
          if (value == null) {
            throw new ValueException("the field " + Texts.quote(String.valueOf(key)) + " is null");
          }
          fields.put(String.valueOf(key).toLowerCase(Locale.ROOT), value);
        });
    this.kind = kind;
    this.zone = fields.containsKey("timezone") ? Times.zone(fields.remove("timezone")) : null;
    // The first of January 2001 starts a year, a quarter, a month and a week.
    this.time = LocalDate.of(2001, 1, 1).atStartOfDay(ZoneOffset.UTC);
  }

  /** A map that has only a zone reads the clock there. */
  ZonedDateTime build(Instant now) {
    if (fields.isEmpty() && zone != null) {
      return now.atZone(zone);
    }
    takeBase();
    if (kind.hasDate()) {
      setDay();
    }
    if (kind.hasClock()) {
      setClock();
    }
    if (!fields.isEmpty()) {
      throw new ValueException(
          "the field "
              + Texts.quote(fields.keySet().iterator().next())
              + " is unknown here, or does not go with the others");
    }
    if (zone == null) {
      return time;
    }
    // A time of day has no date to tell a zone's offset by, so it takes the present one.
    ZoneId target = kind == Kind.TIME ? zone.getRules().getOffset(now) : zone;
    return hasZone ? time.withZoneSameInstant(target) : time.withZoneSameLocal(target);
  }

  private void takeBase() {
    if (kind == Kind.DATETIME && fields.containsKey("epochmillis")) {
      takeWhole(
          Instant.ofEpochMilli(take("epochmillis", 0))
              .atZone(zone == null ? ZoneOffset.UTC : zone));
    } else if (kind == Kind.DATETIME && fields.containsKey("epochseconds")) {
      takeWhole(
          Instant.ofEpochSecond(take("epochseconds", 0))
              .atZone(zone == null ? ZoneOffset.UTC : zone));
    } else if (fields.containsKey("datetime")) {
      takeWhole(requireNonNull(fields.remove("datetime")));
    } else if (kind == Kind.DATE && fields.containsKey("date")) {
      takeWhole(requireNonNull(fields.remove("date")));
    } else {
      takeParts(
          kind.hasDate() ? fields.remove("date") : null,
          kind.hasClock() ? fields.remove("time") : null);
    }
  }

  private void takeWhole(Object base) {
    time = Times.complete(base);
    Times.require(Kind.of(base).hasDate(), base, "date");
    hasDate = true;
    hasClock = true;
    hasZone = Kind.of(base).hasZone();
  }

  private void takeParts(@Nullable Object day, @Nullable Object clock) {
    if (clock != null) {
      ZonedDateTime whole = Times.complete(clock);
      Times.require(Kind.of(clock).hasClock(), clock, "time of day");
      time = kind.hasDate() ? whole.with(time.toLocalDate()) : whole.withFixedOffsetZone();
      hasClock = true;
      hasZone = Kind.of(clock).hasZone();
    }
    if (day != null) {
      time = time.with(Times.complete(day).toLocalDate());
      Times.require(Kind.of(day).hasDate(), day, "date");
      hasDate = true;
    }
  }

  private void setDay() {
    List<String> calendar =
        CALENDARS.stream()
            .filter(names -> names.stream().skip(1).anyMatch(fields::containsKey))
            .findFirst()
            .orElse(CALENDARS.get(0));
    if (!hasDate) {
      requireFromFirst(calendar);
    }
    LocalDate day = time.toLocalDate();
    for (String name : calendar) {
      if (fields.containsKey(name)) {
        day = with(day, name, take(name, 0), calendar.contains("week"));
      }
    }
    time = time.with(day);
  }

  private static LocalDate with(LocalDate day, String name, long value, boolean byWeek) {
    return switch (name) {
      case "year" -> day.with(byWeek ? IsoFields.WEEK_BASED_YEAR : ChronoField.YEAR, value);
      case "month" -> day.with(ChronoField.MONTH_OF_YEAR, value);
      case "day" -> day.with(ChronoField.DAY_OF_MONTH, value);
      case "week" -> day.with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, value);
      case "dayofweek" -> day.with(ChronoField.DAY_OF_WEEK, value);
      case "quarter" -> day.with(IsoFields.QUARTER_OF_YEAR, value);
      case "dayofquarter" -> day.with(IsoFields.DAY_OF_QUARTER, value);
      default -> day.with(ChronoField.DAY_OF_YEAR, value);
    };
  }

  private void setClock() {
    if (!hasClock && (!kind.hasDate() || CLOCK.stream().anyMatch(fields::containsKey))) {
      requireFromFirst(CLOCK);
    }
    long nanos = FRACTION.stream().anyMatch(fields::containsKey) ? fraction() : time.getNano();
    time =
        time.with(
            time.toLocalTime()
                .with(ChronoField.HOUR_OF_DAY, take("hour", time.getHour()))
                .with(ChronoField.MINUTE_OF_HOUR, take("minute", time.getMinute()))
                .with(ChronoField.SECOND_OF_MINUTE, take("second", time.getSecond()))
                .with(ChronoField.NANO_OF_SECOND, nanos));
  }

  /** The small units add up, and together replace the fraction of the base. */
  private long fraction() {
    long nanos = 0;
    for (String unit : FRACTION) {
      long amount = take(unit, 0);
      if (amount < 0) {
        throw new ValueException("a fraction of a second cannot be negative");
      }
      nanos = Math.addExact(Math.multiplyExact(nanos, 1000), amount);
    }
    return nanos;
  }

  /** Refuses the fields unless those among some names are the first ones, with no gap. */
  private void requireFromFirst(List<String> names) {
    for (int i = 1; i < names.size(); i++) {
      if (fields.containsKey(names.get(i)) && !fields.containsKey(names.get(i - 1))) {
        throw new ValueException(
            "the field '" + names.get(i) + "' needs '" + names.get(i - 1) + "'");
      }
    }
    if (!fields.containsKey(names.get(0))) {
      throw new ValueException("the field '" + names.get(0) + "' is missing");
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
