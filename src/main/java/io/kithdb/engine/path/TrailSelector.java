package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Selector;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.BitSet;
import java.util.function.Supplier;

/**
 * Lists the trails to one end of a {@link ProductGraph} by their length, until a selector has
 * enough. It goes backwards and depth first, once for each length, and takes only the arcs from
 * which the start is near enough (Korf, "Depth-first iterative-deepening", 1985).
 *
 * <p>Those distances ignore that a trail repeats no relationship, so a search can wander among many
 * trails that all lack the one way out. Once it has taken as many steps in vain as the graph has
 * arcs, it measures each distance anew, without the relationships that it has used.
 */
final class TrailSelector {
  private static final int NEVER = Integer.MAX_VALUE;
  private static final int STEPS_ALWAYS_ALLOWED = 256;

  private final PathAutomaton automaton;
  private final Selector selector;
  private final int maxLength;
  private final Worker worker;

  /** The arcs of the trail so far, from its end, and the relationships among them. */
  private final IntArrayList arcs = new IntArrayList();

  private final LongOpenHashSet used = new LongOpenHashSet();
  private final int[] lengthsOfSegments;

  private long paths;
  private long stepsInVain;
  private boolean isLost;

  /** The least length of a trail that the search for a shorter one has left out. */
  private int nextLength;

  TrailSelector(PathAutomaton automaton, Selector selector, int maxLength, Worker worker) {
    this.automaton = automaton;
    this.selector = selector;
    this.maxLength = maxLength;
    this.worker = worker;
    this.lengthsOfSegments = new int[automaton.segments().size()];
  }

  /** Gives a visitor the selected trails to an end. */
  void select(ProductGraph graph, int end, TrailVisitor visitor) {
    paths = 0;
    stepsInVain = 0;
    isLost = false;
    long groups = 0;
    for (int length = graph.distance(end);
        length != NEVER
            && length <= maxLength
            && visitor.isOpen()
            && (selector.groups() ? groups : paths) < selector.count();
        length = nextLength) {
      graph.growTo(length);
      long before = paths;
      nextLength = graph.isComplete() ? NEVER : length + 1;
      search(graph, end, length, visitor);
      groups += paths > before ? 1 : 0;
    }
  }

  private void search(ProductGraph graph, int end, int length, TrailVisitor visitor) {
    for (int arc = graph.firstArc(end); arc != NONE || !arcs.isEmpty(); ) {
      worker.spend(2);
      if (!isLost && ++stepsInVain > (long) graph.arcCount() + STEPS_ALWAYS_ALLOWED) {
        isLost = true;
        arc = retrace(graph, arc, length);
      } else if (arc == NONE) {
        arc = graph.nextArc(pop(graph));
      } else if (leastLength(graph, arc) > length) {
        // The later arcs come from no nearer.
        nextLength = Math.min(nextLength, leastLength(graph, arc));
        arc = NONE;
      } else if (!push(graph, arc, length)) {
        arc = graph.nextArc(arc);
      } else if (graph.source(arc) == 0 && used.size() == length) {
        if (visitor.visit(length, () -> relationships(graph), lengthsOfSegments)) {
          paths++;
          stepsInVain = 0;
          isLost = false;
        }
        boolean hasEnough = !visitor.isOpen() || (!selector.groups() && paths == selector.count());
        while (hasEnough && !arcs.isEmpty()) {
          pop(graph);
        }
        arc = hasEnough ? NONE : graph.firstArc(0);
      } else {
        arc = graph.firstArc(graph.source(arc));
      }
    }
  }

  /** Cuts the trail back to its first arc that leads nowhere, and returns the arc to go on with. */
  private int retrace(ProductGraph graph, int next, int length) {
    int[] trail = arcs.toIntArray();
    while (!arcs.isEmpty()) {
      pop(graph);
    }
    for (int arc : trail) {
      if (!push(graph, arc, length)) {
        return graph.nextArc(arc);
      }
    }
    return next;
  }

  private int leastLength(ProductGraph graph, int arc) {
    return used.size()
        + (graph.relationship(arc) == ProductGraph.STAYS ? 0 : 1)
        + graph.distance(graph.source(arc));
  }

  /** Adds an arc to the trail, unless no trail of a length goes on that way. */
  private boolean push(ProductGraph graph, int arc, int length) {
    int source = graph.source(arc);
    long relationship = graph.relationship(arc);
    boolean isStep = relationship != ProductGraph.STAYS;

    int segment = graph.segment(source);
    if (isStep
        && (lengthsOfSegments[segment] == automaton.maxLength(segment)
            || used.contains(relationship))) {
      return false;
    }
    long least =
        isLost
            ? (long) used.size()
                + (isStep ? 1 : 0)
                + distanceWithoutUsed(graph, source, relationship)
            : 0;
    if (least > length) {
      nextLength = (int) Math.min(nextLength, least);
      return false;
    }
    arcs.add(arc);
    if (isStep) {
      used.add(relationship);
      lengthsOfSegments[segment]++;
    }
    return true;
  }

  private int pop(ProductGraph graph) {
    int arc = arcs.popInt();
    if (graph.relationship(arc) != ProductGraph.STAYS) {
      used.remove(graph.relationship(arc));
      lengthsOfSegments[graph.segment(graph.source(arc))]--;
    }
    return arc;
  }

  /** The trail's relationships, from the start. */
  private long[] relationships(ProductGraph graph) {
    long[] found = new long[used.size()];
    for (int i = arcs.size() - 1, size = 0; size < found.length; i--) {
      found[size] = graph.relationship(arcs.getInt(i));
      size += found[size] == ProductGraph.STAYS ? 0 : 1;
    }
    return found;
  }

  /**
   * The fewest relationships from the start to a vertex, if none is on the trail or is one more.
   */
  private int distanceWithoutUsed(ProductGraph graph, int vertex, long alsoUsed) {
    graph.growTo(maxLength);
    BitSet reached = new BitSet();
    IntArrayList level = IntArrayList.of(vertex);
    for (int distance = 0; !level.isEmpty(); distance++) {
      IntArrayList further = new IntArrayList();
      for (int i = 0; i < level.size(); i++) {
        int at = level.getInt(i);
        if (at == 0) {
          return distance;
        }
        for (int arc = reached.get(at) ? NONE : graph.firstArc(at);
            arc != NONE;
            arc = graph.nextArc(arc)) {
          long relationship = graph.relationship(arc);
          if (relationship == ProductGraph.STAYS) {
            level.add(graph.source(arc));
          } else if (!reached.get(graph.source(arc))
              && relationship != alsoUsed
              && !used.contains(relationship)) {
            further.add(graph.source(arc));
          }
          worker.spend(1);
        }
        reached.set(at);
      }
      level = further;
    }
    return NEVER;
  }

  /** Takes trails. */
  interface TrailVisitor {
    /**
     * Returns whether a trail counts.
     *
     * @param relationships gives them from the start, in an array that it may keep
     * @param lengthsOfSegments in an array that changes afterwards
     */
    boolean visit(int length, Supplier<long[]> relationships, int[] lengthsOfSegments);

    /** Whether it wants more. */
    boolean isOpen();
  }
}
