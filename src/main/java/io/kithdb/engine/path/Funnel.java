package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Work;

/**
 * Steers walks towards a goal, by a search from the goal against their direction. A walk takes only
 * those steps after which the goal may still be reached in time.
 *
 * <p>The relationships into the first levels of that search are listed by the nodes that they come
 * from. A walk that is so near its end thus reads only steps that succeed, and not whole lists.
 */
final class Funnel {
  private static final int MAX_LISTED_LEVELS = 4;

  private final BreadthFirstSearch fromGoal;
  private final Topology towardsGoal;
  private final Work work;

  /** The far ends of the listed relationships, from the last level down to the goal. */
  private final NodeBuffer entries;

  /** For each entry, the one before it that comes from the same node, or -1. */
  private final NodeBuffer earlier;

  private final NodeMap latest;
  private final int[] firstOfLevel = new int[MAX_LISTED_LEVELS];
  private int listedLevels;

  /** It grows the search as it needs, and borrows its space. */
  Funnel(BreadthFirstSearch fromGoal, Work work) {
    this.fromGoal = fromGoal;
    this.towardsGoal = fromGoal.topology().reversed();
    this.work = work;
    this.entries = NodeBuffer.borrow(work);
    this.earlier = NodeBuffer.borrow(work);
    this.latest = new NodeMap(towardsGoal.nodeLimit(), work);
  }

  int goal() {
    return fromGoal.start();
  }

  /** Whether its search has met every node from which the goal can be reached. */
  boolean isExhausted() {
    return fromGoal.isExhausted();
  }

  /** Starts the search again from a goal. */
  void aimAt(int goal) {
    fromGoal.startAt(goal);
    listedLevels = 0;
  }

  /**
   * Prepares for walks of up to some steps from the start of another search. Both searches grow,
   * the cheaper one first, so the funnel takes those steps that would cost the walks more.
   */
  void widenTowards(BreadthFirstSearch fromStart, int steps) {
    int ahead = 0;
    int behind = fromGoal.depth();
    while (ahead + behind < steps) {
      fromStart.growTo(ahead);
      fromGoal.growTo(behind);
      if (fromStart.isExhausted() || fromGoal.isExhausted()) {
        break;
      } else if (fromStart.frontierCost() < fromGoal.frontierCost()) {
        ahead++;
      } else {
        behind++;
      }
    }
    list(behind);
  }

  /** Lists the relationships into at least some levels. */
  void list(int levels) {
    if (Math.min(levels, MAX_LISTED_LEVELS) <= listedLevels) {
      return;
    }
    listedLevels = Math.min(levels, MAX_LISTED_LEVELS);
    fromGoal.growTo(listedLevels - 1);
    entries.clear();
    earlier.clear();
    latest.clear();
    for (int level = listedLevels - 1; level >= 0; level--) {
      firstOfLevel[level] = entries.size;
      for (int i = fromGoal.countWithin(level - 1); i < fromGoal.countWithin(level); i++) {
        listInto(fromGoal.node(i));
      }
    }
  }

  /** Appends those neighbours of a node from which the goal may lie within some further steps. */
  void appendNeighbours(int node, int further, NodeBuffer out) {
    int first = out.size;
    if (further < listedLevels) {
      for (int entry = latest.get(node);
          entry >= firstOfLevel[further];
          entry = earlier.nodes[entry]) {
        out.add(entries.nodes[entry], entries.ways[entry]);
      }
      work.spend(2 + out.size - first);
      return;
    }
    towardsGoal.appendNeighbours(node, out, work);
    boolean byDistance = further <= fromGoal.depth() || fromGoal.isExhausted();
    if (byDistance || (further > 0 && further == listedLevels)) {
      int kept = first;
      for (int i = first; i < out.size; i++) {
        int far = out.nodes[i];
        out.move(i, kept);
        // What is one step from a listed level has an entry, whether or not the search has reached
        // it.
        kept +=
            (byDistance
                    ? fromGoal.isWithin(far, further)
                    : latest.get(far) != NONE || far == goal())
                ? 1
                : 0;
      }
      out.size = kept;
    }
  }

  private void listInto(int node) {
    int first = entries.size;
    fromGoal.topology().appendNeighbours(node, entries, work);
    towardsGoal.reserve(
        entries.bytes() * 2
            + (long) NodeMap.ENTRY_BYTES * Math.min(entries.size, towardsGoal.nodeLimit()));
    earlier.reserve(entries.size - first);
    earlier.size = entries.size;
    for (int entry = first; entry < entries.size; entry++) {
      int origin = entries.nodes[entry];
      earlier.nodes[entry] = latest.get(origin);
      latest.put(origin, entry);
      entries.nodes[entry] = node;
    }
  }
}
