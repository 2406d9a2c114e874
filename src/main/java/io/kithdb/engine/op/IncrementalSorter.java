package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.value.Ordering;
import io.kithdb.engine.value.ValueSizes;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Puts rows in the order of their keys, and rows with equal keys in the order in which they came.
 * It is a quicksort that does only what the rows asked for so far need, so the first k of n rows
 * take O(n + k log k).
 */
final class IncrementalSorter {
  private static final int INSERTION_LIMIT = 12;

  /** For each key its {@link #ranks(Numbers, boolean) ranks}, or else its values. */
  private final long[] @Nullable [] ranks;

  private final Vector[] keys;
  private final boolean[] descending;
  private final Worker worker;
  private final int[] order;

  /** The places of pivots, nearest last. All rows before one precede all rows from it on. */
  private final IntArrayList bounds = new IntArrayList();

  private int sorted;
  private int taken;

  /** The keys are the first of the columns. */
  IncrementalSorter(Vector[] columns, boolean[] descending, int size, Worker worker) {
    this.keys = columns;
    this.descending = descending;
    this.worker = worker;
    this.order = Selections.range(0, size);
    this.ranks = new long[descending.length][];
    for (int key = 0; key < ranks.length; key++) {
      ranks[key] =
          columns[key] instanceof LongVector numbers ? ranks(numbers, descending[key]) : null;
    }
    bounds.add(size);
  }

  /** A long for each number, in the wanted order. Null, the least long, wraps round to the end. */
  static long[] ranks(LongVector numbers, boolean descending) {
    long[] ranks = new long[numbers.size];
    long flip = descending ? -1 : 0;
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = (numbers.values[i] - 1) ^ flip;
    }
    return ranks;
  }

  /** The next rows in order: so many, or all that are left. */
  int[] next(int count) {
    int from = taken;
    taken += Math.min(count, order.length - from);
    while (sorted < taken) {
      int bound = bounds.topInt();
      if (bound - sorted > INSERTION_LIMIT) {
        int pivot = partition(sorted, bound);
        bounds.push(pivot + 1);
        bounds.push(pivot);
      } else {
        insertionSort(sorted, bound);
        sorted = bounds.popInt();
      }
    }
    return Arrays.copyOfRange(order, from, taken);
  }

  /** Returns the place of the pivot. If few rows are wanted, it is the least of several. */
  private int partition(int from, int to) {
    int last = to - 1;
    int draws = to - taken > 8 * (taken - from) ? 5 : 1;
    for (int draw = 0; draw < draws; draw++) {
      int place = from + Math.floorMod(HashCommon.murmurHash3(from * 31 + to + draw), to - from);
      if (draw == 0 || compare(order[place], order[last]) < 0) {
        IntArrays.swap(order, place, last);
      }
    }
    int pivot = order[last];
    int lower = from;
    for (int i = from; i < last; i++) {
      if (compare(order[i], pivot) < 0) {
        IntArrays.swap(order, i, lower++);
      }
    }
    IntArrays.swap(order, lower, last);
    return lower;
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      for (int at = i; at > from && compare(order[at], order[at - 1]) < 0; at--) {
        IntArrays.swap(order, at, at - 1);
      }
    }
  }

  private int compare(int left, int right) {
    worker.spend(1);
    for (int key = 0; key < ranks.length; key++) {
      long[] ranked = ranks[key];
      int result =
          ranked != null ? Long.compare(ranked[left], ranked[right]) : compare(key, left, right);
      if (result != 0) {
        return result;
      }
    }
    return left - right;
  }

  private int compare(int key, int left, int right) {
    Object first = keys[key].get(descending[key] ? right : left);
    Object second = keys[key].get(descending[key] ? left : right);
    worker.spend((int) Math.min(Integer.MAX_VALUE, ValueSizes.of(first) / Long.BYTES));
    return Ordering.compare(first, second);
  }
}
