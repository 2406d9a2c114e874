package io.kithdb.engine.sort;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stable radix sort of rows by long ranks, most significant digit first. Each pass deals the rows
 * into even ranges between their least and greatest rank, so bits that they share cost nothing.
 *
 * <p>Only a window of places is put in order, and what lies outside it afterwards has no meaning.
 * So a page of k among n rows takes about the time of n + k, wherever it is. An object belongs to
 * one thread, but several may work on different ranges of the same arrays.
 */
public final class BucketSorter {
  private static final int INSERTION_LIMIT = 16;

  /** A pass writes to so few buckets that the end of each stays in the cache. */
  private static final int DIGIT_BITS = 11;

  private final long[] ranks;
  private final int[] rows;
  private final TieListener listener;
  private long[] dealtRanks = LongArrays.EMPTY_ARRAY;
  private int[] dealtRows = IntArrays.EMPTY_ARRAY;

  /** Sorts two arrays together, by the first. */
  public BucketSorter(long[] ranks, int[] rows, TieListener listener) {
    this.ranks = ranks;
    this.rows = rows;
    this.listener = listener;
  }

  /** Gives the places {@code [first, last)} the rows that a sort of {@code [from, to)} would. */
  public void sort(int from, int to, int first, int last) {
    if (to - from <= INSERTION_LIMIT) {
      finish(from, to, first, last);
      return;
    }
    int[] bounds = deal(from, to, first, last);
    if (bounds == null) {
      listener.tie(from, to, Math.max(from, first), Math.min(to, last));
      return;
    }
    int done = bounds[0];
    for (int bucket = 1; bucket < bounds.length; bucket++) {
      if (bounds[bucket] - bounds[bucket - 1] > INSERTION_LIMIT) {
        finish(done, bounds[bucket - 1], first, last);
        sort(bounds[bucket - 1], bounds[bucket], first, last);
        done = bounds[bucket];
      }
    }
    finish(done, bounds[bounds.length - 1], first, last);
  }

  /**
   * Makes one pass of {@link #sort}. Returns the bounds of the buckets that reach into the window,
   * some of which may be empty, or null if all ranks are equal.
   */
  public int @Nullable [] deal(int from, int to, int first, int last) {
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      if (ranks[i] < least) {
        least = ranks[i];
      }
      if (ranks[i] > most) {
        most = ranks[i];
      }
    }
    listener.spend(to - from);
    if (least == most) {
      return null;
    }
    // Distances from the least rank have no sign.
    int bits = Math.min(DIGIT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(to - from));
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(most - least) - bits);
    int[] starts = new int[(int) ((most - least) >>> shift) + 2];
    for (int i = from; i < to; i++) {
      starts[1 + (int) ((ranks[i] - least) >>> shift)]++;
    }
    starts[0] = from;
    int low = 0;
    int high = 0;
    for (int bucket = 1; bucket < starts.length; bucket++) {
      high = starts[bucket - 1] < last ? bucket : high;
      starts[bucket] += starts[bucket - 1];
      low = starts[bucket] <= first ? bucket : low;
    }
    int[] bounds = Arrays.copyOfRange(starts, low, high + 1);
    move(from, to, least, shift, low, bounds);
    return bounds;
  }

  /** Moves the rows of the buckets from a lowest one on to within their bounds. */
  private void move(int from, int to, long least, int shift, int low, int[] bounds) {
    int buckets = bounds.length - 1;
    int start = bounds[0];
    int count = bounds[buckets] - start;
    if (dealtRows.length < count) {
      dealtRanks = new long[count];
      dealtRows = new int[count];
    }
    int[] next = bounds.clone();
    for (int i = from; i < to; i++) {
      int bucket = (int) ((ranks[i] - least) >>> shift) - low;
      if (bucket >= 0 && bucket < buckets) {
        int place = next[bucket]++ - start;
        dealtRanks[place] = ranks[i];
        dealtRows[place] = rows[i];
      }
    }
    System.arraycopy(dealtRanks, 0, ranks, start, count);
    System.arraycopy(dealtRows, 0, rows, start, count);
  }

  /** Sorts a range in which no row is far from its place, and reports its ties. */
  private void finish(int from, int to, int first, int last) {
    boolean tied = false;
    for (int i = from + 1; i < to; i++) {
      long rank = ranks[i];
      if (rank <= ranks[i - 1]) {
        int row = rows[i];
        int at = i;
        for (; at > from && rank < ranks[at - 1]; at--) {
          ranks[at] = ranks[at - 1];
          rows[at] = rows[at - 1];
        }
        ranks[at] = rank;
        rows[at] = row;
        tied |= at > from && rank == ranks[at - 1];
      }
    }
    for (int start = from, end; tied && start < Math.min(to, last); start = end) {
      end = start + 1;
      while (end < to && ranks[end] == ranks[start]) {
        end++;
      }
      if (end - start > 1 && end > first) {
        listener.tie(start, end, Math.max(start, first), Math.min(end, last));
      }
    }
  }

  /** What a sort tells its caller. */
  public interface TieListener {
    /**
     * The rows in {@code [from, to)} have equal ranks and are in their original order. The sort is
     * done with them, and {@code [first, last)} is their part of the window.
     */
    void tie(int from, int to, int first, int last);

    /** Counts rows that were read. It may throw to stop the sort. */
    void spend(int rows);
  }
}
