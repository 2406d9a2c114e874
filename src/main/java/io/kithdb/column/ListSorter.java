package io.kithdb.column;

import it.unimi.dsi.fastutil.Arrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import org.jspecify.annotations.Nullable;

/** Sorts lists that lie in shared arrays by the order of a table. For one thread. */
final class ListSorter {
  private final int[] targets;
  private final long @Nullable [] payloads;
  private final RowDirectory order;
  private final KeyValueSorter sorter = new KeyValueSorter();
  private long[] keys = {};
  private int[] places = {};

  ListSorter(int[] targets, long @Nullable [] payloads, RowDirectory order) {
    this.targets = targets;
    this.payloads = payloads;
    this.order = order;
  }

  /** Sorts the entries {@code [from, to)}. */
  void sort(int from, int to) {
    int sorted = from + 1;
    while (sorted < to && order.compare(targets[sorted - 1], targets[sorted]) <= 0) {
      sorted++;
    }
    if (sorted < to && order.orderedRows() == order.rows()) {
      sortByRow(from, to - from);
    } else if (sorted < to) {
      Arrays.quickSort(
          from, to, (left, right) -> order.compare(targets[left], targets[right]), this::swap);
    }
  }

  /** In a table without a tail, a row's number is its place in the order. */
  private void sortByRow(int from, int size) {
    keys = LongArrays.grow(keys, size, 0);
    places = IntArrays.grow(places, size, 0);
    for (int i = 0; i < size; i++) {
      keys[i] = targets[from + i];
      places[i] = from + i;
    }
    sorter.sort(keys, places, 0, size);
    for (int i = 0; i < size; i++) {
      targets[from + i] = (int) keys[i];
    }
    if (payloads != null) {
      for (int i = 0; i < size; i++) {
        keys[i] = payloads[places[i]];
      }
      System.arraycopy(keys, 0, payloads, from, size);
    }
  }

  private void swap(int left, int right) {
    IntArrays.swap(targets, left, right);
    if (payloads != null) {
      LongArrays.swap(payloads, left, right);
    }
  }
}
