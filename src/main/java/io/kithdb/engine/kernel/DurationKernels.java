package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.Function;
import io.kithdb.engine.vector.DurationVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.StructVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.ZonedVector;
import io.kithdb.value.ValueException;
import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The loops that measure and make durations, read their fields, and add them to times. */
final class DurationKernels {
  private static final long NULL = LongVector.NULL;
  private static final long DAY = TimeKernels.DAY;

  private static final Map<String, Unit> UNITS =
      Map.ofEntries(
          Map.entry("years", new Unit(Part.MONTHS, 12, 0)),
          Map.entry("quarters", new Unit(Part.MONTHS, 3, 0)),
          Map.entry("months", new Unit(Part.MONTHS, 1, 0)),
          Map.entry("weeks", new Unit(Part.DAYS, 7, 0)),
          Map.entry("days", new Unit(Part.DAYS, 1, 0)),
          Map.entry("hours", new Unit(Part.SECONDS, 3600, 0)),
          Map.entry("minutes", new Unit(Part.SECONDS, 60, 0)),
          Map.entry("seconds", new Unit(Part.SECONDS, 1, 0)),
          Map.entry("milliseconds", new Unit(Part.MILLIS, 1, 0)),
          Map.entry("quartersofyear", new Unit(Part.MONTHS, 3, 4)),
          Map.entry("monthsofyear", new Unit(Part.MONTHS, 1, 12)),
          Map.entry("monthsofquarter", new Unit(Part.MONTHS, 1, 3)),
          Map.entry("daysofweek", new Unit(Part.DAYS, 1, 7)),
          Map.entry("minutesofhour", new Unit(Part.SECONDS, 60, 60)),
          Map.entry("secondsofminute", new Unit(Part.SECONDS, 1, 60)));

  private DurationKernels() {}

  /** The kernel of a function, if it is one of these. */
  static @Nullable Kernel of(Function function) {
    return switch (function) {
      case DURATION ->
          (operands, count, worker) ->
              operands[0] instanceof StructVector maps ? fromUnits(maps) : null;
      case DURATION_BETWEEN, DURATION_IN_MONTHS, DURATION_IN_DAYS, DURATION_IN_SECONDS ->
          (operands, count, worker) -> {
            // Days and months are counted in the zone of the start.
            LongVector from =
                function == Function.DURATION_IN_SECONDS
                    ? instants(operands[0], operands[1], worker)
                    : TimeKernels.asDatetimes(operands[0], worker);
            LongVector to = instants(operands[1], operands[0], worker);
            return from == null || to == null ? null : between(function, from, to, count, worker);
          };
      default -> null;
    };
  }

  /** The instants of one side, or null. A date would take the zone of the other side. */
  private static @Nullable LongVector instants(Vector times, Vector other, Worker worker) {
    return times instanceof ZonedVector
        ? ZoneKernels.instantsOf(other) == null ? null : ZoneKernels.instantsOf(times)
        : TimeKernels.asDatetimes(times, worker);
  }

  /** A field, whose name is in lower case. */
  static @Nullable Vector field(DurationVector durations, String name, Worker worker) {
    Unit unit = UNITS.get(name);
    if (unit == null) {
      return null;
    }
    long[] part =
        unit.part == Part.MONTHS
            ? durations.months
            : unit.part == Part.DAYS ? durations.days : durations.millis;
    long[] fields = worker.pool().longs(durations.size);
    for (int i = 0; i < durations.size; i++) {
      long amount =
          part == null ? 0 : unit.part == Part.SECONDS ? Math.floorDiv(part[i], 1000) : part[i];
      amount = unit.size == 1 ? amount : Calculations.quotient(amount, unit.size);
      fields[i] = durations.isNull(i) ? NULL : unit.cycle == 0 ? amount : amount % unit.cycle;
    }
    return new LongVector(LongVector.Meaning.INTEGER, fields, durations.size);
  }

  /** Times plus durations, or less them if the sign is -1. The owner keeps a cache. */
  static @Nullable Vector shift(
      LongVector times, int sign, Vector amounts, int count, Object owner, Worker worker) {
    DurationVector durations = DurationVector.of(amounts);
    if (durations == null) {
      return null;
    }
    boolean hasClock = times.meaning != LongVector.Meaning.DATE;
    long[] results = worker.pool().longs(count);
    if (durations.size == 1
        && times.size == count
        && durations.months == null
        && !durations.isNull(0)) {
      long step = step(durations, 0, sign, hasClock);
      for (int i = 0; i < count; i++) {
        results[i] = times.values[i] == NULL ? NULL : times.values[i] + step;
      }
    } else {
      shiftEach(times, sign, durations, results, count, owner, worker);
    }
    long bits = 0;
    for (int i = 0; i < count; i++) {
      bits |= Math.abs(results[i]);
    }
    long limit = hasClock ? LongVector.MAX_MILLIS / 2 : TimeKernels.MAX_DAYS;
    return (bits & ~NULL) < limit ? new LongVector(times.meaning, results, count) : null;
  }

