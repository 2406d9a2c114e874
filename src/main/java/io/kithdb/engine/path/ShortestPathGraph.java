package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Work;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;

/**
 * The relationships that lie on shortest paths between the starts of two searches. Paths are listed
 * from the target backwards, in the order of the stored lists, so they do not depend on where the
 * searches met. No step is a dead end, and each list is read once.
 */
final class ShortestPathGraph {
  private final BreadthFirstSearch forward;
  private final BreadthFirstSearch backward;
  private final int length;
  private final Work work;

  /** The last place on a path whose nodes the forward search has all reached. */
  private final int middle;

  /** The nodes past the middle that lie on a path, with their places. */
  private final Int2IntOpenHashMap later = new Int2IntOpenHashMap(4);

  /** The nodes that come just before a node on some path, each such list followed by -1. */
  private final NodeBuffer predecessors = new NodeBuffer();

  private final Int2IntOpenHashMap firstPredecessors = new Int2IntOpenHashMap(4);
  private final NodeBuffer list = new NodeBuffer();

  /** The searches must have met, or one of them must have reached the start of the other. */
  ShortestPathGraph(
      BreadthFirstSearch forward, BreadthFirstSearch backward, int length, Work work) {
    this.forward = forward;
    this.backward = backward;
    this.length = length;
    this.work = work;
    this.middle = Math.min(forward.depth(), length - 1);
    if (middle < length - 1) {
      markLaterNodes();
    }
  }

  /** Goes depth first, without recursion. */
  boolean forEachPath(BidirectionalSearch.PathVisitor visitor) {
    int[] nodes = new int[length + 1];
    int[] ways = new int[length];
    int[] next = new int[length + 1];
    nodes[length] = backward.start();
    next[length] = firstPredecessor(nodes[length], length);
    for (int place = length; place <= length; ) {
      work.spend(2);
      int entry = next[place]++;
      if (predecessors.nodes[entry] == NONE) {
        place++;
        continue;
      }
      nodes[place - 1] = predecessors.nodes[entry];
      ways[place - 1] = predecessors.ways[entry];
      if (place > 1) {
        place--;
        next[place] = firstPredecessor(nodes[place], place);
      } else if (!visitor.visit(nodes, ways)) {
        return false;
      }
    }
    return true;
  }

  private void markLaterNodes() {
    NodeBuffer marked = new NodeBuffer();
    int rest = length - middle - 1;
    if (rest == backward.depth() && backward.frontierCost() < forward.frontierCost()) {
      for (int i = backward.countWithin(rest - 1); i < backward.countWithin(rest); i++) {
        if (backward.topology().touches(backward.node(i), forward.reached(), work)) {
          mark(backward.node(i), middle + 1, marked);
        }
      }
    } else {
      for (int i = forward.countWithin(middle - 1); i < forward.countWithin(middle); i++) {
        markSuccessors(forward.node(i), middle, marked);
      }
    }
    for (int i = 0; i < marked.size && later.get(marked.nodes[i]) < length - 1; i++) {
      markSuccessors(marked.nodes[i], later.get(marked.nodes[i]), marked);
    }
  }

  private void markSuccessors(int node, int place, NodeBuffer marked) {
    forward.topology().appendNeighbours(node, list.clear(), work);
    for (int i = 0; i < list.size; i++) {
      if (backward.isWithin(list.nodes[i], length - place - 1)) {
        mark(list.nodes[i], place + 1, marked);
      }
      work.spend(1);
    }
  }

  private void mark(int node, int place, NodeBuffer marked) {
    if (later.put(node, place) == 0) {
      marked.add(node);
      forward.topology().reserve((long) NodeMap.ENTRY_BYTES * marked.size);
    }
  }

  private int firstPredecessor(int node, int place) {
    int first = firstPredecessors.getOrDefault(node, NONE);
    if (first == NONE) {
      first = predecessors.size;
      addPredecessors(node, place);
      predecessors.add(NONE);
      firstPredecessors.put(node, first);
      forward
          .topology()
          .reserve(predecessors.bytes() + (long) NodeMap.ENTRY_BYTES * firstPredecessors.size());
    }
    return first;
  }

  private void addPredecessors(int node, int place) {
    if (place == 1 && forward.topology().shape() == Topology.GraphShape.UNDIRECTED) {
      predecessors.add(forward.start());
      return;
    }
    backward.topology().appendNeighbours(node, list.clear(), work);
    for (int i = 0; i < list.size; i++) {
      if (precedes(list.nodes[i], place)) {
        predecessors.add(list.nodes[i], list.ways[i]);
      }
      work.spend(1);
    }
  }

  /**
   * Whether a node that leads to one at a place lies at the place before. It can lie no earlier.
   */
  private boolean precedes(int node, int place) {
    return place - 1 <= middle
        ? forward.isWithin(node, place - 1)
        : backward.reached().contains(node) && later.get(node) == place - 1;
  }
}
