package io.kithdb.engine.op;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.Utf8Slice;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.sort.BucketSorter;
import io.kithdb.engine.sort.MergeSorter;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.TextVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.value.Ordering;
import io.kithdb.value.ValueSizes;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sorts ranges of rows by one key: by its {@link Ranks} if it has them, texts by seven bytes at a
 * time, and other values by comparing them. Threads may sort different ranges at once.
 */
final class KeySorter {
  /**
   * The bytes of a text in one rank. The eighth says how many of them it has, or that it goes on.
   */
  private static final int PREFIX_BYTES = 7;

  private static final int GOES_ON = PREFIX_BYTES + 1;

  /** A range that is longer than this is cut before threads share the ranges. */
  private static final int SPLIT_ROWS = 1 << 12;

  private final int[] rows;
  private final boolean descending;
  private final long[] ranks;

  /** What moves with the ranks: the rows themselves, or indexes of the values below. */
  private final int[] moved;

  private final int[] rowOfIndex;
  private final @Nullable TextVector texts;
  private final @Nullable Object @Nullable [] objects;

  private KeySorter(Vector values, boolean descending, int[] rows, Worker worker) {
    boolean ranked = Ranks.scaleOf(values) != null;
    this.rows = rows;
    this.descending = descending;
    this.ranks = ranked ? Ranks.of(values, descending, worker) : new long[rows.length];
    this.moved = ranked ? rows : Selections.range(0, rows.length);
    this.rowOfIndex = ranked ? rows : rows.clone();
    this.texts = ranked ? null : TextVector.of(values);
    this.objects = ranked || texts != null ? null : boxed(values, worker);
  }

  /** A sorter of an array of rows, which has the value of each. */
  static KeySorter of(Vector values, boolean descending, int[] rows, Worker worker) {
    KeySorter sorter = new KeySorter(values, descending, rows, worker);
    if (sorter.texts != null) {
      worker.forEach(
          (rows.length + SPLIT_ROWS - 1) / SPLIT_ROWS,
          (own, task) ->
              sorter.rankTexts(
                  task * SPLIT_ROWS, Math.min(rows.length, (task + 1) * SPLIT_ROWS), 0, own));
    }
    return sorter;
  }

  /** Cuts long ranges into shorter ones, which are then still to be sorted. */
  SortRanges split(SortRanges ranges, Worker worker) {
    SortRanges pieces = new SortRanges();
    BucketSorter radix = new BucketSorter(ranks, moved, new TiedRuns(worker));
    for (int range = 0; range < ranges.size(); range++) {
      int[] bounds = {ranges.from(range), ranges.to(range)};
      if (ranges.length(range) > SPLIT_ROWS) {
        bounds =
            Objects.requireNonNullElse(
                radix.deal(bounds[0], bounds[1], ranges.first(range), ranges.last(range)), bounds);
        copyRows(bounds[0], bounds[bounds.length - 1]);
      }
      for (int i = 1; i < bounds.length; i++) {
        pieces.add(bounds[i - 1], bounds[i], ranges.first(range), ranges.last(range));
      }
    }
    return pieces;
  }

  /** Sorts some ranges, and returns the wanted ranges of rows whose values are equal. */
  SortRanges sort(SortRanges ranges, Worker worker) {
    SortRanges ties;
    if (objects != null) {
      ties = compareObjects(ranges, objects, worker);
    } else {
      ties = sortRanks(ranges, worker);
      ties = texts == null ? ties : readOn(ties, worker);
    }
    for (int range = 0; range < ranges.size(); range++) {
      copyRows(ranges.from(range), ranges.to(range));
    }
    return ties;
  }

  private void copyRows(int from, int to) {
    for (int i = from; moved != rows && i < to; i++) {
      rows[i] = rowOfIndex[moved[i]];
    }
  }

  private SortRanges sortRanks(SortRanges ranges, Worker worker) {
    TiedRuns ties = new TiedRuns(worker);
    BucketSorter radix = new BucketSorter(ranks, moved, ties);
    for (int range = 0; range < ranges.size(); range++) {
      radix.sort(ranges.from(range), ranges.to(range), ranges.first(range), ranges.last(range));
    }
    worker.spend(ranges.rows());
    return ties.ranges;
  }

