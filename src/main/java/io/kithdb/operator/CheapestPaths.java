package io.kithdb.operator;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Rows;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.OptionalLong;

/** The cheapest friendship path between two sets of persons, searched from both at once. */
public final class CheapestPaths {
  private final Dijkstra forward;
  private final Dijkstra backward;

  /** The persons at whom the two searches add up to the least cost. */
  private final IntSet meeting = new IntOpenHashSet();

  private long cost = Dijkstra.UNREACHED;

  private CheapestPaths(Graph graph, int[] sources, int[] targets, EdgeCosts costs) {
    forward = new Dijkstra(graph, sources, costs);
    backward = new Dijkstra(graph, targets, costs);
    for (int source : sources) {
      meetAt(source);
    }
    // Once this fails, each cheapest path has a person whom both searches have priced exactly.
    while (forward.nextCost() + backward.nextCost() < cost) {
      Dijkstra side = forward.waiting() <= backward.waiting() ? forward : backward;
      Rows friends = graph.persons().friends(side.next());
      for (int i = 0; i < friends.size(); i++) {
        meetAt(friends.get(i));
      }
    }
  }

  /** Searches between two sets. A person in both is a path of cost 0. */
  public static CheapestPaths between(Graph graph, int[] sources, int[] targets, EdgeCosts costs) {
    return new CheapestPaths(graph, sources, targets, costs);
  }

  /** The least cost from any source to any target, if a path exists. */
  public OptionalLong cost() {
    return meeting.isEmpty() ? OptionalLong.empty() : OptionalLong.of(cost);
  }

  /** All {@link Pairs} of a source and a target that are joined at the least cost. */
  public long[] pairs() {
    LongSet pairs = new LongOpenHashSet();
    for (int person : meeting.toIntArray()) {
      for (int source : forward.origins(person)) {
        for (int target : backward.origins(person)) {
          pairs.add(Pairs.of(source, target));
        }
      }
    }
    return pairs.toLongArray();
  }

  private void meetAt(int person) {
    long total = forward.cost(person) + backward.cost(person);
    if (total < cost) {
      cost = total;
      meeting.clear();
    }
    if (total == cost && total < Dijkstra.UNREACHED) {
      meeting.add(person);
    }
  }
}
