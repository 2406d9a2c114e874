package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Work;

/**
 * The distance between two nodes, searched by breadth from both until one relationship joins the
 * frontiers. The cheaper side always takes the next step.
 *
 * <p>A side whose end is that of the previous pair is kept. It grows once the pairs that shared it
 * have cost as much as its next level does. So many pairs with one end take about as long as one
 * search from that end, and a few take at most twice as long as they would alone.
 */
public final class BidirectionalSearch {
  final BreadthFirstSearch forward;
  final BreadthFirstSearch backward;
  private final Work work;
  private int source = NONE;
  private int target = NONE;
  private int length = NONE;

  /** What searches have cost since the side that they share last grew. */
  private long spent;

  /** It borrows its space, as {@link BreadthFirstSearch} does. */
  public BidirectionalSearch(Topology topology, Work work) {
    this(topology, work, work);
  }

  BidirectionalSearch(Topology topology, Work work, Work lender) {
    this.forward = new BreadthFirstSearch(topology, work, lender);
    this.backward = new BreadthFirstSearch(topology.reversed(), work, lender);
    this.work = work;
  }

  /** The fewest relationships from one node to another, or -1 if that is more than a most. */
  public int distance(int from, int to, int most) {
    source = from;
    target = to;
    int found = from == NONE || to == NONE ? NONE : from == to ? 0 : search(most);
    length = found <= most ? found : NONE;
    return length;
  }

  /**
   * Gives a visitor each shortest path between the last pair, in an order that depends only on the
   * graph.
   *
   * @return false as soon as the visitor does
   */
  public boolean forEachPath(PathVisitor visitor) {
    if (length <= 0) {
      return length == NONE || visitor.visit(new int[] {source}, new int[0]);
    }
    // A side that already knew the distance has spared the other its start.
    if (forward.start() != source) {
      forward.startAt(source);
    } else if (backward.start() != target) {
      backward.startAt(target);
    }
    return new ShortestPathGraph(forward, backward, length, work).forEachPath(visitor);
  }

  /** Keeps nothing for the next pair, as when the topology's lists have changed. */
  void forget() {
    forward.startAt(NONE);
    backward.startAt(NONE);
  }

  private int search(int most) {
    boolean keepsForward = forward.start() == source;
    BreadthFirstSearch kept = keepsForward ? forward : backward;
    int otherEnd = keepsForward ? target : source;
    if (!keepsForward && backward.start() != target) {
      backward.startAt(target);
      spent = 0;
    }
    if (spent > 0 && kept.depth() < most && !kept.isExhausted() && spent >= kept.frontierCost()) {
      kept.grow();
      spent = 0;
    }
    if (kept.reached().contains(otherEnd)) {
      return kept.distance(otherEnd);
    }
    (keepsForward ? backward : forward).startAt(otherEnd);
    return meet(most);
  }

  /** The sides have no node in common, so a relationship between them joins their frontiers. */
  private int meet(int most) {
    for (int distance = forward.depth() + backward.depth() + 1;
        distance <= most && !forward.isExhausted() && !backward.isExhausted();
        distance++) {
      boolean forwards = forward.frontierCost() <= backward.frontierCost();
      BreadthFirstSearch side = forwards ? forward : backward;
      spent += side.frontierCost();
      if (side.frontierTouches((forwards ? backward : forward).reached())) {
        return distance;
      } else if (distance < most) {
        side.grow();
      }
    }
    return NONE;
  }

  /** Takes paths, whose arrays are written again for the next one. */
  @FunctionalInterface
  public interface PathVisitor {
    /**
     * Returns whether it wants more.
     *
     * @param nodes from the source to the target
     * @param ways for each relationship between them, as {@link Topology#relationship} takes it
     */
    boolean visit(int[] nodes, int[] ways);
  }
}
