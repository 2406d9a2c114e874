package io.kithdb.engine.sort;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;

/** A stable sort by comparisons, for the keys that have no ranks. */
public final class MergeSorter {
  private static final int INSERTION_LIMIT = 8;

  private MergeSorter() {}

  /**
   * Gives the places {@code [from, last)} the rows that a sort of {@code [from, to)} would. What
   * the others hold afterwards has no meaning.
   */
  public static void sort(int[] rows, int from, int to, int last, IntComparator order) {
    int[] buffer = to - from <= INSERTION_LIMIT ? IntArrays.EMPTY_ARRAY : new int[(to - from) / 2];
    sort(rows, buffer, from, to, last - from, order);
  }

  private static void sort(
      int[] rows, int[] buffer, int from, int to, int limit, IntComparator order) {
    if (to - from <= INSERTION_LIMIT) {
      for (int i = from + 1; i < to; i++) {
        int row = rows[i];
        int at = i;
        for (; at > from && order.compare(row, rows[at - 1]) < 0; at--) {
          rows[at] = rows[at - 1];
        }
        rows[at] = row;
      }
      return;
    }
    int middle = (from + to) >>> 1;
    sort(rows, buffer, from, middle, limit, order);
    sort(rows, buffer, middle, to, limit, order);
    int lefts = Math.min(middle - from, limit);
    System.arraycopy(rows, from, buffer, 0, lefts);
    int end = from + Math.min(to - from, limit);
    for (int at = from, left = 0, right = middle; at < end && left < lefts; at++) {
      boolean takeLeft = right == to || order.compare(buffer[left], rows[right]) <= 0;
      rows[at] = takeLeft ? buffer[left++] : rows[right++];
    }
  }
}
