package io.kithdb.engine.algo;

import io.kithdb.value.Kind;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The fewest edges from the sources to each node, by direction-optimising search (Beamer, Asanović
 * and Patterson, 2012). When a level has many edges, the nodes that are not yet reached look for a
 * predecessor in it instead, and stop at the first. It takes 8 bytes and a bit a node.
 */
final class BreadthFirstDepths extends Algorithm {
  /**
   * A level is searched backward if its nodes and edges are one part in this many of the graph's.
   * So at most this many are.
   */
  private static final int LARGE_SHARE = 20;

  /** The predecessors that a node tries before it reads whole blocks of them. */
  private static final int FIRST_TRIES = 8;

  private static final int FRONTIER_RANGE = 64;
  private static final int UNREACHED = -1;
  private static final VarHandle DEPTH = MethodHandles.arrayElementVarHandle(int[].class);

  BreadthFirstDepths() {
    super(
        perNode(
            "depths",
            "Counts the fewest edges from a source to each node that it reaches.",
            "depth",
            Kind.INTEGER),
        "source");
  }

  @Override
  void run(AlgorithmRun run) {
    int[] depths = new Levels(run).search(run.graph().nodesOf("source"));
    run.emitIntegers(node -> depths[node] != UNREACHED, node -> depths[node]);
  }

  private record Scout(EdgeReader edges, NodeQueue.Producer found) {}

  private static final class Levels {
    private final AlgorithmRun run;
    private final EdgeLists out;
    private final int[] depths;
    private final NodeQueue queue;
    private final Lanes<Scout> forward;

    /** A bit for each node before {@link #marked} in the queue. */
    private final long[] reached;

    private int marked;

    Levels(AlgorithmRun run) {
      int count = run.graph().nodeCount();
      this.run = run;
      this.out = run.graph().out();
      this.depths = run.ints(count, UNREACHED);
      this.queue = new NodeQueue(run, count);
      this.reached = run.longs(count / Long.SIZE + 1);
      this.forward = scouts(out);
    }

    int[] search(int[] sources) {
      NodeQueue.Producer start = queue.new Producer();
      for (int source : sources) {
        depths[source] = 0;
        start.add(source);
      }
      start.flush();
      long large = (out.entries() + depths.length) / LARGE_SHARE;
      for (int from = 0, to = queue.size(), depth = 1;
          from < to;
          from = to, to = queue.size(), depth++) {
        if (costsMore(from, to, large)) {
          pull(depth);
        } else {
          push(from, to, depth);
        }
        run.progress(queue.size(), depths.length);
      }
      return depths;
    }

    private boolean costsMore(int from, int to, long bound) {
      long cost = (long) to - from;
      for (int i = from; i < to && cost <= bound; i++) {
        cost += out.size(queue.nodes[i]);
      }
      return cost > bound;
    }

    private void push(int first, int end, int depth) {
      run.forEach(
          end - first,
          FRONTIER_RANGE,
          forward,
          (scout, from, to) -> {
            EdgeReader edges = scout.edges();
            for (int at = first + from; at < first + to; at++) {
              for (int count = edges.first(queue.nodes[at]); count > 0; count = edges.next()) {
                for (int i = 0; i < count; i++) {
                  int node = edges.nodes[i];
                  if (depths[node] == UNREACHED
                      && DEPTH.compareAndSet(depths, node, UNREACHED, depth)) {
                    scout.found().add(node);
                  }
                }
              }
            }
            scout.found().flush();
          });
    }

    /** Any reached predecessor of a node that is not yet reached lies in the last level. */
    private void pull(int depth) {
      for (int end = queue.size(); marked < end; marked++) {
        reached[queue.nodes[marked] >>> 6] |= 1L << queue.nodes[marked];
      }
      run.forEachRange(
          depths.length,
          scouts(run.graph().in()),
          (scout, from, to) -> {
            for (int node = from; node < to; node++) {
              if (depths[node] == UNREACHED && touchesReached(scout.edges(), node)) {
                depths[node] = depth;
                scout.found().add(node);
              }
            }
            scout.found().flush();
          });
    }

    private boolean touchesReached(EdgeReader edges, int node) {
      for (int count = edges.first(node, FIRST_TRIES); count > 0; count = edges.next()) {
        for (int i = 0; i < count; i++) {
          if ((reached[edges.nodes[i] >>> 6] >>> edges.nodes[i] & 1) != 0) {
            return true;
          }
        }
      }
      return false;
    }

    private Lanes<Scout> scouts(EdgeLists lists) {
      return new Lanes<>(run.parallelism(), () -> new Scout(lists.reader(), queue.new Producer()));
    }
  }
}
