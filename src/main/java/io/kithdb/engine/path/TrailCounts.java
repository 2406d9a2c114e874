package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Work;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Counts the trails of a variable-length pattern. One row, with its {@link Chunk#WEIGHT}, may stand
 * for many trails that share their far node and, if it is read, their length. Where counting would
 * not pay, it gives the rows of {@link Trails}.
 */
public record TrailCounts(Span span) implements Operator {
  /** Arrays this small are kept from query to query, and so cost nothing. */
  private static final int SMALL_BYTES = 4 << 20;

  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    int max = span.length().max();
    if (max < 2 || span.walk().isForest()) {
      return new Trails(span).push(in, worker, next);
    }
    try (Work.Scope unused = worker.work().scope()) {
      SpanMatcher matcher = new SpanMatcher(span, in, worker, next);
      Topology topology = matcher.topology();
      if (span.farIsBound()) {
        BoundTrails trails = new BoundTrails(matcher, worker.work());
        return matcher.matchEach((start, end) -> countBetween(start, end, trails, matcher));
      } else if (!paysToCount(topology, in.size, worker)) {
        return new Trails(span).push(in, worker, next);
      }
      TrailCounter counter = new TrailCounter(topology, max, worker.work());
      return matcher.matchEach((start, end) -> countFrom(start, counter, matcher));
    }
  }

  /**
   * Counting takes arrays over all nodes, which a few short trails in a large graph do not earn.
   */
  private boolean paysToCount(Topology topology, int rows, Worker worker) {
    int max = span.length().max();
    long bytes = TrailCounter.bytes(topology, max);
    if (max > TrailCounter.MAX_LENGTH || bytes > worker.budget().limit() / 8) {
      return false;
    }
    double entries = 0;
    for (Route route : span.walk().routes()) {
      entries += route.link().count(worker.version()) * (route.bothWays() ? 2.0 : 1.0);
    }
    return bytes < SMALL_BYTES
        || rows * Math.pow(entries / topology.nodeLimit(), max) > (double) bytes / Long.BYTES;
  }

  private boolean countBetween(int start, int end, BoundTrails trails, SpanMatcher matcher) {
    LongArrayList counts = new LongArrayList();
    trails.forEach(
        start,
        end,
        span.length(),
        index -> {
          int length = span.lengthSlot() == NONE ? 0 : trails.walker().length();
          counts.size(Math.max(counts.size(), length + 1));
          counts.elements()[length]++;
          return true;
        });
    for (int length = 0; length < counts.size(); length++) {
      if (!matcher.addCounted(end, length, counts.getLong(length))) {
        return false;
      }
    }
    return true;
  }

  private boolean countFrom(int start, TrailCounter counter, SpanMatcher matcher) {
    counter.countFrom(start);
    int min = Math.max(1, span.length().min());
    if (span.lengthSlot() == NONE && min < span.length().max()) {
      return add(counter.sumFrom(min), 0, matcher);
    }
    for (int length = min; length <= span.length().max(); length++) {
      if (!add(counter.level(length), length, matcher)) {
        return false;
      }
    }
    return true;
  }

  private static boolean add(NodeCounts counts, int length, SpanMatcher matcher) {
    for (int i = 0; i < counts.size(); i++) {
      int node = counts.node(i);
      if (matcher.mayEndAt(node) && !matcher.addCounted(node, length, counts.get(node))) {
        return false;
      }
    }
    return true;
  }
}
