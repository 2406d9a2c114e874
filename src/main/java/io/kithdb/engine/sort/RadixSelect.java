package io.kithdb.engine.sort;

import java.util.Arrays;

/** Finds the numbers that a sort would put at two neighbouring places, in a few passes over all. */
public final class RadixSelect {
  private static final int MAX_BITS = 11;

  /** So few numbers are simply sorted. */
  private static final int FEW = 32;

  private RadixSelect() {}

  /**
   * The numbers at a place of the range {@code [from, to)} and at the next, or the last one twice.
   * It overwrites the range.
   */
  public static long[] pairAt(long[] numbers, int from, int to, int place) {
    int next = Math.min(place + 1, to - 1);
    if (to - from <= FEW) {
      Arrays.sort(numbers, from, to);
      return new long[] {numbers[place], numbers[next]};
    }
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      least = Math.min(least, numbers[i]);
      most = Math.max(most, numbers[i]);
    }
    int bits = Math.min(MAX_BITS, Integer.SIZE - 2 - Integer.numberOfLeadingZeros(to - from));
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(most - least) - bits);
    int[] counts = new int[1 << bits];
    for (int i = from; i < to; i++) {
      counts[(int) ((numbers[i] - least) >>> shift)]++;
    }
    int bucket = 0;
    int start = from;
    for (; start + counts[bucket] <= place; bucket++) {
      start += counts[bucket];
    }
    long low = least + ((long) bucket << shift);
    if (next == start + counts[bucket]) {
      return around(numbers, from, to, low + (1L << shift));
    } else if (shift == 0) {
      return new long[] {low, low};
    }
    int end = from;
    for (int i = from; i < to; i++) {
      long number = numbers[i];
      numbers[end] = number;
      end += (number - least) >>> shift == bucket ? 1 : 0;
    }
    return pairAt(numbers, from, end, from + place - start);
  }

  /** The greatest number below a limit, and the least of the others. */
  private static long[] around(long[] numbers, int from, int to, long limit) {
    long below = Long.MIN_VALUE;
    long above = Long.MAX_VALUE;
    for (int i = from; i < to; i++) {
      below = Math.max(below, numbers[i] < limit ? numbers[i] : Long.MIN_VALUE);
      above = Math.min(above, numbers[i] < limit ? Long.MAX_VALUE : numbers[i]);
    }
    return new long[] {below, above};
  }
}
