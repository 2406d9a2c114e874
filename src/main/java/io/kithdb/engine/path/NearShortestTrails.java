package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Work;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.Selector;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;

/**
 * Gives each row the trails between two bound nodes that a selector picks from those of one
 * repeated relationship. They are mostly no more than a few steps longer than the distance, and
 * then a search from both ends finds them. Any other row is left to a {@link RegularPathSearch}.
 */
public record NearShortestTrails(Span span, RegularPathSearch general) implements Operator {
  private static final int EXTRA_STEPS = 2;

  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    try (Work.Scope unused = worker.work().scope()) {
      SpanMatcher matcher = new SpanMatcher(span, in, worker, next);
      BidirectionalSearch search = PairSearches.open(this, matcher, in.size, worker);
      BoundTrails trails = new BoundTrails(matcher, worker.work());
      return matcher.forEachRow(
          (near, far) -> {
            if (matcher.dependsOnRow()) {
              search.forget();
            }
            int start = matcher.number(near);
            int end = matcher.number(far);
            int distance = near == far ? 0 : search.distance(start, end, span.length().max());
            if (distance == NONE) {
              return true;
            }
            int least = Math.max(distance, span.length().min());
            int most =
                near == far || least > distance + EXTRA_STEPS
                    ? NONE
                    : longestSelected(start, end, least, trails);
            return most == NONE
                ? matcher.flush() && general.push(in.repeat(matcher.row(), 1), worker, next)
                : add(start, end, new Length(least, most), trails, matcher);
          });
    }
  }

  /** The length of the last trail that is selected, or -1 if it is not near the least. */
  private int longestSelected(int start, int end, int least, BoundTrails trails) {
    Selector selector = general.selector();
    long[] missing = {selector.count()};
    for (int length = least; length <= least + EXTRA_STEPS; length++) {
      if (length >= span.length().max()) {
        return span.length().max();
      }
      trails.forEach(
          start, end, new Length(length, length), index -> --missing[0] > 0 && !selector.groups());
      if (missing[0] == 0) {
        return length;
      }
    }
    return NONE;
  }

  private boolean add(int start, int end, Length lengths, BoundTrails trails, SpanMatcher matcher) {
    long[] missing = {general.selector().groups() ? Long.MAX_VALUE : general.selector().count()};
    for (int length = lengths.min();
        length <= lengths.max() && missing[0] > 0 && matcher.isOpen();
        length++) {
      trails.forEach(
          start,
          end,
          new Length(length, length),
          index -> matcher.addTrail(trails.walker(), end, index) && --missing[0] > 0);
    }
    return matcher.isOpen();
  }
}
