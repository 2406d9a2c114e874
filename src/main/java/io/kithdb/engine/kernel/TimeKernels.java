package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.Function;
import io.kithdb.engine.model.PropertyType;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.StructVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.ZonedVector;
import io.kithdb.value.Kind;
import io.kithdb.value.TimeAccess;
import io.kithdb.value.Times;
import io.kithdb.value.Truncation;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The loops that make, truncate and take apart dates and datetimes, as days and milliseconds. */
final class TimeKernels {
  static final long DAY = PropertyType.MILLIS_PER_DAY;

  /** The first millisecond of a day nearer than this to the epoch fits a vector. */
  static final long MAX_DAYS = LongVector.MAX_MILLIS / DAY - 1;

  private static final long NULL = LongVector.NULL;

  /** The milliseconds of each unit of a clock, and how many of it make the next. */
  private static final Map<String, int[]> CLOCK =
      Map.of(
          "hour", new int[] {3_600_000, 24},
          "minute", new int[] {60_000, 60},
          "second", new int[] {1000, 60},
          "millisecond", new int[] {1, 1000});

  private static final List<String> CALENDAR = List.of("year", "month", "day");

  private TimeKernels() {}

  /** The kernel of a function, if it is one of these. */
  static @Nullable Kernel of(Function function) {
    Object owner = new Object();
    Object zoneOwner = new Object();
    return switch (function) {
      case DATE -> (operands, count, worker) -> date(operands[0], owner, worker);
      case DATETIME -> (operands, count, worker) -> datetime(operands[0], owner, worker);
      case DATE_TRUNCATE -> (operands, count, worker) -> truncate(operands, false, owner, worker);
      case DATETIME_TRUNCATE ->
          (operands, count, worker) -> {
            LongVector starts = truncate(operands, true, owner, worker);
            if (starts == null
                || !(operands[1] instanceof ZonedVector times && times.kind.hasZone())) {
              return starts;
            }
            ZoneId zone = times.onlyZone();
            return zone == null ? null : ZoneKernels.sameClockIn(zone, starts, zoneOwner, worker);
          };
      case LOCAL_DATETIME_TRUNCATE ->
          (operands, count, worker) -> {
            LongVector starts = truncate(operands, true, owner, worker);
            return starts == null ? null : starts.as(LongVector.Meaning.LOCAL_DATETIME);
          };
      case DATETIME_FROM_EPOCH_MILLIS ->
          (operands, count, worker) ->
              scaled(
                  Kernel.longs(operands[0], LongVector.Meaning.INTEGER),
                  count,
                  1,
                  worker.pool().longs(count));
      default -> null;
    };
  }

  static boolean isTime(Vector values) {
    return values instanceof LongVector times
        && (times.meaning == LongVector.Meaning.DATETIME
            || times.meaning == LongVector.Meaning.LOCAL_DATETIME
            || times.meaning == LongVector.Meaning.DATE);
  }

  static boolean isClockUnit(String name) {
    return CLOCK.containsKey(name);
  }

  /** The day of a datetime. */
  static long dayOf(long millis) {
    return millis >= 0 ? millis / DAY : Math.floorDiv(millis, DAY);
  }

  /** A field, whose name is in lower case, of dates or datetimes. The owner keeps a cache. */
  static @Nullable Vector field(LongVector times, String name, Object owner, Worker worker) {
    boolean hasZone = times.meaning == LongVector.Meaning.DATETIME;
    int[] unit = times.meaning == LongVector.Meaning.DATE ? null : CLOCK.get(name);
    if (hasZone && name.equals("epochmillis")) {
      return new LongVector(LongVector.Meaning.INTEGER, times.values, times.size);
    } else if (unit == null && !(hasZone && name.equals("epochseconds"))) {
      LongUnaryOperator field =
          day -> (Long) TimeAccess.field(LocalDate.ofEpochDay(day), name, name);
      return CalendarCache.of(owner, null, field, worker)
          .ofDays(times, LongVector.Meaning.INTEGER, worker);
    }
    long[] fields = worker.pool().longs(times.size);
    for (int i = 0; i < times.size; i++) {
      long time = times.values[i];
      long field =
          unit == null
              ? Math.floorDiv(time, 1000)
              : unitsOfDay(time, unit[0]) - unitsOfDay(time, unit[0] * unit[1]) * unit[1];
      fields[i] = time == NULL ? NULL : field;
    }
    return new LongVector(LongVector.Meaning.INTEGER, fields, times.size);
  }

  /** The whole units since midnight. A float's division is pipelined, and an integer's is not. */
  private static int unitsOfDay(long time, int millis) {
    return (int) ((int) (time - dayOf(time) * DAY) / (double) millis);
  }

  private static @Nullable LongVector date(Vector source, Object owner, Worker worker) {
    if (source instanceof StructVector maps) {
      return fromCalendar(maps, owner, worker);
    }
    long[] millis = Kernel.longs(local(source, worker), LongVector.Meaning.DATETIME);
    if (millis == null) {
      return isTime(source) ? (LongVector) source : null;
    }
    long[] days = worker.pool().longs(source.size);
    for (int i = 0; i < source.size; i++) {
      days[i] = millis[i] == NULL ? NULL : dayOf(millis[i]);
    }
    return new LongVector(LongVector.Meaning.DATE, days, source.size);
  }

