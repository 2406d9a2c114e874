package io.kithdb.query.bi;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.snb.steps.PersonPairs;
import io.kithdb.snb.steps.Pricing;
import io.kithdb.snb.steps.Pricings;
import java.util.List;

/**
 * BI 19: the pairs of persons from two cities that are joined by the cheapest path of all, in the
 * order of their ids. A path uses friendships with n &gt; 0 direct replies, at a cost of
 * max(round(40 - sqrt(n)), 1) each.
 */
public record InteractionPath(long city1Id, long city2Id)
    implements Query<List<InteractionPath.Row>> {
  /** A pair and the cost of its path. */
  public record Row(long person1Id, long person2Id, double totalWeight) {}

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    try (Work work = Work.begin(graph)) {
      Pricing pricing = Pricings.byReplies(PersonPairs::interactionCost);
      return PersonPairs.cheapestBetween(work, city1Id, city2Id, pricing)
          .listPairs(
              (person1, person2, cost) ->
                  new Row(persons.id(person1), persons.id(person2), (double) cost));
    }
  }
}
