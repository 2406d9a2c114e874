package io.kithdb.cypher.plan;

import java.util.List;

/** One step of matching a pattern, as the search for an order weighs it. */
sealed interface Move {
  /** The estimated rows that it gives for each that it takes. */
  double fanOut();

  /** The estimated time for each row that it takes. */
  double nanos();

  /** Lists a node's tables, within the dates that some restrictions allow. */
  record Scan(int node, List<Restriction> dates, double fanOut, double nanos) implements Move {}

  /** Finds a node by a key of a restriction. */
  record Seek(Restriction restriction, Restriction.Key key, double fanOut, double nanos)
      implements Move {}

  /**
   * Binds the far end of a hop, within the dates that some restrictions allow.
   *
   * @param skew how many times more rows than the mean to fear
   */
  record Walk(
      PatternEdge hop,
      int far,
      Way way,
      List<Restriction> dates,
      double fanOut,
      double nanos,
      double skew)
      implements Move {}

  /** Tests the kind of a node. */
  record Kinds(int node, double fanOut, double nanos) implements Move {}

  /** Matches a hop whose ends are both bound, from one of them. */
  record Close(PatternEdge hop, int near, double fanOut, double nanos) implements Move {}

  /** Tests a restriction. */
  record Test(Restriction restriction, double fanOut, double nanos) implements Move {}

  /** How a hop is walked. */
  enum Way {
    /** By a key of the near node. */
    KEY,
    /** By the store's lists, in bulk. */
    LISTS,
    /** A relationship at a time. */
    GENERAL,
    /** Down the replies of a post. */
    THREAD,
    /** For a variable length. */
    TRAILS
  }
}
