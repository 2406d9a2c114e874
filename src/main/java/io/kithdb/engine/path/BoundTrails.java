package io.kithdb.engine.path;

import io.kithdb.engine.Work;
import io.kithdb.engine.model.Length;
import java.util.function.IntPredicate;

/** Finds the trails between two given nodes, from both of them. It borrows its space. */
final class BoundTrails {
  private final TrailWalker walker;
  private final BreadthFirstSearch fromStart;
  private final Funnel funnel;
  private final boolean sharesGoals;

  BoundTrails(SpanMatcher matcher, Work work) {
    Topology topology = matcher.topology();
    this.walker = new TrailWalker(topology, work);
    this.fromStart = new BreadthFirstSearch(topology, work);
    this.funnel = new Funnel(new BreadthFirstSearch(topology.reversed(), work), work);
    this.sharesGoals = !matcher.dependsOnRow();
  }

  /** The walker that holds the trail which is being visited. */
  TrailWalker walker() {
    return walker;
  }

  /**
   * Gives a visitor each trail of some lengths but 0, as its index in the walker's run.
   *
   * @return false as soon as the visitor does
   */
  boolean forEach(int start, int end, Length length, IntPredicate visitor) {
    if (!sharesGoals || funnel.goal() != end) {
      funnel.aimAt(end);
    }
    funnel.widenTowards(fromStart.startAt(start), length.max());
    return walker.walk(
        start,
        length,
        funnel,
        length.max(),
        (ends, from, to) -> {
          for (int i = from; i < to; i++) {
            if (ends[i] == end && !visitor.test(i)) {
              return false;
            }
          }
          return true;
        });
  }
}
