package io.kithdb.column;

import java.util.Arrays;

/**
 * Sorts keys together with a value for each, stably and in O(n). It keeps its scratch space from
 * one call to the next, so it is for one thread.
 */
public final class KeyValueSorter {
  private static final int INSERTION_KEYS = Threshold.INSERTION_KEYS.value();
  private static final int MAX_DIGIT_BITS = Threshold.DIGIT_BITS.value();

  private long[] spareKeys = {};
  private int[] spareValues = {};
  private int[] starts = {};

  /** Sorts the places {@code [from, to)} of both arrays by ascending key. */
  public void sort(long[] keys, int[] values, int from, int to) {
    int count = to - from;
    if (count <= INSERTION_KEYS) {
      insertionSort(keys, values, from, to);
      return;
    }
    long min = keys[from];
    long max = min;
    for (int i = from; i < to; i++) {
      min = Math.min(min, keys[i]);
      max = Math.max(max, keys[i]);
    }
    if (spareKeys.length < count) {
      int room = Math.max(count, spareKeys.length + spareKeys.length / 2);
      spareKeys = new long[room];
      spareValues = new int[room];
    }
    // A digit has about as many values as there are keys, and the passes share the bits evenly.
    int bits = Long.SIZE - Long.numberOfLeadingZeros(max - min);
    int widest = Math.min(MAX_DIGIT_BITS, Integer.SIZE + 1 - Integer.numberOfLeadingZeros(count));
    int passes = (bits + widest - 1) / widest;
    for (int pass = 0; pass < passes; pass++) {
      int digitBits = (bits + passes - 1) / passes;
      Digit digit = new Digit(min, pass * digitBits, (1 << digitBits) - 1);
      if (pass % 2 == 0) {
        deal(digit, count, keys, values, from, spareKeys, spareValues, 0);
      } else {
        deal(digit, count, spareKeys, spareValues, 0, keys, values, from);
      }
    }
    if (passes % 2 == 1) {
      System.arraycopy(spareKeys, 0, keys, from, count);
      System.arraycopy(spareValues, 0, values, from, count);
    }
  }

  private void deal(
      Digit digit,
      int count,
      long[] keys,
      int[] values,
      int from,
      long[] newKeys,
      int[] newValues,
      int newFrom) {
    if (starts.length <= digit.mask) {
      starts = new int[digit.mask + 1];
    }
    int[] next = starts;
    Arrays.fill(next, 0, digit.mask + 1, 0);
    for (int i = from; i < from + count; i++) {
      next[digit.of(keys[i])]++;
    }
    for (int value = 0, start = newFrom; value <= digit.mask; value++) {
      int size = next[value];
      next[value] = start;
      start += size;
    }
    for (int i = from; i < from + count; i++) {
      int place = next[digit.of(keys[i])]++;
      newKeys[place] = keys[i];
      newValues[place] = values[i];
    }
  }

  private static void insertionSort(long[] keys, int[] values, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      int value = values[i];
      int place = i;
      for (; place > from && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
        values[place] = values[place - 1];
      }
      keys[place] = key;
      values[place] = value;
    }
  }

  /** Some bits of a key's distance from the least. */
  private record Digit(long min, int shift, int mask) {
    int of(long key) {
      return (int) ((key - min) >>> shift) & mask;
    }
  }
}