  private static void shiftEach(
      LongVector times,
      int sign,
      DurationVector durations,
      long[] results,
      int count,
      Object owner,
      Worker worker) {
    boolean hasClock = times.meaning != LongVector.Meaning.DATE;
    int timeMask = Kernel.mask(times);
    int mask = Kernel.mask(durations);
    long usual = sign * durations.months(0);
    CalendarCache later = CalendarCache.of(owner, usual, day -> daysIn(usual, day), worker);
    for (int i = 0; i < count; i++) {
      long time = times.values[i & timeMask];
      if (time == NULL || durations.isNull(i & mask)) {
        results[i] = NULL;
        continue;
      }
      long months = sign * durations.months(i & mask);
      long day = hasClock ? TimeKernels.dayOf(time) : time;
      long days = months == 0 ? 0 : months == usual ? later.get(day) : daysIn(months, day);
      results[i] =
          time + (hasClock ? days * DAY : days) + step(durations, i & mask, sign, hasClock);
    }
  }

  /**
   * The days and the rest of a duration, in milliseconds, or in the whole days that a date takes.
   */
  private static long step(DurationVector durations, int index, int sign, boolean hasClock) {
    long days = sign * durations.days(index);
    long millis = sign * durations.millis[index];
    return hasClock ? days * DAY + millis : days + Math.floorDiv(millis, 1000) / (DAY / 1000);
  }

  /** The days from one until some months later. */
  private static long daysIn(long months, long day) {
    if (Math.abs(months) > Integer.MAX_VALUE / 32 || Math.abs(day) > TimeKernels.MAX_DAYS) {
      throw new ValueException("the time is too far off for a vector");
    }
    return LocalDate.ofEpochDay(day).plusMonths(months).toEpochDay() - day;
  }

  private static Vector between(
      Function function, LongVector from, LongVector to, int count, Worker worker) {
    int fromMask = Kernel.mask(from);
    int toMask = Kernel.mask(to);
    boolean hasMonths =
        function == Function.DURATION_BETWEEN || function == Function.DURATION_IN_MONTHS;
    boolean hasDays =
        function == Function.DURATION_BETWEEN || function == Function.DURATION_IN_DAYS;
    boolean hasRest =
        function == Function.DURATION_BETWEEN || function == Function.DURATION_IN_SECONDS;
    CalendarCache places =
        hasMonths
            ? CalendarCache.of(DurationKernels.class, null, DurationKernels::placeOf, worker)
            : null;
    long[] months = hasMonths ? new long[count] : null;
    long[] days = hasDays ? new long[count] : null;
    long[] millis = new long[count];
    for (int i = 0; i < count; i++) {
      long start = from.values[i & fromMask];
      long end = to.values[i & toMask];
      if (start == NULL || end == NULL) {
        millis[i] = NULL;
        continue;
      }
      if (months != null && places != null) {
        months[i] = wholeMonths(start, end, places);
        start += hasDays && months[i] != 0 ? DAY * daysIn(months[i], TimeKernels.dayOf(start)) : 0;
      }
      if (days != null) {
        days[i] = (end - start) / DAY;
        start += days[i] * DAY;
      }
      millis[i] = hasRest ? end - start : 0;
    }
    return new DurationVector(months, days, millis, count);
  }

  /** A last day that is not complete does not count. */
  private static long wholeMonths(long start, long end, CalendarCache places) {
    long first = TimeKernels.dayOf(start);
    return (places.get(first + (end - start) / DAY) - places.get(first)) / 32;
  }

  /** The place of a day in a calendar whose months all have 32 days. */
  private static long placeOf(long day) {
    LocalDate date = LocalDate.ofEpochDay(day);
    return (date.getYear() * 12L + date.getMonthValue()) * 32 + date.getDayOfMonth();
  }

  /** The durations of maps such as {@code {days: n}}, if all amounts are integers. */
  private static @Nullable Vector fromUnits(StructVector maps) {
    long[] months = new long[maps.size];
    long[] days = new long[maps.size];
    long[] millis = new long[maps.size];
    for (int field = 0; field < maps.fields.length; field++) {
      Unit unit = maps.keys == null ? null : UNITS.get(maps.keys.get(field));
      long[] amounts = TimeKernels.presentIntegers(maps.fields[field]);
      if (unit == null || unit.cycle != 0 || amounts == null) {
        return null;
      }
      long[] part = unit.part == Part.MONTHS ? months : unit.part == Part.DAYS ? days : millis;
      long factor = unit.part == Part.SECONDS ? 1000 * unit.size : unit.size;
      long limit =
          (part == millis ? DurationVector.MAX_MILLIS : DurationVector.MAX_DAYS) / 8 / factor;
      for (int i = 0; i < maps.size; i++) {
        if (Math.abs(amounts[i]) > limit) {
          return null;
        }
        part[i] += amounts[i] * factor;
      }
    }
    return new DurationVector(months, days, millis, maps.size);
  }

  private enum Part {
    MONTHS,
    DAYS,
    SECONDS,
    MILLIS
  }

  /** So many of a part of a duration. A field with a cycle is the remainder by that. */
  private record Unit(Part part, long size, long cycle) {}
}
