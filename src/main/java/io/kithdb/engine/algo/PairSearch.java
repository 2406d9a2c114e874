package io.kithdb.engine.algo;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A cheapest path between two nodes, by Dijkstra's method from both ends (Pohl, 1971). Its time and
 * memory follow the nodes that it reaches, and not the graph.
 */
final class PairSearch {
  private static final int NONE = -1;
  private final SearchEnd forward;
  private final SearchEnd backward;

  /** The node at which the cheapest path so far goes from one search to the other. */
  private int meeting = NONE;

  private double least;

  PairSearch(AlgorithmRun run) {
    this.forward = new SearchEnd(run, run.graph().out());
    this.backward = new SearchEnd(run, run.graph().in());
  }

  /**
   * Searches once, and gives null if there is no path. Its weights are added up from the source, as
   * a search from there adds them.
   */
  CheapestRoutes.@Nullable FoundPath find(int source, int target) {
    reach(forward, backward, source, NONE, 0);
    reach(backward, forward, target, NONE, 0);
    while (forward.heap.size() > 0
        && backward.heap.size() > 0
        && (meeting == NONE || forward.heap.minCost() + backward.heap.minCost() < least)) {
      if (forward.heap.size() <= backward.heap.size()) {
        settle(forward, backward);
      } else {
        settle(backward, forward);
      }
    }
    return meeting == NONE ? null : trace();
  }

  private void settle(SearchEnd own, SearchEnd other) {
    int slot = own.heap.removeMin();
    EdgeReader edges = own.edges;
    for (int count = edges.first(own.nodes[slot]); count > 0; count = edges.next()) {
      for (int i = 0; i < count; i++) {
        reach(own, other, edges.nodes[i], slot, edges.weights[i]);
      }
    }
  }

  private void reach(SearchEnd own, SearchEnd other, int node, int from, double weight) {
    double cost = from == NONE ? 0 : own.costs[from] + weight;
    if ((meeting == NONE || cost < least) && own.lower(node, from, weight, cost)) {
      int slot = other.slots.get(node);
      if (slot != NONE && (meeting == NONE || cost + other.costs[slot] < least)) {
        meeting = node;
        least = cost + other.costs[slot];
      }
    }
  }

  private CheapestRoutes.FoundPath trace() {
    IntArrayList path = new IntArrayList();
    for (int slot = forward.slots.get(meeting); slot != NONE; slot = forward.previous[slot]) {
      path.add(forward.nodes[slot]);
    }
    IntArrays.reverse(path.elements(), 0, path.size());
    double cost = forward.costs[forward.slots.get(meeting)];
    for (int slot = backward.slots.get(meeting);
        backward.previous[slot] != NONE;
        slot = backward.previous[slot]) {
      cost += backward.weights[slot];
      path.add(backward.nodes[backward.previous[slot]]);
    }
    return new CheapestRoutes.FoundPath(cost, path);
  }

  /**
   * The search from one end. Each node that it reaches gets the next slot of its arrays and its
   * heap.
   */
  private static final class SearchEnd {
    /** A slot's share of the arrays, the heap and the map. */
    private static final int SLOT_BYTES = 56;

    private static final int FIRST_SLOTS = 32;
    final EdgeReader edges;
    final NodeHeap heap;
    final Int2IntOpenHashMap slots = new Int2IntOpenHashMap();
    int[] nodes = IntArrays.EMPTY_ARRAY;
    double[] costs = DoubleArrays.EMPTY_ARRAY;

    /** The slot before each on its path, and the weight of the edge from there. */
    int[] previous = IntArrays.EMPTY_ARRAY;

    double[] weights = DoubleArrays.EMPTY_ARRAY;
    private final AlgorithmRun run;

    SearchEnd(AlgorithmRun run, EdgeLists lists) {
      this.run = run;
      this.edges = lists.weightedReader();
      this.heap = new NodeHeap(run, 0);
      slots.defaultReturnValue(NONE);
    }

    /** Takes a way to a node, unless one that is as cheap is known. */
    boolean lower(int node, int from, double weight, double cost) {
      int slot = slots.putIfAbsent(node, slots.size());
      if (slot == NONE) {
        slot = slots.size() - 1;
        if (slot == nodes.length) {
          grow();
        }
        nodes[slot] = node;
      } else if (cost >= costs[slot]) {
        return false;
      }
      previous[slot] = from;
      weights[slot] = weight;
      costs[slot] = cost;
      heap.offer(slot, cost);
      return true;
    }

    private void grow() {
      int size = (int) Math.min(run.graph().nodeCount(), Math.max(FIRST_SLOTS, 2L * nodes.length));
      run.reserve((long) SLOT_BYTES * (size - nodes.length));
      nodes = Arrays.copyOf(nodes, size);
      costs = Arrays.copyOf(costs, size);
      previous = Arrays.copyOf(previous, size);
      weights = Arrays.copyOf(weights, size);
      heap.grow(size);
    }
  }
}
