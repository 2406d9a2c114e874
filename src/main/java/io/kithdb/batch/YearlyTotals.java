package io.kithdb.batch;

import static io.kithdb.batch.Property.LENGTH;
import static io.kithdb.batch.Property.PARENT;

import io.kithdb.graph.Messages;
import io.kithdb.graph.Window;
import io.kithdb.store.view.WindowView;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Groups messages by year, by kind and by a band of length, and counts them and their lengths. */
public final class YearlyTotals implements Sink<YearlyTotals> {
  private static final long DAY = 86_400_000;
  private static final int COUNT_BITS = 15;
  private static final int MOST_PACKED = (1 << COUNT_BITS) - 1;
  private static final int COPIES = 4;

  private final Messages table;
  private final int[] bandLimits;
  private final int bands;
  private final NavigableMap<Integer, OneYear> years = new TreeMap<>();
  private final long[] packed;
  private @Nullable OneYear latest;

  /** Starts with no messages. Band n holds the lengths that reach just n of the limits. */
  public YearlyTotals(Messages table, int... bandLimits) {
    this.table = table;
    this.bandLimits = bandLimits.clone();
    this.bands = bandLimits.length + 1;
    this.packed = new long[2 * bands * COPIES];
  }

  /** The groups that have messages: the latest year first, then posts first, then by band. */
  public List<Group> groups() {
    List<Group> groups = new ArrayList<>();
    for (OneYear year : years.descendingMap().values()) {
      for (int cell = 0; cell < 2 * bands; cell++) {
        if (year.counts[cell] > 0) {
          groups.add(
              new Group(
                  year.number, cell >= bands, cell % bands, year.counts[cell], year.lengths[cell]));
        }
      }
    }
    return groups;
  }

  @Override
  public YearlyTotals emptyFor(Work work) {
    return new YearlyTotals(table, bandLimits);
  }

  @Override
  public void accept(Batch messages) {
    int size = messages.size;

    int[] lengths = messages.read(LENGTH, messages.work.column(size));
    int[] cells = messages.read(PARENT, messages.work.positions(size));
    for (int i = 0; i < size; i++) {
      cells[i] = bands & ~(cells[i] >> 31);
    }
    for (int limit : bandLimits) {
      for (int i = 0; i < size; i++) {
        cells[i] += (limit - 1 - lengths[i]) >>> 31;
      }
    }
    for (int from = 0, to; from < size; from = to) {
      OneYear year = yearOf(messages.rows[from]);
      to = year.endOfRun(messages.rows, from, Math.min(size, from + MOST_PACKED));
      add(year, cells, lengths, from, to);
    }
  }

  /**
   * A count and a total share one long. Neighbouring messages are mostly of one cell, so they take
   * turns among several copies of it, and no addition waits for the one before.
   */
  private void add(OneYear year, int[] cells, int[] lengths, int from, int to) {
    long[] sums = packed;
    for (int i = from; i < to; i++) {
      sums[cells[i] * COPIES + (i & (COPIES - 1))] += ((long) lengths[i] << COUNT_BITS) + 1;
    }
    for (int i = 0; i < sums.length; i++) {
      year.counts[i / COPIES] += (int) (sums[i] & MOST_PACKED);
      year.lengths[i / COPIES] += sums[i] >> COUNT_BITS;
      sums[i] = 0;
    }
  }

  private OneYear yearOf(int message) {
    if (latest == null || !latest.window.contains(message)) {
      long day = Math.floorDiv(table.creationDate(message), DAY);
      latest = year(LocalDate.ofEpochDay(day).getYear());
    }
    return latest;
  }

  @Override
  public void merge(YearlyTotals other) {
    for (OneYear theirs : other.years.values()) {
      OneYear own = year(theirs.number);
      for (int cell = 0; cell < 2 * bands; cell++) {
        own.counts[cell] += theirs.counts[cell];
        own.lengths[cell] += theirs.lengths[cell];
      }
    }
  }

  private OneYear year(int number) {
    OneYear year = years.get(number);
    if (year == null) {
      year = new OneYear(table, number, 2 * bands);
      years.put(number, year);
    }
    return year;
  }

  /** The messages of one year, kind and band. */
  public record Group(int year, boolean isComment, int band, int count, long totalLength) {}

  /** The totals of one year: the bands of posts, and then those of comments. */
  private static final class OneYear {
    final int number;
    final Window window;
    final int[] counts;
    final long[] lengths;

    OneYear(Messages table, int number, int cells) {
      this.number = number;
      window =
          table.createdBetween(
              LocalDate.ofYearDay(number, 1).toEpochDay() * DAY,
              LocalDate.ofYearDay(number + 1, 1).toEpochDay() * DAY);
      counts = new int[cells];
      lengths = new long[cells];
    }

    /** The end of the rows from an index on that are of this year. */
    int endOfRun(int[] rows, int from, int to) {
      // Rows out of date order give short runs, each of which must not read all that follow it.
      if (from == 0
          && window instanceof WindowView stored
          && stored.surelyContains(rows, from, to)) {
        return to;
      }
      int end = from;
      while (end < to && window.contains(rows[end])) {
        end++;
      }
      return end;
    }
  }
}
