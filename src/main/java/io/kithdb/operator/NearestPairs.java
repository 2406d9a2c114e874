package io.kithdb.operator;

import io.kithdb.graph.Graph;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The few cheapest pairs between two sets of persons. There is one search from each person of the
 * smaller set. They run in parallel, share the costs that they work out, and stop at the worst pair
 * that is still kept.
 */
public final class NearestPairs {
  private final Graph graph;
  private final LongUnaryOperator rounding;
  private final TopK top;
  private final AtomicReferenceArray<long @Nullable []> knownCosts;

  private NearestPairs(Graph graph, int limit, LongUnaryOperator rounding) {
    this.graph = graph;
    this.rounding = rounding;
    this.top = new TopK(limit, graph.persons().byId(), graph.persons().byId());
    this.knownCosts = new AtomicReferenceArray<>(graph.persons().rowLimit());
  }

  /**
   * Ranks the connected pairs, cheapest first and then by ids. An entry has the negated, rounded
   * cost as its score, the source as its row and the target as its detail.
   *
   * @param costs makes the costs, once for each worker
   * @param rounding a non-decreasing function; costs that it maps to one value are ties
   */
  public static TopK find(
      Graph graph,
      int[] sources,
      int[] targets,
      Supplier<EdgeCosts> costs,
      int limit,
      LongUnaryOperator rounding) {
    NearestPairs pairs = new NearestPairs(graph, limit, rounding);
    boolean forward = sources.length <= targets.length;
    int[] starts = forward ? sources : targets;
    Scan.each(
        graph,
        starts,
        1,
        () -> pairs.remembering(costs.get()),
        (own, start) -> pairs.search(start, forward ? targets : sources, own, forward),
        (left, right) -> {});
    return pairs.top;
  }

  private void search(int start, int[] goals, EdgeCosts costs, boolean forward) {
    RowSet isGoal = RowSet.of(graph.persons(), goals);
    Dijkstra search = new Dijkstra(graph, new int[] {start}, costs);
    int unreached = goals.length;
    for (int step = 0; unreached > 0 && search.nextCost() != Dijkstra.UNREACHED; step++) {
      if (step % 64 == 0 && !admits(search.nextCost())) {
        return;
      }
      int person = search.next();
      if (isGoal.contains(person)) {
        offer(search.cost(person), forward ? start : person, forward ? person : start);
        unreached--;
      }
    }
  }

  private synchronized boolean admits(long cost) {
    return top.admits(-rounding.applyAsLong(cost));
  }

  private synchronized void offer(long cost, int source, int target) {
    top.offer(-rounding.applyAsLong(cost), source, target);
  }

  private EdgeCosts remembering(EdgeCosts original) {
    return (person, friends, costs) -> {
      long[] known = knownCosts.get(person);
      if (known != null) {
        System.arraycopy(known, 0, costs, 0, known.length);
      } else {
        original.weigh(person, friends, costs);
        knownCosts.lazySet(person, Arrays.copyOf(costs, friends.size()));
      }
    };
  }
}
