package io.kithdb.graph;

/**
 * A read-only list of live rows. The lists of a graph are in the order of their rows' creation
 * dates, if they have any, and then of their ids.
 */
public interface Rows {
  int size();

  /** The row at an index in {@code [0, size)}. */
  int get(int index);

  /** A view of the indexes {@code [from, to)}. */
  Rows slice(int from, int to);

  /** A copy of the rows. */
  int[] toArray();

  /** The first index of a row, or -1. O(log size). */
  int indexOf(int row);

  /** Whether the list holds a row. O(log size). */
  default boolean contains(int row) {
    return indexOf(row) >= 0;
  }
}
