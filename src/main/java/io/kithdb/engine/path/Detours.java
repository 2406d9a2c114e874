package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.engine.model.Length;

/**
 * Decides whether a trail of some lengths leads from the start of a search to a node that lies
 * nearer than the least length. For a given least length it takes polynomial time, and it mostly
 * stops at the first list that it reads.
 */
final class Detours {
  /** The lengths past the least that are tried one by one, since most detours are short. */
  private static final int TRIED_LENGTHS = 2;

  private static final int LISTED_LEVELS = 2;

  /** The effort of single checks after which listing all trails is first tried instead. */
  private static final int FIRST_ALLOWANCE = 1 << 16;

  private final BreadthFirstSearch search;
  private final Topology topology;
  private final Length length;
  private final Work work;
  private final Funnel funnel;

  /** Walks backwards, from a node to the start. */
  private final TrailWalker walker;

  /** The nodes that are one step too near. */
  private final Bits lastNearLevel;

  /** The ends of all trails of the lengths, if they have been listed. */
  private final Bits ends;

  private boolean knowsEnds;
  private boolean knowsLevel;
  private long allowance;
  private long effortBefore;

  /** The least length must be above 0. It borrows its space. */
  Detours(BreadthFirstSearch search, Length length, Work work) {
    this.search = search;
    this.topology = search.topology();
    this.length = length;
    this.work = work;
    this.funnel = new Funnel(search, work);
    this.walker = new TrailWalker(topology.reversed(), work);
    this.lastNearLevel = work.set(topology.nodeLimit());
    this.ends = work.set(topology.nodeLimit());
  }

  /** Whether any trail of some lengths can end nearer than their least. */
  static boolean arePossible(Topology topology, Length length) {
    return length.min() > 0
        && topology.shape() != Topology.GraphShape.FOREST
        && (length.min() > 1 || length.max() >= shortestCycle(topology));
  }

  int start() {
    return search.start();
  }

  /** Starts the search again. */
  void startAt(int start) {
    funnel.aimAt(start);
    knowsEnds = false;
    knowsLevel = false;
    allowance = FIRST_ALLOWANCE;
    effortBefore = walker.effort();
  }

  /** Whether a trail of the lengths ends at a node at a distance. It may grow the search. */
  boolean leadTo(int node, int distance) {
    if (!knowsEnds && walker.effort() - effortBefore > allowance) {
      knowsEnds = listEnds();
      allowance *= 2;
    }
    if (knowsEnds) {
      return ends.contains(node);
    } else if (distance > 0 && distance == length.min() - 1 && hasNeighbourAsNear(node)) {
      return true;
    }
    int least = Math.max(length.min(), distance == 0 ? shortestCycle(topology) : 0);
    int tried = (int) Math.min(length.max(), (long) length.min() + TRIED_LENGTHS);
    for (long steps = least; steps <= tried; steps++) {
      funnel.list((int) Math.max(1, Math.min(LISTED_LEVELS, steps / 2)));
      // Each last step that the funnel lets through ends at its goal.
      if (!walker.walk(
          node,
          new Length((int) steps, (int) steps),
          funnel,
          (int) steps,
          (last, from, to) -> false)) {
        return true;
      }
    }
    return tried < length.max() && hasLongDetour(node);
  }

  /** The fewest relationships that a cycle can have. */
  static int shortestCycle(Topology topology) {
    return switch (topology.shape()) {
      case UNDIRECTED -> 3;
      case LOOPED -> 1;
      default -> 2;
    };
  }

  /** A shortest path to such a neighbour passes only nearer nodes, so the step from it is new. */
  private boolean hasNeighbourAsNear(int node) {
    int level = length.min() - 1;
    if (!knowsLevel && search.depth() >= level) {
      lastNearLevel.clear();
      for (int i = search.countWithin(level - 1); i < search.countWithin(level); i++) {
        lastNearLevel.add(search.node(i));
      }
      knowsLevel = true;
    }
    return knowsLevel && topology.reversed().touches(node, lastNearLevel, work);
  }

  /** Tries each choice of the last steps, with a shortest path to them that uses none of them. */
  private boolean hasLongDetour(int node) {
    search.growTo(length.max());
    Length last = new Length(length.min(), length.min());
    return !walker.walk(
        node,
        last,
        funnel,
        length.max(),
        (firsts, from, to) -> {
          for (int i = from; i < to; i++) {
            if (isReachedWithout(firsts[i], i)) {
              return false;
            }
          }
          return true;
        });
  }

  private boolean isReachedWithout(int first, int index) {
    long[] used = new long[walker.length()];
    for (int place = 0; place < used.length; place++) {
      int before = place + 1 < used.length ? walker.node(place + 1) : first;
      used[place] = topology.relationship(before, walker.node(place), walker.way(place, index));
    }
    try (Work.Scope unused = work.scope()) {
      BidirectionalSearch rest =
          new BidirectionalSearch(new ResidualTopology(topology, used), work);
      return rest.distance(search.start(), first, length.max() - used.length) != NONE;
    }
  }

  /**
   * Lists the ends of all trails, if that takes no more effort than the single checks have. Where
   * trails are few, as in a star, that is far cheaper than a check of each node that fails.
   */
  private boolean listEnds() {
    ends.clear();
    try (Work.Scope unused = work.scope()) {
      TrailWalker all = new TrailWalker(topology, work);
      return all.walk(
          search.start(),
          new Length(1, length.max()),
          (last, from, to) -> {
            for (int i = from; i < to && all.length() >= length.min(); i++) {
              ends.add(last[i]);
            }
            return all.effort() <= allowance;
          });
    }
  }
}
