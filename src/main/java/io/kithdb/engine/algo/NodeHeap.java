package io.kithdb.engine.algo;

import java.util.Arrays;

/**
 * A min-heap of nodes by cost, in which a node is at most once and its cost can be lowered. It has
 * four children to a parent, and takes 16 bytes a node.
 */
final class NodeHeap {
  private int[] nodes;
  private double[] costs;

  /** For each node, its place + 1, or 0. */
  private int[] places;

  private int size;

  NodeHeap(AlgorithmRun run, int nodeCount) {
    this.nodes = run.ints(nodeCount);
    this.costs = run.doubles(nodeCount);
    this.places = run.ints(nodeCount);
  }

  int size() {
    return size;
  }

  double minCost() {
    return costs[0];
  }

  /** Makes room for more nodes, whose memory the caller counts. */
  void grow(int nodeCount) {
    nodes = Arrays.copyOf(nodes, nodeCount);
    costs = Arrays.copyOf(costs, nodeCount);
    places = Arrays.copyOf(places, nodeCount);
  }

  /** Adds a node, or gives one that is here a cost that is no higher. */
  void offer(int node, double cost) {
    int at = places[node] == 0 ? size++ : places[node] - 1;
    for (int parent = (at - 1) >> 2;
        at > 0 && cost < costs[parent];
        at = parent, parent = (at - 1) >> 2) {
      put(at, nodes[parent], costs[parent]);
    }
    put(at, node, cost);
  }

  int removeMin() {
    int min = nodes[0];
    int last = nodes[--size];
    double cost = costs[size];
    int at = 0;
    while (4L * at + 1 < size) {
      int least = 4 * at + 1;
      for (int child = least + 1, end = Math.min(size, least + 4); child < end; child++) {
        least = costs[child] < costs[least] ? child : least;
      }
      if (costs[least] >= cost) {
        break;
      }
      put(at, nodes[least], costs[least]);
      at = least;
    }
    put(at, last, cost);
    places[min] = 0;
    return min;
  }

  /** Empties the heap in time that follows its size. */
  void clear() {
    while (size > 0) {
      places[nodes[--size]] = 0;
    }
  }

  private void put(int at, int node, double cost) {
    nodes[at] = node;
    costs[at] = cost;
    places[node] = at + 1;
  }
}
