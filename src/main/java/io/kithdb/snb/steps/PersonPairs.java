package io.kithdb.snb.steps;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.operator.Select;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import io.kithdb.snb.batch.Tie;
import java.util.OptionalLong;

/** The steps of BI 14, 15 and 19 that follow once each friendship has its score or its cost. */
public final class PersonPairs {
  private PersonPairs() {}

  /** The 100 best of the best pairs of each city, by score and then by the two ids. */
  public static Ranking bestOfCities(Batch scoredPairs) {
    Persons persons = scoredPairs.work().graph().persons();
    return DialogScores.bestPerCity(scoredPairs)
        .rank(Order.highestScore().then(Tie.id(persons).ofKey()).then(Tie.id(persons)).limit(100));
  }

  /** The cost of the cheapest path, with prices in units of {@link Pricing#ONE}; -1 without one. */
  public static double cheapestCost(Work work, long person1Id, long person2Id, Pricing pricing) {
    Persons persons = work.graph().persons();
    OptionalLong cost =
        new CheapestLink(
                Batches.of(work, persons.find(person1Id)),
                Batches.of(work, persons.find(person2Id)),
                pricing)
            .cost();
    return cost.isPresent() ? (double) cost.getAsLong() / Pricing.ONE : -1;
  }

  /** What a friendship with some direct replies costs on a path between cities. */
  public static long interactionCost(long replies) {
    return Math.max(Math.round(40 - Math.sqrt((double) replies)), 1);
  }

  /** The pairs from two cities that the cheapest path of all joins, by their ids. */
  public static Ranking cheapestBetween(Work work, long city1Id, long city2Id, Pricing pricing) {
    Graph graph = work.graph();
    Persons persons = graph.persons();
    return new CheapestLink(
            Batches.of(work, Select.cityResidents(graph, city1Id)),
            Batches.of(work, Select.cityResidents(graph, city2Id)),
            pricing)
        .pairs()
        .rank(Order.lowestScore().then(Tie.id(persons).ofKey()).then(Tie.id(persons)));
  }
}
