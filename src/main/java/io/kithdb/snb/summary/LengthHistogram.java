package io.kithdb.snb.summary;

import io.kithdb.graph.QueryAbortedException;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The number of messages and the sum of their lengths, by year, by kind and by bucket of length.
 * Each bucket ends at twice the length of the one before, and the last has no end.
 */
public final class LengthHistogram {
  private static final long DAY = 86_400_000;
  private static final int FIRST_END = 40;
  private static final int BUCKETS = 4;

  /** A year has the buckets of posts, and then those of comments. */
  private static final int CELLS = 2 * BUCKETS;

  /** The years that have occurred, the latest first. There are mostly one or two. */
  private int[] years = {};

  /** For each year, the counts of its cells and then the sums of their lengths. */
  private long[][] totals = {};

  /**
   * Adds the first messages of some arrays.
   *
   * @param parents negative for posts
   * @param sign 1, or -1 to take the messages away
   */
  void add(long[] dates, int[] parents, int[] lengths, int count, int sign) {
    for (int i = 0; i < count; ) {
      int year = LocalDate.ofEpochDay(Math.floorDiv(dates[i], DAY)).getYear();
      long start = startOf(year);
      long end = startOf(year + 1);
      long[] cells = totalsOf(year);
      for (; i < count && dates[i] >= start && dates[i] < end; i++) {
        int cell = (BUCKETS & ~(parents[i] >> 31)) + bucket(lengths[i]);
        cells[cell] += sign;
        cells[CELLS + cell] += (long) sign * lengths[i];
      }
    }
  }

  void addAll(LengthHistogram other) {
    for (int i = 0; i < other.years.length; i++) {
      long[] cells = totalsOf(other.years[i]);
      for (int cell = 0; cell < cells.length; cell++) {
        cells[cell] += other.totals[i][cell];
      }
    }
  }

  /** See {@link MessageTotals#withContent}. */
  <T> List<T> groups(int[] limits, GroupFactory<T> factory) {
    List<T> groups = new ArrayList<>();
    for (int i = 0; i < years.length; i++) {
      addGroups(i, false, limits, factory, groups);
      addGroups(i, true, limits, factory, groups);
    }
    return Collections.unmodifiableList(groups);
  }

  private <T> void addGroups(
      int index, boolean isComment, int[] limits, GroupFactory<T> factory, List<T> groups) {
    int year = years[index];
    int first = isComment ? BUCKETS : 0;
    for (int category = 0, cell = first; category <= limits.length; category++) {
      int end = first + (category < limits.length ? bucketsBelow(limits[category]) : BUCKETS);
      long count = 0;
      long totalLength = 0;
      for (; cell < end; cell++) {
        count += totals[index][cell];
        totalLength += totals[index][CELLS + cell];
      }
      if (count > 0) {
        groups.add(factory.create(year, isComment, category, asInt(count, year), totalLength));
      }
    }
  }

  /** Appends each year, followed by its totals. */
  void writeTo(LongArrayList out) {
    for (int i = 0; i < years.length; i++) {
      out.add(years[i]);
      out.addElements(out.size(), totals[i]);
    }
  }

  /** Adds what {@link #writeTo} has written, from a position to the end of an array. */
  void addWritten(long[] numbers, int from) {
    for (int at = from; at < numbers.length; ) {
      long[] cells = totalsOf((int) numbers[at++]);
      for (int cell = 0; cell < cells.length; cell++) {
        cells[cell] += numbers[at++];
      }
    }
  }

  long sizeInBytes() {
    return 56 + years.length * (24L + 2 * CELLS * Long.BYTES);
  }

  /** Without a branch, since neighbouring messages differ at random. */
  private static int bucket(int length) {
    return ((FIRST_END - 1 - length) >>> 31)
        + ((2 * FIRST_END - 1 - length) >>> 31)
        + ((4 * FIRST_END - 1 - length) >>> 31);
  }

  private static int bucketsBelow(int limit) {
    if (bucket(limit) == bucket(limit - 1)) {
      throw new IllegalArgumentException("no bucket of lengths ends at " + limit);
    }
    return bucket(limit);
  }

  /** Only the totals of several shards can be too large. */
  private static int asInt(long count, int year) {
    if (count > Integer.MAX_VALUE) {
      throw new QueryAbortedException(
          QueryAbortedException.Reason.RESULT_TOO_LARGE,
          "a group of " + year + " has more messages than the int of a row can count");
    }
    return (int) count;
  }

  private static long startOf(int year) {
    return LocalDate.ofYearDay(year, 1).toEpochDay() * DAY;
  }

  private long[] totalsOf(int year) {
    int at = 0;
    while (at < years.length && years[at] > year) {
      at++;
    }
    if (at == years.length || years[at] != year) {
      int later = years.length - at;
      years = Arrays.copyOf(years, years.length + 1);
      totals = Arrays.copyOf(totals, years.length);
      System.arraycopy(years, at, years, at + 1, later);
      System.arraycopy(totals, at, totals, at + 1, later);
      years[at] = year;
      totals[at] = new long[2 * CELLS];
    }
    return totals[at];
  }

  /** Makes the caller's record of one group. */
  @FunctionalInterface
  public interface GroupFactory<T> {
    T create(int year, boolean isComment, int category, int count, long totalLength);
  }
}
