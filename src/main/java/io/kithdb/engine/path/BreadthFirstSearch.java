package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The nodes within some distance of a start, found a level at a time and no further than is asked.
 * It borrows its space, so it must not be used after the {@link Work.Scope} in which it was made.
 *
 * <p>A wide level is found on several threads, and bottom-up if that reads less: each node that is
 * not reached yet looks for one neighbour that is (Beamer, Asanović and Patterson,
 * "Direction-optimizing breadth-first search", 2012). The order of the nodes depends only on the
 * graph.
 */
public final class BreadthFirstSearch {
  /** Finding a node's list costs about as much as reading this many entries. */
  private static final int LIST_COST = 12;

  /** Bottom-up pays once the frontier has more than this part of all entries. */
  private static final int BOTTOM_UP_SHARE = 12;

  /** The least work, in entries, that is worth a task of its own. */
  private static final int TASK_ENTRIES = 12_000;

  /** The cost of a frontier is estimated from this many of its nodes. */
  private static final int SAMPLE = 16;

  private final Topology topology;
  private final Work work;
  private final Work lender;
  private final Bits reached;

  /** All that was reached, level by level. */
  private final NodeBuffer members;

  private final NodeBuffer list;
  private final IntArrayList levelEnds = new IntArrayList(6);

  /** The distances of the members in the first levels. Few searches need any. */
  private @Nullable NodeMap distances;

  private int measuredLevels;
  private long frontierCost;

  /** A search that has reached nothing. */
  public BreadthFirstSearch(Topology topology, Work work) {
    this(topology, work, work);
  }

  /** A search that lives as long as the space of another lender does. */
  BreadthFirstSearch(Topology topology, Work work, Work lender) {
    this.topology = topology;
    this.work = work;
    this.lender = lender;
    this.reached = lender.set(topology.nodeLimit());
    this.members = NodeBuffer.borrow(lender);
    this.list = NodeBuffer.borrow(lender);
    levelEnds.add(0);
  }

  /** Begins again, with a node as level 0, or with nothing for -1. */
  public BreadthFirstSearch startAt(int start) {
    if (members.size > 0) {
      reached.clear();
      members.clear();
    }
    if (start != NONE) {
      reached.add(start);
      members.add(start);
    }
    levelEnds.size(1);
    levelEnds.set(0, members.size);
    if (distances != null) {
      distances.clear();
    }
    measuredLevels = 0;
    frontierCost = NONE;
    work.spend(LIST_COST);
    return this;
  }

  /** The node of level 0, or -1. */
  public int start() {
    return members.size == 0 ? NONE : members.nodes[0];
  }

  /** The distance of the last level, which is the frontier. */
  public int depth() {
    return levelEnds.size() - 1;
  }

  /** The nodes of all levels, which only the search may change. */
  public Bits reached() {
    return reached;
  }

  public int frontierSize() {
    return members.size - countWithin(depth() - 1);
  }

  /** Whether every node that can be reached has been. */
  public boolean isExhausted() {
    return frontierSize() == 0;
  }

  /** The number of reached nodes at no more than a distance. */
  public int countWithin(int distance) {
    return distance < 0 ? 0 : levelEnds.getInt(Math.min(distance, depth()));
  }

  /** The reached node at a place in the order of distances. */
  public int node(int index) {
    return members.nodes[index];
  }

  /** The reached nodes in the order of distances, in its own array, which growing may replace. */
  public int[] nodes() {
    return members.nodes;
  }

  /** Adds levels up to a distance, or until there are no more. */
  public void growTo(int distance) {
    while (depth() < distance && !isExhausted()) {
      grow();
    }
  }

  /** Adds a level. */
  public void grow() {
    int from = countWithin(depth() - 1);
    int to = members.size;
    int limit = topology.nodeLimit();
    long cost = to - from == 1 ? 0 : frontierCost();
    long entries = topology.storedEntries();
    if (cost <= limit / Long.SIZE) {
      // A pass over a whole set would cost more than this narrow level does.
      for (int i = from; i < to; i++) {
        topology.appendNeighbours(members.nodes[i], list.clear(), work);
        addNew(list.nodes, list.size);
      }
    } else if (entries != NONE
        && cost > entries / BOTTOM_UP_SHARE
        && cost > 2L * LIST_COST * (limit - to)) {
      addLevel(0, limit, (long) LIST_COST * (limit - to), this::bottomUp);
    } else {
      addLevel(from, to, entries == NONE ? 0 : cost, this::topDown);
    }
    levelEnds.add(members.size);
    frontierCost = NONE;
    topology.reserve(members.bytes() + (long) Integer.BYTES * depth());
  }

