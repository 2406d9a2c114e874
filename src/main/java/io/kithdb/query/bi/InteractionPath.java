package io.kithdb.query.bi;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Select;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.CheapestLink;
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
    try (Work work = Work.begin(graph)) {
      return cheapestPairs(work, Pricings.byReplies(InteractionPath::cost));
    }
  }

  /** The cost of a friendship with at least one direct reply. */
  static long cost(long replies) {
    return Math.max(Math.round(40 - Math.sqrt((double) replies)), 1);
  }

  List<Row> cheapestPairs(Work work, Pricing pricing) {
    Graph graph = work.graph();
    Persons persons = graph.persons();
    return new CheapestLink(
            Batches.of(work, Select.cityResidents(graph, city1Id)),
            Batches.of(work, Select.cityResidents(graph, city2Id)),
            pricing)
        .pairs()
        .rank(Order.lowestScore().then(Tie.id(persons).ofKey()).then(Tie.id(persons)))
        .listPairs(
            (person1, person2, cost) ->
                new Row(persons.id(person1), persons.id(person2), (double) cost));
  }
}
