package io.kithdb.engine.path;

import io.kithdb.engine.Work;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;

/** Gives each row every trail of a variable-length pattern. There can be exponentially many. */
public record Trails(Span span) implements Operator {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    try (Work.Scope unused = worker.work().scope()) {
      if (ForestExpansion.serves(span, in)) {
        return new ForestExpansion(span, in, worker).pushTo(next);
      }
      SpanMatcher matcher = new SpanMatcher(span, in, worker, next);
      return span.farIsBound() ? between(matcher, worker.work()) : fromNear(matcher, worker.work());
    }
  }

  private boolean fromNear(SpanMatcher matcher, Work work) {
    TrailWalker walker = new TrailWalker(matcher.topology(), work);
    TrailWalker.EndsVisitor visitor =
        (ends, from, to) -> {
          if (!span.ends().bindsRelationship()) {
            return matcher.addAll(ends, from, to, walker.length());
          }
          for (int i = from; i < to; i++) {
            if (matcher.mayEndAt(ends[i]) && !matcher.addTrail(walker, ends[i], i)) {
              return false;
            }
          }
          return true;
        };
    return matcher.matchEach((start, end) -> walker.walk(start, span.length(), visitor));
  }

  private boolean between(SpanMatcher matcher, Work work) {
    BoundTrails trails = new BoundTrails(matcher, work);
    return matcher.matchEach(
        (start, end) ->
            trails.forEach(
                start, end, span.length(), index -> matcher.addTrail(trails.walker(), end, index)));
  }
}