  /**
   * Times that have a date, as the clocks of their zone show them. Other values stay as they are.
   */
  private static Vector local(Vector times, Worker worker) {
    if (times instanceof LongVector own && own.meaning == LongVector.Meaning.LOCAL_DATETIME) {
      return own.as(LongVector.Meaning.DATETIME);
    }
    return times instanceof ZonedVector zoned && zoned.kind.hasDate()
        ? ZoneKernels.local(zoned, worker)
        : times;
  }

  private static @Nullable Vector datetime(Vector source, Object owner, Worker worker) {
    Vector zoned = ZoneKernels.convert(source, Kind.DATETIME);
    if (zoned != null || !(source instanceof StructVector maps)) {
      return zoned != null ? zoned : asDatetimes(source, worker);
    }
    boolean ofMillis = List.of("epochMillis").equals(maps.keys);
    if (ofMillis || List.of("epochSeconds").equals(maps.keys)) {
      return scaled(
          presentIntegers(maps.fields[0]),
          maps.size,
          ofMillis ? 1 : 1000,
          worker.pool().longs(maps.size));
    }
    LongVector days = fromCalendar(maps, owner, worker);
    return days == null ? null : asDatetimes(days, worker);
  }

  /** Datetimes as they are, local ones in UTC and dates as their midnights, or else null. */
  static @Nullable LongVector asDatetimes(Vector times, Worker worker) {
    return isTime(times)
            && times instanceof LongVector own
            && own.meaning != LongVector.Meaning.DATE
        ? own.as(LongVector.Meaning.DATETIME)
        : scaled(
            Kernel.longs(times, LongVector.Meaning.DATE),
            times.size,
            DAY,
            worker.pool().longs(times.size));
  }

  /** The array of integers of which none is null, as the fields of a time must be, or null. */
  static long @Nullable [] presentIntegers(Vector field) {
    long[] values = Kernel.longs(field, LongVector.Meaning.INTEGER);
    return values == null || anyNull(values, field.size) ? null : values;
  }

  static boolean anyNull(long[] values, int count) {
    long nulls = 0;
    for (int i = 0; i < count; i++) {
      nulls |= values[i] & -values[i];
    }
    return nulls < 0;
  }

  /** The datetimes that lie some units after the epoch, or null if one does not fit. */
  static @Nullable LongVector scaled(
      long @Nullable [] amounts, int count, long unit, long[] millis) {
    if (amounts == null) {
      return null;
    }
    long limit = MAX_DAYS * DAY / unit;
    for (int i = 0; i < count; i++) {
      if (Math.abs(amounts[i]) > limit) {
        return null;
      }
      millis[i] = amounts[i] == NULL ? NULL : amounts[i] * unit;
    }
    return new LongVector(LongVector.Meaning.DATETIME, millis, count);
  }

  /** The dates of maps with a year, and perhaps a month and then a day. */
  private static @Nullable LongVector fromCalendar(StructVector maps, Object owner, Worker worker) {
    int given = maps.fields.length;
    if (maps.keys == null
        || given > CALENDAR.size()
        || !maps.keys.containsAll(CALENDAR.subList(0, given))) {
      return null;
    }
    // A key holds the year above four bits for the month and five for the day.
    long[] keys = Selections.filled(given == 1 ? 1L << 5 | 1 : given == 2 ? 1L : 0L, maps.size);
    for (int part = 0; part < given; part++) {
      long[] values = presentIntegers(maps.fields[maps.keys.indexOf(CALENDAR.get(part))]);
      int shift = part == 0 ? 9 : part == 1 ? 5 : 0;
      int bits = part == 0 ? 20 : part == 1 ? 4 : 5;
      for (int i = 0; i < keys.length; i++) {
        if (values == null || values[i] >>> bits != 0) {
          return null;
        }
        keys[i] |= values[i] << shift;
      }
    }
    LongUnaryOperator day =
        key ->
            Times.checked(() -> LocalDate.of((int) key >>> 9, (int) key >>> 5 & 15, (int) key & 31))
                .toEpochDay();
    CalendarCache cache = CalendarCache.of(owner, null, day, worker);
    for (int i = 0; i < keys.length; i++) {
      keys[i] = cache.get(keys[i]);
    }
    return new LongVector(LongVector.Meaning.DATE, keys, keys.length);
  }

  /** Times of another zone are rounded by its clocks, and the results are what those show. */
  private static @Nullable LongVector truncate(
      Vector[] operands, boolean withClock, Object owner, Worker worker) {
    if (operands.length != 2
        || !(Kernel.scalar(operands[0]) instanceof String unit)
        || !(local(operands[1], worker) instanceof LongVector times && isTime(times))) {
      return null;
    }
    int[] ofClock = withClock ? CLOCK.get(unit.toLowerCase(Locale.ROOT)) : null;
    if (ofClock == null) {
      LongUnaryOperator first =
          day -> Truncation.firstDayOf(unit, LocalDate.ofEpochDay(day)).toEpochDay();
      LongVector days =
          CalendarCache.of(owner, unit, first, worker)
              .ofDays(times, LongVector.Meaning.DATE, worker);
      return withClock ? asDatetimes(days, worker) : days;
    } else if (times.meaning == LongVector.Meaning.DATE) {
      return asDatetimes(times, worker);
    }
    long[] starts = worker.pool().longs(times.size);
    for (int i = 0; i < times.size; i++) {
      long time = times.values[i];
      starts[i] =
          time == NULL
              ? NULL
              : dayOf(time) * DAY + (long) unitsOfDay(time, ofClock[0]) * ofClock[0];
    }
    return new LongVector(LongVector.Meaning.DATETIME, starts, times.size);
  }
}