  /** Sorts texts whose first ranks are equal by their later bytes. */
  private SortRanges readOn(SortRanges firstTies, Worker worker) {
    SortRanges equal = new SortRanges();
    Deque<Prefix> pending = new ArrayDeque<>(List.of(new Prefix(firstTies, PREFIX_BYTES)));
    while (!pending.isEmpty()) {
      Prefix prefix = pending.pop();
      SortRanges ties = prefix.ties;
      for (int range = 0; range < ties.size(); range++) {
        int from = ties.from(range);
        int to = ties.to(range);
        if ((byte) (descending ? ~ranks[from] : ranks[from]) != GOES_ON) {
          equal.add(from, to, ties.first(range), ties.last(range));
          continue;
        }
        int offset = prefix.length;
        if (!rankTexts(from, to, offset, worker)
            && (byte) (descending ? ~ranks[from] : ranks[from]) == GOES_ON) {
          offset = commonPrefix(from, to, worker);
          rankTexts(from, to, offset, worker);
        }
        SortRanges one = new SortRanges().add(from, to, ties.first(range), ties.last(range));
        pending.push(new Prefix(sortRanks(one, worker), offset + PREFIX_BYTES));
      }
    }
    return equal;
  }

  /** Ranks some texts by their bytes from an offset on. Returns whether any two ranks differ. */
  private boolean rankTexts(int from, int to, int offset, Worker worker) {
    TextVector all = requireNonNull(texts);
    Utf8Slice slice = new Utf8Slice();
    long differences = 0;
    if (offset == 0) {
      all.prefetch(from, to);
    }
    for (int i = from; i < to; i++) {
      long rank = Long.MAX_VALUE;
      if (!all.isNull(moved[i])) {
        Utf8Slice text = all.readStart(moved[i], offset + GOES_ON, slice);
        rank =
            ((text.sortKey(offset) & ~0xFFL) | Math.min(text.length() - offset, GOES_ON))
                ^ Long.MIN_VALUE;
        worker.spend(1 + text.length() / Long.BYTES);
      }
      ranks[i] = descending ? ~rank : rank;
      differences |= ranks[i] ^ ranks[from];
    }
    return differences != 0;
  }

  private int commonPrefix(int from, int to, Worker worker) {
    TextVector all = requireNonNull(texts);
    Utf8Slice first = all.read(moved[from], new Utf8Slice());
    Utf8Slice slice = new Utf8Slice();
    int common = first.length();
    for (int i = from + 1; i < to; i++) {
      Utf8Slice text = all.read(moved[i], slice);
      int differs =
          Arrays.mismatch(
              first.bytes(),
              first.from(),
              first.from() + common,
              text.bytes(),
              text.from(),
              text.to());
      common = differs < 0 ? common : differs;
      worker.spend(1 + text.length() / Long.BYTES);
    }
    return common;
  }

  private SortRanges compareObjects(SortRanges ranges, @Nullable Object[] values, Worker worker) {
    IntComparator order = (left, right) -> compare(values[left], values[right], descending, worker);
    SortRanges ties = new SortRanges();
    for (int range = 0; range < ranges.size(); range++) {
      int to = ranges.to(range);
      MergeSorter.sort(moved, ranges.from(range), to, to, order);
      for (int start = ranges.from(range), end; start < ranges.last(range); start = end) {
        end = start + 1;
        while (end < to && order.compare(moved[start], moved[end]) == 0) {
          end++;
        }
        ties.add(start, end, ranges.first(range), ranges.last(range));
      }
    }
    return ties;
  }

  /** Compares two values in a direction, and counts the work. */
  static int compare(
      @Nullable Object left, @Nullable Object right, boolean descending, Worker worker) {
    worker.spend((int) Math.min(Integer.MAX_VALUE, ValueSizes.of(left) / Long.BYTES));
    return descending ? Ordering.compare(right, left) : Ordering.compare(left, right);
  }

  private static @Nullable Object[] boxed(Vector values, Worker worker) {
    @Nullable Object[] objects = new Object[values.size];
    for (int i = 0; i < objects.length; i++) {
      objects[i] = values.get(i);
      worker.spend(4);
    }
    return objects;
  }

  /** Ranges in each of which the texts start with the same bytes, or end within them. */
  private record Prefix(SortRanges ties, int length) {}

  private static final class TiedRuns implements BucketSorter.TieListener {
    final SortRanges ranges = new SortRanges();
    final Worker worker;

    TiedRuns(Worker worker) {
      this.worker = worker;
    }

    @Override
    public void tie(int from, int to, int first, int last) {
      ranges.add(from, to, first, last);
    }

    @Override
    public void spend(int rows) {
      worker.spend(rows);
    }
  }
}
