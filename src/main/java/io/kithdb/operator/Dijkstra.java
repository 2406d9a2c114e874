package io.kithdb.operator;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** Visits persons in the order of their cheapest friendship path from any of some sources. */
public final class Dijkstra {
  /** The cost of a person whom no path has reached. */
  public static final long UNREACHED = Long.MAX_VALUE / 2;

  private final Graph graph;
  private final EdgeCosts edgeCosts;
  private final CostHeap heap = new CostHeap();

  /** Each person's cost + 1, or 0 while unreached. */
  private final long[] labels;

  /** For each reached person, the sources that reach them at that cost; sorted, and shared. */
  private final int[][] origins;

  private long[] costs = new long[0];
  private int settled;

  /** Starts at cost 0 from each source. */
  public Dijkstra(Graph graph, int[] sources, EdgeCosts edgeCosts) {
    this.graph = graph;
    this.edgeCosts = edgeCosts;
    this.labels = new long[graph.persons().rowLimit()];
    this.origins = new int[labels.length][];
    for (int source : sources) {
      reach(source, 0, new int[] {source});
    }
  }

  /** The cost of the person whom {@link #next} would return, or {@link #UNREACHED} at the end. */
  public long nextCost() {
    while (!heap.isEmpty() && heap.minCost() > cost(heap.minRow())) {
      heap.removeMin();
    }
    return heap.isEmpty() ? UNREACHED : heap.minCost();
  }

  /** The nearest person not yet returned, or {@link Table#NONE} at the end. */
  public int next() {
    long cost = nextCost();
    if (cost == UNREACHED) {
      return NONE;
    }
    if (settled++ % 16 == 0) {
      graph.workers().checkCancelled();
    }
    int person = heap.removeMin();
    Rows friends = graph.persons().friends(person);
    costs = LongArrays.grow(costs, friends.size(), 0);
    edgeCosts.weigh(person, friends, costs);
    for (int i = 0; i < friends.size(); i++) {
      if (costs[i] != EdgeCosts.UNUSABLE) {
        reach(friends.get(i), cost + costs[i], origins[person]);
      }
    }
    return person;
  }

  /** The cheapest cost known for a person; final once {@link #next} has returned them. */
  public long cost(int person) {
    return labels[person] == 0 ? UNREACHED : labels[person] - 1;
  }

  int[] origins(int person) {
    return origins[person];
  }

  int waiting() {
    return heap.size();
  }

  private void reach(int person, long cost, int[] from) {
    long known = cost(person);
    if (cost < known) {
      labels[person] = cost + 1;
      origins[person] = from;
      heap.add(cost, person);
    } else if (cost == known && origins[person] != from) {
      origins[person] = union(origins[person], from);
    }
  }

  private static int[] union(int[] left, int[] right) {
    int[] union = left;
    for (int source : right) {
      if (Arrays.binarySearch(union, source) < 0) {
        union = Arrays.copyOf(union, union.length + 1);
        union[union.length - 1] = source;
        Arrays.sort(union);
      }
    }
    return union;
  }
}
