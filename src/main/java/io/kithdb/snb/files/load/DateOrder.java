package io.kithdb.snb.files.load;

import io.kithdb.column.KeyValueSorter;
import io.kithdb.column.Permutations;
import io.kithdb.graph.Workers;
import java.util.List;
import java.util.stream.Stream;

/**
 * The records of a table, sorted stably by date and id on all workers. They are dealt into periods
 * of equal length, and each period is then small enough to be sorted in the cache.
 */
final class DateOrder {
  private static final int PERIOD_BITS = 8;
  private static final int PERIODS = 1 << PERIOD_BITS;
  private static final int SLICE_RECORDS = 1 << 16;

  /** The date of each row. */
  final long[] dates;

  /** The record of each row. */
  final int[] records;

  private final long earliest;
  private final int shift;

  DateOrder(long[] unsorted, long[] ids, Workers workers) {
    long[] range = rangeOf(unsorted);
    this.earliest = range[0];
    this.shift =
        Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(range[1] - range[0]) - PERIOD_BITS);
    this.dates = new long[unsorted.length];
    this.records = new int[unsorted.length];

    int[][] cursors = new int[unsorted.length / SLICE_RECORDS + 1][PERIODS];
    workers.forEach(cursors.length, (worker, slice) -> count(unsorted, slice, cursors[slice]));
    int[] starts = allocate(cursors);
    workers.forEach(cursors.length, (worker, slice) -> deal(unsorted, slice, cursors[slice]));
    List<KeyValueSorter> sorters =
        Stream.generate(KeyValueSorter::new).limit(workers.parallelism()).toList();
    workers.forEach(
        PERIODS,
        (worker, period) -> sort(sorters.get(worker), starts[period], starts[period + 1], ids));
  }

  private static long[] rangeOf(long[] dates) {
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    for (long date : dates) {
      min = Math.min(min, date);
      max = Math.max(max, date);
    }
    return new long[] {min, max};
  }

  private void count(long[] unsorted, int slice, int[] counts) {
    for (int record = slice * SLICE_RECORDS, end = endOf(slice); record < end; record++) {
      counts[period(unsorted[record])]++;
    }
  }

  /** Turns each slice's counts into its first row in each period. Returns the periods' starts. */
  private static int[] allocate(int[][] slices) {
    int[] starts = new int[PERIODS + 1];
    int row = 0;
    for (int period = 0; period < PERIODS; period++) {
      for (int[] slice : slices) {
        int count = slice[period];
        slice[period] = row;
        row += count;
      }
      starts[period + 1] = row;
    }
    return starts;
  }

  private void deal(long[] unsorted, int slice, int[] cursors) {
    for (int record = slice * SLICE_RECORDS, end = endOf(slice); record < end; record++) {
      int row = cursors[period(unsorted[record])]++;
      dates[row] = unsorted[record];
      records[row] = record;
    }
  }

  private void sort(KeyValueSorter sorter, int from, int to, long[] ids) {
    sorter.sort(dates, records, from, to);
    Permutations.breakTies(records, dates, from, to, ids);
  }

  private int period(long date) {
    return (int) ((date - earliest) >>> shift);
  }

  private int endOf(int slice) {
    return (int) Math.min(records.length, (slice + 1L) * SLICE_RECORDS);
  }
}
