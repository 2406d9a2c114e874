package io.kithdb.engine.algo;

/**
 * One place where the nodes {@code [first, end)} have edges, such as the stored lists of one type.
 * Any thread may read it.
 */
abstract class EdgeSource {
  /** What {@link #read} gives at the end of a node's entries. */
  static final int DONE = -1;

  final int first;
  final int end;

  EdgeSource(int first, int end) {
    this.first = first;
    this.end = end;
  }

  /** The entries that a node has here, in O(1). */
  abstract int size(int node);

  /** At least the entries of all nodes, in O(1). */
  abstract long entries();

  /**
   * Whether every entry is an edge. Otherwise some lead to nodes that are not chosen, or point the
   * other way.
   */
  abstract boolean isExact();

  /**
   * Appends to a reader's block the edges among some of a node's entries from a position on, and
   * returns the next position or {@link #DONE}.
   */
  abstract int read(int node, int position, int most, EdgeReader into);
}
