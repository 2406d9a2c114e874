package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.engine.match.Walk;

/**
 * A graph as the searches see it: nodes are numbers below a limit, and each has a list of the
 * relationships that may be walked from it.
 */
public interface Topology {
  /** The number that all nodes lie below. */
  int nodeLimit();

  /** About how many entries reading a node's list costs. It reads none of them. */
  int degree(int node);

  /** Appends the far node of each of a node's relationships. */
  void appendNeighbours(int node, NodeBuffer out, Work work);

  /** Whether any neighbour of a node is in a set. */
  boolean touches(int node, Bits set, Work work);

  /** The same relationships, each from its other end and with the same way. */
  Topology reversed();

  /** What is known of the trails. */
  GraphShape shape();

  /**
   * A number that stands for one relationship, from whichever end it is walked.
   *
   * @param way what {@link #appendNeighbours} wrote beside the far node
   */
  default long relationship(int near, int far, int way) {
    return (long) Math.max(near, far) << Integer.SIZE | Math.min(near, far);
  }

  /**
   * The entries of all lists, or -1 unless any thread may read any node's list at any time. Only
   * then does a search go bottom-up, or use several threads.
   */
  default long storedEntries() {
    return NONE;
  }

  /** Checks that a search may keep some bytes. */
  default void reserve(long bytes) {}

  /** The kinds of graph that allow shortcuts. */
  enum GraphShape {
    /** At most one walk leads from any node to another, and none returns. */
    FOREST,
    /** Two nodes have at most one relationship, and it may be walked from both. */
    UNDIRECTED,
    /** Anything but a relationship from a node to itself. */
    GENERAL,
    /** Anything. */
    LOOPED;

    static GraphShape of(Walk walk) {
      return walk.isForest()
          ? FOREST
          : walk.isUndirected() ? UNDIRECTED : walk.hasLoops() ? LOOPED : GENERAL;
    }
  }
}
