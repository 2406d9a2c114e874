package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Work;
import io.kithdb.engine.model.Length;
import java.util.Arrays;

/**
 * Counts the trails from a node by their ends and lengths. It borrows its space.
 *
 * <p>In an undirected graph, a walk of up to three steps is a trail unless it turns straight back,
 * and one of four steps unless it also goes round a triangle and takes its first step again. Such
 * walks are counted by levels, in one pass over the lists for each. Longer trails are listed but
 * for their last step, on several threads if there are many. In other graphs all steps are listed.
 */
final class TrailCounter {
  /** The most relationships of the trails that it counts. */
  static final int MAX_LENGTH = 8;

  private static final int MAX_BY_LEVELS = 4;

  /** The first steps are dealt out into so many tasks. */
  private static final int TASKS = 8;

  /** The least number of trails that is worth more threads. */
  private static final int SHARED_TRAILS = 1 << 18;

  private final Topology topology;
  private final int max;
  private final Work work;
  private final NodeBuffer list;
  private final TrailWalker walker;

  /** For each length up to the most, the number of trails to each node. */
  private final NodeCounts[] levels;

  /** For each node, the last steps to it that would repeat a relationship. */
  private final NodeCounts repeats;

  TrailCounter(Topology topology, int max, Work work) {
    this.topology = topology;
    this.max = max;
    this.work = work;
    this.list = NodeBuffer.borrow(work);
    this.walker = new TrailWalker(topology, work);
    this.levels = new NodeCounts[max + 1];
    Arrays.setAll(levels, length -> NodeCounts.borrow(topology.nodeLimit(), work));
    this.repeats = NodeCounts.borrow(topology.nodeLimit(), work);
  }

  /** About how much memory one takes. */
  static long bytes(Topology topology, int max) {
    return (max + 2L) * NodeCounts.NODE_BYTES * topology.nodeLimit();
  }

  /** The counts of the last start for one length. */
  NodeCounts level(int length) {
    return levels[length];
  }

  /** The counts of the last start for all lengths from one above 0 on. */
  NodeCounts sumFrom(int min) {
    NodeCounts sum = levels[0].clear();
    for (int length = max; length >= min; length--) {
      sum.addAll(levels[length]);
    }
    return sum;
  }

  void countFrom(int start) {
    for (NodeCounts level : levels) {
      level.clear();
    }
    boolean undirected = topology.shape() == Topology.GraphShape.UNDIRECTED;
    if (undirected && max <= MAX_BY_LEVELS) {
      countByLevels(start);
      return;
    }
    repeats.clear();
    if (isWorthThreads(start)) {
      listOnThreads(start);
    } else {
      list(start);
    }
    if (undirected) {
      levels[max].addSpread(levels[max - 1], topology, list, work);
      for (int i = 0; i < repeats.size(); i++) {
        levels[max].subtract(repeats.node(i), repeats.get(repeats.node(i)));
      }
    }
  }

  private void countByLevels(int start) {
    levels[0].add(start, 1);
    for (int length = 1; length <= max; length++) {
      levels[length].addSpread(levels[length - 1], topology, list, work);
      // A walk that was at a node two steps ago may have left it by any relationship but its last.
      NodeCounts before = levels[Math.max(0, length - 2)];
      for (int i = 0; length >= 2 && i < before.size(); i++) {
        int node = before.node(i);
        levels[length].subtract(
            node, before.get(node) * (exactDegree(node) - (length == 2 ? 0 : 1)));
      }
    }
    // Each walk of two steps to a neighbour of the start closes a triangle with the step to it.
    for (int i = 0; max == MAX_BY_LEVELS && i < levels[1].size(); i++) {
      levels[max].subtract(levels[1].node(i), levels[2].get(levels[1].node(i)));
    }
  }

  private int exactDegree(int node) {
    if (topology.storedEntries() != NONE) {
      return topology.degree(node);
    }
    topology.appendNeighbours(node, list.clear(), work);
    return list.size;
  }

  /** It depends on the graph alone, since it decides the order of the counts. */
  private boolean isWorthThreads(int start) {
    double degree = (double) topology.storedEntries() / topology.nodeLimit();
    return degree > 0 && topology.degree(start) * Math.pow(degree, max - 2) > SHARED_TRAILS;
  }

  private void listOnThreads(int start) {
    work.forEach(
        TASKS,
        (own, worker, task) -> {
          try (Work.Scope unused = own.scope()) {
            TrailCounter part = new TrailCounter(topology, max, own);
            part.walker.takeShare(task, TASKS);
            part.list(start);
            merge(part);
          }
        });
    for (NodeCounts level : levels) {
      level.sort();
    }
  }

  private synchronized void merge(TrailCounter part) {
    for (int length = 1; length <= max; length++) {
      levels[length].addAll(part.levels[length]);
    }
    repeats.addAll(part.repeats);
  }

  private void list(int start) {
    boolean sparesLast = topology.shape() == Topology.GraphShape.UNDIRECTED;
    walker.walk(
        start,
        new Length(1, sparesLast ? max - 1 : max),
        (ends, from, to) -> {
          levels[walker.length()].addEach(ends, from, to, 1);
          if (sparesLast && walker.length() == max - 1) {
            noteRepeats(ends, from, to);
          }
          return true;
        });
  }

  /** Counts the relationships of some trails that meet their last nodes, by their other ends. */
  private void noteRepeats(int[] ends, int from, int to) {
    int last = walker.length() - 1;
    repeats.add(walker.node(last), to - from);
    for (int i = from; i < to; i++) {
      for (int place = walker.passes(ends[i]) ? 0 : last; place < last; place++) {
        if (walker.node(place) == ends[i]) {
          repeats.add(walker.node(place + 1), 1);
        } else if (walker.node(place + 1) == ends[i]) {
          repeats.add(walker.node(place), 1);
        }
      }
    }
  }
}
