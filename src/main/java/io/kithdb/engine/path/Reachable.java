package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Work;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row, once, each node that some trail of a variable-length pattern ends at. It serves
 * where repeats do not matter.
 *
 * <p>A shortest walk is a trail, so a search by breadth settles every node whose distance is at
 * least the least length, in time linear in the relationships within reach. Only the nearer nodes
 * need {@link Detours}.
 */
public record Reachable(Span span) implements Operator {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    if (ForestExpansion.serves(span, in)) {
      return new Trails(span).push(in, worker, next);
    }
    try (Work.Scope unused = worker.work().scope()) {
      SpanMatcher matcher = new SpanMatcher(span, in, worker, next);
      BreadthFirstSearch search = new BreadthFirstSearch(matcher.topology(), worker.work());
      Detours detours =
          Detours.arePossible(matcher.topology(), span.length())
              ? new Detours(search, span.length(), worker.work())
              : null;
      if (!span.farIsBound()) {
        return matcher.matchEach((start, end) -> addEnds(start, search, detours, matcher));
      }
      BidirectionalSearch pairs = PairSearches.open(this, matcher, in.size, worker);
      return matcher.matchEach(
          (start, end) -> !connects(start, end, pairs, detours, matcher) || matcher.add(end, 0));
    }
  }

  private boolean addEnds(
      int start, BreadthFirstSearch search, @Nullable Detours detours, SpanMatcher matcher) {
    int min = span.length().min();
    if (detours == null) {
      search.startAt(start);
    } else {
      detours.startAt(start);
    }
    while (search.depth() < span.length().max() && !search.isExhausted()) {
      int from = search.countWithin(search.depth());
      search.grow();
      if (search.depth() >= min
          && !matcher.addAll(search.nodes(), from, from + search.frontierSize(), 0)) {
        return false;
      }
    }
    for (int distance = 0;
        detours != null && distance < min && distance <= search.depth();
        distance++) {
      for (int i = search.countWithin(distance - 1); i < search.countWithin(distance); i++) {
        int node = search.node(i);
        if (matcher.mayEndAt(node) && detours.leadTo(node, distance) && !matcher.add(node, 0)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean connects(
      int start,
      int end,
      BidirectionalSearch pairs,
      @Nullable Detours detours,
      SpanMatcher matcher) {
    if (matcher.dependsOnRow()) {
      pairs.forget();
    }
    int distance = pairs.distance(start, end, span.length().max());
    if (distance >= Math.max(1, span.length().min())) {
      return true;
    } else if (distance == NONE || detours == null) {
      return false;
    } else if (matcher.dependsOnRow() || detours.start() != start) {
      detours.startAt(start);
    }
    return detours.leadTo(end, distance);
  }
}
