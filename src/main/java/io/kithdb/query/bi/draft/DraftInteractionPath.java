package io.kithdb.query.bi.draft;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Select;
import io.kithdb.query.bi.InteractionPath;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.CheapestPairs;
import io.kithdb.snb.steps.Pricing;
import io.kithdb.snb.steps.Pricings;
import java.util.List;

/**
 * Draft BI 19: the 20 pairs of persons from two cities with the cheapest paths. A path uses
 * friendships with n &gt; 0 direct replies, at a cost of 1 / n each. Weights are rounded to 9
 * decimals, and ties go by the two ids.
 */
public record DraftInteractionPath(long city1Id, long city2Id)
    implements Query<List<InteractionPath.Row>> {
  private static final double SCALE = 1e9;

  @Override
  public List<InteractionPath.Row> run(Graph graph) {
    Persons persons = graph.persons();
    try (Work work = Work.begin(graph)) {
      return CheapestPairs.rank(
              Batches.of(work, Select.cityResidents(graph, city1Id)),
              Batches.of(work, Select.cityResidents(graph, city2Id)),
              Pricings.byReplies(replies -> Math.max(Pricing.ONE / replies, 1)),
              cost -> Math.round(cost * (SCALE / Pricing.ONE)),
              Order.lowestScore().then(Tie.id(persons).ofKey()).then(Tie.id(persons)).limit(20))
          .listPairs(
              (person1, person2, weight) ->
                  new InteractionPath.Row(
                      persons.id(person1), persons.id(person2), weight / SCALE));
    }
  }
}
