package io.kithdb.column;

import java.util.Arrays;

/** Orders of rows: finding one by a stable sort, inverting it, and reading a column in it. */
public final class Permutations {
  private static final int DIGIT_BITS = 10;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  private Permutations() {}

  /** The indexes of the keys in ascending key order, by radix sort. Overwrites the keys. O(n). */
  public static int[] sorting(long[] keys) {
    int[] order = new int[keys.length];
    long min = keys.length == 0 ? 0 : keys[0];
    long max = min;
    for (int i = 0; i < keys.length; i++) {
      order[i] = i;
      min = Math.min(min, keys[i]);
      max = Math.max(max, keys[i]);
    }
    long[] current = keys;
    long[] nextKeys = new long[keys.length];
    int[] nextOrder = new int[keys.length];
    for (int shift = 0; shift < 64 - Long.numberOfLeadingZeros(max - min); shift += DIGIT_BITS) {
      int[] starts = digitStarts(current, min, shift);
      for (int i = 0; i < current.length; i++) {
        int to = starts[digit(current[i] - min, shift)]++;
        nextKeys[to] = current[i];
        nextOrder[to] = order[i];
      }
      long[] spareKeys = current;
      current = nextKeys;
      nextKeys = spareKeys;
      int[] spareOrder = order;
      order = nextOrder;
      nextOrder = spareOrder;
    }
    return order;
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
    int[] values = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      values[i] = column[rows[i]];
    }
    return values;
  }

  private static int[] digitStarts(long[] keys, long min, int shift) {
    int[] starts = new int[DIGIT_MASK + 2];
    for (long key : keys) {
      starts[digit(key - min, shift) + 1]++;
    }
    for (int digit = 1; digit < starts.length; digit++) {
      starts[digit] += starts[digit - 1];
    }
    return starts;
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & DIGIT_MASK;
  }
}
