package io.kithdb.snb.steps;

import java.util.Arrays;

/** A binary min-heap of rows by cost, on parallel arrays. A row may be in it more than once. */
final class CostHeap {
  private long[] costs = new long[4];
  private int[] rows = new int[4];
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  int size() {
    return size;
  }

  int capacity() {
    return rows.length;
  }

  void clear() {
    size = 0;
  }

  long minCost() {
    return costs[0];
  }

  int minRow() {
    return rows[0];
  }

  void add(long cost, int row) {
    if (size == rows.length) {
      costs = Arrays.copyOf(costs, 2 * size);
      rows = Arrays.copyOf(rows, 2 * size);
    }
    int at = size++;
    while (at > 0 && cost < costs[(at - 1) / 2]) {
      at = move((at - 1) / 2, at);
    }
    costs[at] = cost;
    rows[at] = row;
  }

  int removeMin() {
    int min = rows[0];
    int last = --size;
    int at = 0;
    while (at < size / 2) {
      int child = 2 * at + 1;
      if (child + 1 < size && costs[child + 1] < costs[child]) {
        child++;
      }
      if (costs[child] >= costs[last]) {
        break;
      }
      at = move(child, at);
    }
    move(last, at);
    return min;
  }

  private int move(int from, int to) {
    costs[to] = costs[from];
    rows[to] = rows[from];
    return from;
  }
}
