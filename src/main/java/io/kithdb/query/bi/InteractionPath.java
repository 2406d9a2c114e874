package io.kithdb.query.bi;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.CheapestPaths;
import io.kithdb.operator.EdgeCosts;
import io.kithdb.operator.FriendshipCosts;
import io.kithdb.operator.Pairs;
import io.kithdb.operator.Select;
import java.util.Arrays;
import java.util.Comparator;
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
    EdgeCosts costs =
        FriendshipCosts.byReplies(
            graph, replies -> Math.max(Math.round(40 - Math.sqrt(replies)), 1));
    CheapestPaths paths =
        CheapestPaths.between(
            graph,
            Select.cityResidents(graph, city1Id),
            Select.cityResidents(graph, city2Id),
            costs);
    return Arrays.stream(paths.pairs())
        .mapToObj(
            pair ->
                new Row(
                    persons.id(Pairs.first(pair)),
                    persons.id(Pairs.second(pair)),
                    (double) paths.cost().orElseThrow()))
        .sorted(Comparator.comparingLong(Row::person1Id).thenComparingLong(Row::person2Id))
        .toList();
  }
}
