package io.kithdb.operator;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/**
 * The few cheapest pairs between two sets of persons, by one bounded search from each of the
 * smaller set.
 */
public final class NearestPairs {
  private NearestPairs() {}

  /**
   * Ranks the connected pairs, cheapest first and then by ids. An entry has the negated, rounded
   * cost as its score, the source as its row and the target as its detail.
   *
   * @param rounding a non-decreasing function; costs that it maps to one value are ties
   */
  public static TopK find(
      Graph graph,
      int[] sources,
      int[] targets,
      EdgeCosts costs,
      int limit,
      LongUnaryOperator rounding) {
    Persons persons = graph.persons();
    boolean forward = sources.length <= targets.length;
    int[] goals = forward ? targets : sources;
    RowSet isGoal = new RowSet(persons);
    Arrays.stream(goals).forEach(isGoal::add);
    TopK top = new TopK(limit, persons.byId(), persons.byId());
    for (int start : forward ? sources : targets) {
      Dijkstra search = new Dijkstra(graph, new int[] {start}, costs);
      int unreached = goals.length;
      while (unreached > 0
          && search.nextCost() != Dijkstra.UNREACHED
          && top.admits(-rounding.applyAsLong(search.nextCost()))) {
        int person = search.next();
        if (isGoal.contains(person)) {
          top.offer(
              -rounding.applyAsLong(search.cost(person)),
              forward ? start : person,
              forward ? person : start);
          unreached--;
        }
      }
    }
    return top;
  }
}
