package io.kithdb.graph;

/** Comments that one person wrote or received, in creation order. */
public interface Replies extends Rows {
  /** The other person of the exchange at an index: who was answered, or who answered. */
  int partner(int index);
}
