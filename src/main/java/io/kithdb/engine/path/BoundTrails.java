package io.kithdb.engine.path;

import io.kithdb.engine.Work;
import io.kithdb.engine.model.Length;
import java.util.function.IntPredicate;

/** Finds the trails between two given nodes, from both of them. It borrows its space. */
final class BoundTrails {
  /** Up to this length, a walk that can no longer reach its goal soon comes back. */
  private static final int SAFE_LENGTH = 8;

  private final TrailWalker walker;
  private final BreadthFirstSearch fromStart;
  private final Funnel funnel;
  private final boolean sharesGoals;
  private final boolean mayLoseItsWay;
  private long found;

  BoundTrails(SpanMatcher matcher, Work work) {
    Topology topology = matcher.topology();
    this.walker = new TrailWalker(topology, work);
    this.fromStart = new BreadthFirstSearch(topology, work);
    this.funnel = new Funnel(new BreadthFirstSearch(topology.reversed(), work), work);
    this.mayLoseItsWay = topology.shape() != Topology.GraphShape.FOREST;
    this.sharesGoals = !matcher.dependsOnRow();
  }

  /** The walker that holds the trail which is being visited. */
  TrailWalker walker() {
    return walker;
  }

  /**
   * Gives a visitor each trail of some lengths but 0, as its index in the walker's run.
   *
   * <p>A walk that has used up the relationships into its goal tries all trails from there, as far
   * as its length allows. So where that is long, the short trails come first, in rounds that double
   * the length while they find any.
   *
   * @return false as soon as the visitor does
   */
  boolean forEach(int start, int end, Length length, IntPredicate visitor) {
    if (!sharesGoals || funnel.goal() != end) {
      funnel.aimAt(end);
    }
    fromStart.startAt(start);
    found = 0;
    int min = length.min();
    for (long max = (long) min + SAFE_LENGTH; mayLoseItsWay && 2 * max < length.max(); max *= 2) {
      long before = found;
      if (!walk(start, end, new Length(min, (int) max), visitor)) {
        return false;
      }
      min = (int) max + 1;
      if (found == before && (found > 0 || fromStart.isExhausted() || funnel.isExhausted())) {
        break;
      }
    }
    return walk(start, end, min == length.min() ? length : new Length(min, length.max()), visitor);
  }

  private boolean walk(int start, int end, Length length, IntPredicate visitor) {
    funnel.widenTowards(fromStart, length.max());
    return walker.walk(
        start,
        length,
        funnel,
        length.max(),
        (ends, from, to) -> {
          for (int i = from; i < to; i++) {
            if (ends[i] == end) {
              found++;
              if (!visitor.test(i)) {
                return false;
              }
            }
          }
          return true;
        });
  }
}
