package io.kithdb.cypher.rule.join;

import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.QueryGraph;

/**
 * Bounds the search for one pattern's order, with all the searches for its parts and subqueries.
 */
public final class Effort {
  private static final int MAX_CANDIDATES = 20_000;

  /** An edge with so many more routes costs as much to weigh as one more candidate. */
  private static final int ROUTES_PER_CANDIDATE = 64;

  private int candidates;

  /** Counts a candidate for a pattern. */
  void count(QueryGraph graph) {
    candidates++;
    for (PatternEdge edge : graph.edges()) {
      candidates += edge.routes().size() / ROUTES_PER_CANDIDATE;
    }
  }

  /** Whether only the plainest choices may still be weighed. */
  boolean isSpent() {
    return candidates > MAX_CANDIDATES;
  }
}
