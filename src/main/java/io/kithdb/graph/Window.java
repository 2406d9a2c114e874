package io.kithdb.graph;

/** The nodes of a table that were created in an interval. */
public interface Window extends Scannable {
  /** Whether a live row was created in the interval. */
  boolean contains(int row);

  /** {@link #contains} as 1 or 0, for a loop that cannot afford a mispredicted branch. */
  int indicator(int row);

  /**
   * The part of a list that lies in the interval. O(log size).
   *
   * @throws IllegalArgumentException unless the list comes from this graph, and holds rows of the
   *     window's table
   */
  Rows slice(Rows inCreationOrder);
}
