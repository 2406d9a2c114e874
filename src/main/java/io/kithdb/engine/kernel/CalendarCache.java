package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.LongVector;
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

  private final LongUnaryOperator function;
  private final @Nullable Object argument;

  /** Keys and results in turn, with one entry at first. An empty one has a key of another entry. */
  private long[] entries = {LongVector.NULL, LongVector.NULL};

  private int calls;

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

  /** The result for a key, which must not be null. */
  long get(long key) {
    long[] table = entries;
    int at = 2 * (int) key & (table.length - 2);
    return table[at] == key ? table[at + 1] : learn(key);
  }

  /** The result for the day of each date or datetime, and null for null. */
  long[] ofDays(LongVector times, Worker worker) {
    long[] results = worker.pool().longs(times.size);
    long[] values = times.values;
    if (times.meaning == LongVector.Meaning.DATE) {
      for (int i = 0; i < times.size; i++) {
        results[i] = values[i] == LongVector.NULL ? LongVector.NULL : get(values[i]);
      }
    } else {
      for (int i = 0; i < times.size; i++) {
        results[i] =
            values[i] == LongVector.NULL ? LongVector.NULL : get(TimeKernels.dayOf(values[i]));
      }
    }
    return results;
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
