package io.kithdb.engine.algo;

import io.kithdb.column.FlatLists;
import io.kithdb.value.Kind;

/**
 * The groups of nodes that all reach each other, by Tarjan's depth-first search (1972) on a stack
 * of its own. It runs on one thread in linear time, and takes 28 bytes a node and 4 an edge.
 */
final class StrongComponents extends Algorithm {
  StrongComponents() {
    super(
        perNode(
            "strongComponents",
            "Finds the groups of nodes that all reach each other.",
            "component",
            Kind.INTEGER));
  }

  @Override
  void run(AlgorithmRun run) {
    TarjanSearch search = new TarjanSearch(run, run.graph().out().flat());
    for (int node = 0; node < search.low.length; node++) {
      if (search.order[node] == 0) {
        search.explore(node);
      }
    }
    Partitions.renumber(run, search.low);
    run.emitIntegers(search.low);
  }

  private static final class TarjanSearch {
    /**
     * The order of a node whose component is known. It is above all others, so an edge to that node
     * lowers nothing.
     */
    private static final int PLACED = Integer.MAX_VALUE;

    private final AlgorithmRun run;
    private final FlatLists out;
    private final Pacer pacer;

    /** When each node was reached, from 1. */
    private final int[] order;

    /**
     * The least order that a node is known to reach, and once it is placed, the root of its
     * component.
     */
    private final int[] low;

    private final int[] nextEntry;
    private final int[] path;
    private final int[] unplaced;
    private int depth;
    private int unplacedCount;
    private int reached;

    TarjanSearch(AlgorithmRun run, FlatLists out) {
      this.run = run;
      this.out = out;
      this.pacer = new Pacer(run);
      this.order = run.ints(out.nodes());
      this.low = run.ints(out.nodes());
      this.nextEntry = run.ints(out.nodes());
      this.path = run.ints(out.nodes());
      this.unplaced = run.ints(out.nodes());
    }

    void explore(int start) {
      enter(start);
      while (depth > 0) {
        int node = path[depth - 1];
        pacer.spend(1);
        if (nextEntry[node] == out.start(node + 1)) {
          leave(node);
          continue;
        }
        int other = out.target(nextEntry[node]++);
        if (order[other] == 0) {
          enter(other);
        } else {
          low[node] = Math.min(low[node], order[other]);
        }
      }
    }

    private void enter(int node) {
      order[node] = ++reached;
      low[node] = reached;
      nextEntry[node] = out.start(node);
      path[depth++] = node;
      unplaced[unplacedCount++] = node;
      run.progress(reached, order.length);
    }

    private void leave(int node) {
      depth--;
      if (low[node] < order[node]) {
        int parent = path[depth - 1];
        low[parent] = Math.min(low[parent], low[node]);
        return;
      }
      while (order[node] != PLACED) {
        int member = unplaced[--unplacedCount];
        order[member] = PLACED;
        low[member] = node;
      }
    }
  }
}
