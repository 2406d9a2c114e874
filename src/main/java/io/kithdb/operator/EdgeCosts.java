package io.kithdb.operator;

import io.kithdb.graph.Rows;
import io.kithdb.snb.steps.Pricing;

/**
 * The costs of friendships, worked out for one person at a time, when a search reaches them. Costs
 * are positive, the same in both directions, and whole: sums are then exact, and do not depend on
 * the order of the search. An instance may keep scratch space, so it serves one thread.
 *
 * <p>A search throws {@link IllegalArgumentException} for a cost that is negative or at least
 * {@link Dijkstra#UNREACHED}, and {@link ArithmeticException} when the costs along a path add up to
 * that.
 */
@FunctionalInterface
public interface EdgeCosts {
  /** The cost of a friendship that no path may use. */
  long UNUSABLE = 0;

  /** The cost that stands for 1 among fractions. Every number up to 16 divides it. */
  long ONE = Pricing.ONE;

  /** Writes the cost of the friendship with each friend into the same index of {@code costs}. */
  void weigh(int person, Rows friends, long[] costs);
}
