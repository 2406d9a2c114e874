package io.kithdb.graph;

/** A read-only list of live rows. It is in no promised order unless its source gives one. */
public interface Rows {
  int size();

  /** The row at an index in {@code [0, size)}. */
  int get(int index);

  /** A view of the indexes {@code [from, to)}. */
  Rows slice(int from, int to);

  /** A copy of the rows. */
  int[] toArray();

  /** The first index of a row, or -1. O(size). */
  int indexOf(int row);

  /** Whether the list holds a row. O(size). */
  default boolean contains(int row) {
    return indexOf(row) >= 0;
  }
}
