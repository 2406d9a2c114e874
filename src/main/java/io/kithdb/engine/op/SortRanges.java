package io.kithdb.engine.op;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;

/**
 * Ranges {@code [from, to)} of an array that are each to be sorted by itself. Of each, only the
 * places {@code [first, last)} are wanted.
 */
final class SortRanges {
  private int[] bounds = IntArrays.EMPTY_ARRAY;
  private int size;
  private int rows;

  /** Adds a range, unless it has nothing to sort. The window may reach beyond it. */
  SortRanges add(int from, int to, long first, long last) {
    if (to - from > 1 && Math.max(from, first) < Math.min(to, last)) {
      bounds = IntArrays.grow(bounds, 4 * size + 4);
      bounds[4 * size] = from;
      bounds[4 * size + 1] = to;
      bounds[4 * size + 2] = (int) Math.max(from, first);
      bounds[4 * size + 3] = (int) Math.min(to, last);
      size++;
      rows += to - from;
    }
    return this;
  }

  int size() {
    return size;
  }

  /** The sum of their lengths. */
  int rows() {
    return rows;
  }

  int from(int range) {
    return bounds[4 * range];
  }

  int to(int range) {
    return bounds[4 * range + 1];
  }

  int first(int range) {
    return bounds[4 * range + 2];
  }

  int last(int range) {
    return bounds[4 * range + 3];
  }

  int length(int range) {
    return to(range) - from(range);
  }

  /** The same ranges, moved so that they lie end to end from 0. */
  SortRanges packed() {
    SortRanges packed = new SortRanges();
    for (int range = 0; range < size; range++) {
      int shift = packed.rows - from(range);
      packed.add(packed.rows, to(range) + shift, first(range) + shift, last(range) + shift);
    }
    return packed;
  }

  /** What an array has in these ranges, end to end. */
  int[] read(int[] array) {
    int[] values = new int[rows];
    for (int range = 0, next = 0; range < size; next += length(range++)) {
      System.arraycopy(array, from(range), values, next, length(range));
    }
    return values;
  }

  /** The reverse of {@link #read}. */
  void write(int[] values, int[] array) {
    for (int range = 0, next = 0; range < size; next += length(range++)) {
      System.arraycopy(values, next, array, from(range), length(range));
    }
  }

  /** These ranges in consecutive shares, each of which but the last has at least so many rows. */
  List<SortRanges> shares(int least) {
    List<SortRanges> shares = new ArrayList<>();
    for (int range = 0; range < size; ) {
      SortRanges share = new SortRanges();
      for (; range < size && share.rows < least; range++) {
        share.add(from(range), to(range), first(range), last(range));
      }
      shares.add(share);
    }
    return shares;
  }
}