  Topology topology() {
    return topology;
  }

  /** The distance of a node, or -1 if it has not been reached. */
  int distance(int node) {
    return reached.contains(node) ? measuredTo(depth()).get(node) : NONE;
  }

  /** Whether a node has been reached within a distance. The levels past that cost it nothing. */
  boolean isWithin(int node, int distance) {
    return reached.contains(node)
        && (distance >= depth()
            || Integer.compareUnsigned(measuredTo(distance).get(node), distance) <= 0);
  }

  /** About how many entries the next level costs. */
  long frontierCost() {
    if (frontierCost == NONE) {
      int size = frontierSize();
      int sampled = Math.min(size, SAMPLE);
      int gap = Math.max(1, size / SAMPLE);
      long entries = 0;
      for (int i = 0; i < sampled; i++) {
        entries += topology.degree(members.nodes[members.size - size + i * gap]);
      }
      frontierCost = size == 0 ? 0 : (entries / sampled + LIST_COST) * size;
    }
    return frontierCost;
  }

  /** Whether a relationship leads from the frontier into a set. */
  boolean frontierTouches(Bits set) {
    for (int i = countWithin(depth() - 1); i < members.size; i++) {
      if (topology.touches(members.nodes[i], set, work)) {
        return true;
      }
    }
    return false;
  }

  private NodeMap measuredTo(int level) {
    return distances != null && measuredLevels > level ? distances : measure(level);
  }

  private NodeMap measure(int level) {
    topology.reserve((long) NodeMap.ENTRY_BYTES * members.size);
    distances = distances == null ? new NodeMap(topology.nodeLimit(), lender) : distances;
    for (; measuredLevels <= level; measuredLevels++) {
      for (int i = countWithin(measuredLevels - 1), end = countWithin(measuredLevels);
          i < end;
          i++) {
        distances.put(members.nodes[i], measuredLevels);
        work.spend(1);
      }
    }
    return distances;
  }

  private void addNew(int[] nodes, int count) {
    members.reserve(count);
    int[] into = members.nodes;
    int size = members.size;
    for (int from = 0; from < count; from += NodeBuffer.STRIDE) {
      int to = Math.min(count, from + NodeBuffer.STRIDE);
      for (int i = from; i < to; i++) {
        into[size] = nodes[i];
        size += reached.add(nodes[i]) ? 1 : 0;
      }
      work.spend(to - from);
    }
    members.size = size;
  }

  /** Adds in ascending order what a step finds for a range, which the threads share if it pays. */
  private void addLevel(int from, int to, long sharedCost, LevelStep step) {
    try (Work.Scope unused = work.scope()) {
      Bits level = work.set(topology.nodeLimit());
      int threads = work.parallelism();
      int tasks = threads == 1 ? 1 : (int) Math.min(4L * threads, sharedCost / TASK_ENTRIES);
      if (tasks <= 1) {
        step.find(from, to, level, work);
      } else {
        work.forEach(
            tasks,
            (own, worker, task) -> {
              try (Work.Scope ownSpace = own.scope()) {
                Bits found = own.set(topology.nodeLimit());
                long size = (long) to - from;
                step.find(
                    from + (int) (size * task / tasks),
                    from + (int) (size * (task + 1) / tasks),
                    found,
                    own);
                synchronized (level) {
                  level.merge(found);
                }
              }
            });
      }
      level.removeAll(reached);
      reached.merge(level);
      list.clear().reserve(level.size());
      list.size = level.copyTo(list.nodes);
      members.addAll(list, 0, list.size);
      work.spend(list.size + topology.nodeLimit() / Long.SIZE);
    }
  }

  /** Finds the neighbours of the members {@code [from, to)}. */
  private void topDown(int from, int to, Bits found, Work own) {
    NodeBuffer neighbours = NodeBuffer.borrow(own);

    for (int next = from; next < to; ) {
      neighbours.clear();
      // Several lists are read before any is used, so that their cache misses overlap.
      while (next < to && neighbours.size < NodeBuffer.STRIDE / 2) {
        topology.appendNeighbours(members.nodes[next++], neighbours, own);
      }
      found.addAll(neighbours.nodes, neighbours.size);
      own.spend(neighbours.size);
    }
  }

  /** Finds those of the nodes {@code [from, to)} that a reached one leads to. */
  private void bottomUp(int from, int to, Bits found, Work own) {
    Topology back = topology.reversed();
    for (int node = from; node < to; node++) {
      if (!reached.contains(node) && back.touches(node, reached, own)) {
        found.add(node);
      }
      own.spend(1);
    }
  }

  private interface LevelStep {
    void find(int from, int to, Bits found, Work own);
  }
}
