package io.kithdb.column;

import io.kithdb.graph.Workers;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Orders of rows: finding one by a stable sort, inverting it, and reading a column in it. */
public final class Permutations {
  private static final int SLICE_ROWS = Threshold.PERMUTATION_SLICE_ROWS.value();

  private Permutations() {}

  /** The indexes of the keys in ascending key order. Leaves the keys sorted. O(n). */
  public static int[] sorting(long[] keys) {
    int[] order = new int[keys.length];
    Arrays.setAll(order, index -> index);
    new KeyValueSorter().sort(keys, order, 0, keys.length);
    return order;
  }

  /**
   * Sorts each run of equal keys in a part of an order, stably, by a second key.
   *
   * @param sortedKeys the first key at each place of the order
   * @param ties the second key of each index that the order holds
   */
  public static void breakTies(int[] order, long[] sortedKeys, int from, int to, long[] ties) {
    for (int start = from, end; start < to; start = end) {
      end = start + 1;
      while (end < to && sortedKeys[end] == sortedKeys[start]) {
        end++;
      }
      if (end - start > 1) {
        int[] run = Arrays.copyOfRange(order, start, end);
        IntArrays.mergeSort(run, (left, right) -> Long.compare(ties[left], ties[right]));
        System.arraycopy(run, 0, order, start, run.length);
      }
    }
  }

  /** Maps each value of {@code order} to its position, and every other index below a size to -1. */
  public static int[] inverse(int[] order, int size) {
    int[] positions = new int[size];
    Arrays.fill(positions, -1);
    for (int position = 0; position < order.length; position++) {
      positions[order[position]] = position;
    }
    return positions;
  }

  /** A column's values at some rows. */
  public static int[] gather(int[] column, int[] rows) {
    return gather(column, rows, new int[rows.length]);
  }

  /** The same into an array, which may be the rows. */
  public static int[] gather(int[] column, int[] rows, int[] values) {
    for (int i = 0; i < rows.length; i++) {
      values[i] = column[rows[i]];
    }
    return values;
  }

  /** {@link #gather(int[], int[])} on all workers. */
  public static int[] gather(int[] column, int[] rows, Workers workers) {
    int[] values = new int[rows.length];
    workers.forEach(
        rows.length / SLICE_ROWS + 1,
        (worker, slice) -> {
          int from = slice * SLICE_ROWS;
          for (int i = from, end = from + Math.min(SLICE_ROWS, rows.length - from); i < end; i++) {
            values[i] = column[rows[i]];
          }
        });
    return values;
  }
}
