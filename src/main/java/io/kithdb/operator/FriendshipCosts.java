package io.kithdb.operator;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.snb.steps.Pricings;
import java.util.function.IntToLongFunction;

/** The ways in which SNB prices a friendship. */
public final class FriendshipCosts {
  private FriendshipCosts() {}

  /**
   * Prices a friendship by its number of direct replies, in both directions. Friends who never
   * replied to each other are not linked.
   */
  public static EdgeCosts byReplies(Graph graph, IntToLongFunction costOfReplies) {
    return Costs.of(Work.detached(graph), Pricings.byReplies(costOfReplies));
  }

  /**
   * Prices a friendship at 1 + the least difference in class years at a shared university. Friends
   * who share none are not linked.
   */
  public static EdgeCosts byClassYears(Graph graph) {
    // Scratch space of its own for each call, so that threads may share these costs.
    return (person, friends, costs) -> {
      try (Work work = Work.begin(graph)) {
        Costs.of(work, Pricings.byClassYears()).weigh(person, friends, costs);
      }
    };
  }
}
