package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Puts rows in the order of their keys, and rows with equal keys in the order in which they came.
 * It sorts by one key at a time, and reads a later key only for the wanted rows that tie so far.
 * Large inputs are cut into ranges of keys, which the query's threads sort side by side.
 */
final class RowSorter {
  /** The least rows that are worth a thread. */
  private static final int TASK_ROWS = 1 << 12;

  private static final int MAX_TASKS = 64;

  /** A row's index and rank, and their copies during a pass. */
  private static final int ROW_BYTES = 24;

  private final KeySource source;
  private final boolean[] descending;

  RowSorter(KeySource source, boolean[] descending) {
    this.source = source;
    this.descending = descending;
  }

  /** A sorter whose keys are some columns. */
  static RowSorter of(Vector[] keys, boolean[] descending) {
    return new RowSorter((key, rows, worker) -> pick(keys[key], rows), descending);
  }

  /** The values of a column at some rows, without a copy if those are all rows in order. */
  static Vector pick(Vector column, int[] rows) {
    return rows.length == column.size && NodeVector.ascend(rows, rows.length)
        ? column
        : column.gather(rows, rows.length);
  }

  /** Of the rows from 0 to below a size, those that come at the places {@code [first, last)}. */
  int[] page(int size, int first, int last, Worker worker) {
    int[] rows = Selections.range(0, size);
    sort(rows, new SortRanges().add(0, size, first, last), worker);
    return last - first == size ? rows : Arrays.copyOfRange(rows, first, last);
  }

  /** Sorts some ranges of an array of rows. The places that are not wanted lose their meaning. */
  void sort(int[] rows, SortRanges ranges, Worker worker) {
    worker.reserve((long) ROW_BYTES * ranges.rows());
    sort(0, rows, ranges, worker);
  }

  private void sort(int key, int[] rows, SortRanges ranges, Worker worker) {
    if (key == descending.length || ranges.size() == 0) {
      return;
    } else if (ranges.rows() < rows.length) {
      int[] packed = ranges.read(rows);
      sort(key, packed, ranges.packed(), worker);
      ranges.write(packed, rows);
      return;
    }
    boolean shared = rows.length >= 2 * TASK_ROWS && worker.work().parallelism() > 1;
    if (shared && key > 0 && ranges.shares(shareOf(ranges)).size() > 1) {
      share(ranges, worker, (own, some) -> sort(key, rows, some, own));
      return;
    }
    KeySorter sorter =
        KeySorter.of(source.values(key, rows, worker), descending[key], rows, worker);
    if (shared) {
      share(
          sorter.split(ranges, worker),
          worker,
          (own, some) -> sort(key + 1, rows, sorter.sort(some, own), own));
    } else {
      sort(key + 1, rows, sorter.sort(ranges, worker), worker);
    }
  }

  private static int shareOf(SortRanges ranges) {
    return Math.max(TASK_ROWS, ranges.rows() / MAX_TASKS);
  }

  private static void share(SortRanges ranges, Worker worker, BiConsumer<Worker, SortRanges> task) {
    List<SortRanges> shares = ranges.shares(shareOf(ranges));
    worker.forEach(shares.size(), (own, index) -> task.accept(own, shares.get(index)));
  }

  /** Gives the keys. Several threads may call it at once. */
  @FunctionalInterface
  interface KeySource {
    /** The values of a key for some rows. It must not keep the array. */
    Vector values(int key, int[] rows, Worker worker);
  }
}
