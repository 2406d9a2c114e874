package io.kithdb.cypher.rule.join;

/**
 * Bounds the search for one pattern's order, with all the searches for its parts and subqueries.
 */
public final class Effort {
  private static final int MAX_CANDIDATES = 20_000;

  private int candidates;

  void count() {
    candidates++;
  }

  /** Whether only the plainest choices may still be weighed. */
  boolean isSpent() {
    return candidates > MAX_CANDIDATES;
  }
}
