package io.kithdb.query.bi.draft;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.EdgeCosts;
import io.kithdb.operator.FriendshipCosts;
import io.kithdb.operator.NearestPairs;
import io.kithdb.operator.Select;
import io.kithdb.operator.TopK;
import io.kithdb.query.bi.InteractionPath;
import java.util.List;
import java.util.function.Supplier;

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
    int[] first = Select.cityResidents(graph, city1Id);
    int[] second = Select.cityResidents(graph, city2Id);
    Supplier<EdgeCosts> costs =
        () -> FriendshipCosts.byReplies(graph, replies -> Math.max(EdgeCosts.ONE / replies, 1));
    TopK top =
        NearestPairs.find(
            graph, first, second, costs, 20, cost -> Math.round(cost * (SCALE / EdgeCosts.ONE)));
    return top.map(
        pair ->
            new InteractionPath.Row(
                persons.id(pair.row()), persons.id(pair.detail()), -pair.score() / SCALE));
  }
}
