package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.LongVector;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Objects;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The results of a function of a day, or of another number that few rows differ in. It lets {@code
 * java.time} define the calendar, at the cost of one look-up for each row.
 */
final class CalendarCache {
  /** Any eleven years of days have an entry each. */
  private static final int ENTRIES = 1 << 12;

  /** The entries are made once this many results have been computed without them. */
  private static final int MIN_CALLS = 128;

  /** The days that a table may span, and the rows that must have come for each. */
  private static final int MAX_DAYS = 1 << 13;

  private static final int ROWS_PER_DAY = 16;

  private final LongUnaryOperator function;
  private final @Nullable Object argument;

  /** Keys and results in turn, with one entry at first. An empty one has a key of another entry. */
  private long[] entries = {LongVector.NULL, LongVector.NULL};

  private int calls;

  /** The results for all days from one on, in which times are looked up without a branch. */
  private long[] byDay = LongArrays.EMPTY_ARRAY;

  private long firstDay;
  private long rows;

  private CalendarCache(LongUnaryOperator function, @Nullable Object argument) {
    this.function = function;
    this.argument = argument;
  }

  /** The cache that a thread has for a kernel, which is a new one if the argument has changed. */
  static CalendarCache of(
      Object kernel, @Nullable Object argument, LongUnaryOperator function, Worker worker) {
    @Nullable CalendarCache[] held =
        worker.state(kernel, CalendarCache[].class, () -> new CalendarCache[1]);
    CalendarCache cache = held[0];
    if (cache == null || !Objects.equals(cache.argument, argument)) {
      cache = new CalendarCache(function, argument);
      held[0] = cache;
    }
    return cache;
  }

  /** A cache for one loop. */
  static CalendarCache unshared(LongUnaryOperator function) {
    return new CalendarCache(function, null);
  }

  /** The result for a key, which must not be null. */
  long get(long key) {
    long[] table = entries;
    int at = 2 * (int) key & (table.length - 2);
    return table[at] == key ? table[at + 1] : learn(key);
  }

  /**
   * The result for the day of each date or datetime, and null for null. Rows in date order mostly
   * share their month and year, and then the vector has just that one value.
   */
  LongVector ofDays(LongVector times, LongVector.Meaning meaning, Worker worker) {
    long[] values = times.values;
    boolean areDays = times.meaning == LongVector.Meaning.DATE;
    if (!areDays && varyWithinTable(values, times.size)) {
      return new LongVector(meaning, lookUp(values, times.size, worker), times.size);
    }
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = 0; i < times.size; i++) {
      least = Math.min(least, values[i]);
      most = Math.max(most, values[i]);
    }
    long first = areDays ? least : TimeKernels.dayOf(least);
    long last = areDays ? most : TimeKernels.dayOf(most);
    boolean covered = least != LongVector.NULL && cover(first, last, times.size);
    if (covered && isConstant(first, last)) {
      return new LongVector(meaning, new long[] {byDay[(int) (first - firstDay)]}, 1);
    }
    if (covered && !areDays) {
      return new LongVector(meaning, lookUp(values, times.size, worker), times.size);
    }
    long[] results = worker.pool().longs(times.size);
    for (int i = 0; i < times.size; i++) {
      long time = values[i];
      results[i] = time == LongVector.NULL ? time : get(areDays ? time : TimeKernels.dayOf(time));
    }
    return new LongVector(meaning, results, times.size);
  }

  /** Whether the table covers some datetimes, and three of them show that their results differ. */
  private boolean varyWithinTable(long[] millis, int count) {
    long start = firstDay * TimeKernels.DAY;
    long span = byDay.length * TimeKernels.DAY - 1;
    long outside = count == 0 ? -1 : 0;
    for (int i = 0; i < count; i++) {
      outside |= (millis[i] - start) | (span - (millis[i] - start));
    }
    if (outside < 0) {
      return false;
    }
    long first = byDay[dayAt(millis[0] - start)];
    return first != byDay[dayAt(millis[count / 2] - start)]
        || first != byDay[dayAt(millis[count - 1] - start)];
  }

  /** The result of the few days from the first time to the last, if all times lie in those. */
  private long[] lookUp(long[] millis, int count, Worker worker) {
    long[] results = worker.pool().longs(count);
    long[] table = byDay;
    long start = firstDay * TimeKernels.DAY;
    for (int i = 0; i < count; i++) {
      results[i] = table[dayAt(millis[i] - start)];
    }
    return results;
  }

  /** A day is 1024 times an odd number, and what is left of the table's span fits an int. */
  private static int dayAt(long millis) {
    return (int) (millis >>> 10) / (int) (TimeKernels.DAY >>> 10);
  }

  /** Makes the table reach over some days, unless the rows so far are too few to pay for that. */
  private boolean cover(long first, long last, int count) {
    rows += count;
    long from = byDay.length == 0 ? first : Math.min(first, firstDay);
    long to = byDay.length == 0 ? last : Math.max(last, firstDay + byDay.length - 1);
    if (to - from >= Math.min(MAX_DAYS, rows / ROWS_PER_DAY) || count == 0) {
      return false;
    } else if (to - from >= byDay.length) {
      long[] wider = new long[(int) (to - from + 1)];
      int kept = byDay.length == 0 ? 0 : (int) (firstDay - from);
      System.arraycopy(byDay, 0, wider, kept, byDay.length);
      for (int day = 0; day < kept; day++) {
        wider[day] = function.applyAsLong(from + day);
      }
      for (int day = kept + byDay.length; day < wider.length; day++) {
        wider[day] = function.applyAsLong(from + day);
      }
      byDay = wider;
      firstDay = from;
    }
    return true;
  }

  private boolean isConstant(long first, long last) {
    int day = (int) (last - firstDay);
    while (day > first - firstDay && byDay[day] == byDay[day - 1]) {
      day--;
    }
    return day == first - firstDay;
  }

  private long learn(long key) {
    long result = function.applyAsLong(key);
    if (calls < MIN_CALLS && ++calls == MIN_CALLS) {
      entries = new long[2 * ENTRIES];
      entries[0] = 1;
    }
    int at = 2 * (int) key & (entries.length - 2);
    entries[at] = key;
    entries[at + 1] = result;
    return result;
  }
}
