package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.engine.model.Length;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Goes depth first through the walks from a node that repeat no relationship, without recursion. A
 * visitor gets all the trails that differ only in their last step at once, as a run of an array.
 *
 * <p>Only a relationship that meets a node can be walked from it again. So a list is checked
 * against the last step alone, unless the trail has been at its node before.
 */
final class TrailWalker {
  /** The bytes of one place on the trail. */
  private static final int PLACE_BYTES = 40;

  private final Topology topology;
  private final Topology.GraphShape shape;
  private final Work work;
  private final Bits onTrail;

  /** The steps from each node of the trail, one list after the other. */
  private final NodeBuffer steps;

  /** For each place on the trail: its node, the way to it, and whether the node came earlier. */
  private int[] nodes = new int[6];

  private int[] ways = new int[6];
  private boolean[] revisits = new boolean[6];

  /** For each place, where its steps begin, and the next of them to go on from. */
  private int[] firsts = new int[6];

  private int[] nexts = new int[6];

  /** The last place, which is the number of relationships before it. */
  private int top = NONE;

  private long reserved;
  private long effort;
  private int share;
  private int shares = 1;

  /** It borrows its space. */
  TrailWalker(Topology topology, Work work) {
    this.topology = topology;
    this.shape = topology.shape();
    this.work = work;
    this.onTrail = work.set(shape == Topology.GraphShape.FOREST ? 0 : topology.nodeLimit());
    this.steps = NodeBuffer.borrow(work);
  }

  /** Has it take only one of some equal shares of the first steps. */
  void takeShare(int index, int count) {
    share = index;
    shares = count;
  }

  /** Visits the trails of some lengths but 0, and returns false as soon as the visitor does. */
  boolean walk(int start, Length length, EndsVisitor visitor) {
    return walk(start, length, null, 0, visitor);
  }

  /**
   * As the other walk, but leaves out trails that a funnel rules out.
   *
   * @param reach the most relationships from the start to the funnel's goal
   */
  boolean walk(int start, Length length, @Nullable Funnel funnel, int reach, EndsVisitor visitor) {
    int min = length.min();
    int max = length.max();
    boolean more = true;
    if (min > max || max == 0) {
      return true;
    }
    push(start, 0);
    do {
      int first = firsts[top];
      load(funnel, reach);
      more = first == steps.size || top + 1 < min || visitor.visit(steps.nodes, first, steps.size);
      nexts[top] = top + 1 < max ? first : steps.size;
      while (top >= 0 && (!more || nexts[top] == steps.size)) {
        pop();
      }
      if (top >= 0) {
        int step = nexts[top]++;
        push(steps.nodes[step], steps.ways[step]);
      }
    } while (top >= 0);
    return more;
  }

  /** The length of the trails that are being visited. */
  int length() {
    return top + 1;
  }

  /** The node at a place of those trails before their last. */
  int node(int place) {
    return nodes[place];
  }

  /** The way of the relationship from a place of the trail with an index in the run. */
  int way(int place, int index) {
    return place == top ? steps.ways[index] : ways[place + 1];
  }

  /** Whether those trails pass a node before their last step. */
  boolean passes(int node) {
    return onTrail.contains(node);
  }

  /** The lists and entries that it has read so far. */
  long effort() {
    return effort;
  }

  private void push(int node, int way) {
    if (++top == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * top);
      ways = Arrays.copyOf(ways, 2 * top);
      revisits = Arrays.copyOf(revisits, 2 * top);
      firsts = Arrays.copyOf(firsts, 2 * top);
      nexts = Arrays.copyOf(nexts, 2 * top);
    }
    nodes[top] = node;
    ways[top] = way;
    revisits[top] = shape != Topology.GraphShape.FOREST && !onTrail.add(node);
    firsts[top] = steps.size;
  }

  private void pop() {
    if (shape != Topology.GraphShape.FOREST && !revisits[top]) {
      onTrail.remove(nodes[top]);
    }
    steps.size = firsts[top--];
  }

  /** Appends the steps that may follow the trail. */
  private void load(@Nullable Funnel funnel, int reach) {
    int node = nodes[top];
    if (funnel == null) {
      topology.appendNeighbours(node, steps, work);
    } else {
      funnel.appendNeighbours(node, reach - top - 1, steps);
    }
    effort += 1 + steps.size - firsts[top];
    if (top == 0 && shares > 1) {
      keepShare();
    } else if (top > 0 && shape != Topology.GraphShape.FOREST) {
      dropUsed(top - 1, nodes[top - 1]);
    }
    for (int place = 0; revisits[top] && place < top - 1; place++) {
      if (nodes[place] == node || nodes[place + 1] == node) {
        dropUsed(place, nodes[nodes[place] == node ? place + 1 : place]);
      }
      work.spend(1);
    }
    long bytes = steps.bytes() + (long) PLACE_BYTES * top;
    if (bytes > reserved) {
      reserved = bytes + bytes / 8 + 1024;
      topology.reserve(reserved);
    }
  }

  /** Drops from the last list the relationship from a place, which would lead to a far node. */
  private void dropUsed(int place, int far) {
    int[] listed = steps.nodes;
    for (int i = firsts[top], end = steps.size; i < end; i++) {
      if (listed[i] == far
          && (shape == Topology.GraphShape.UNDIRECTED
              || topology.relationship(nodes[top], far, steps.ways[i])
                  == topology.relationship(nodes[place], nodes[place + 1], ways[place + 1]))) {
        steps.move(--steps.size, i);
        return;
      }
    }
  }

  private void keepShare() {
    int kept = 0;
    for (int i = share; i < steps.size; i += shares) {
      steps.move(i, kept++);
    }
    steps.size = kept;
  }

  /** Takes the last nodes {@code [from, to)} of trails that are otherwise the same. */
  @FunctionalInterface
  interface EndsVisitor {
    /** Returns whether it wants more. */
    boolean visit(int[] ends, int from, int to);
  }
}
