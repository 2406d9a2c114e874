package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Work;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;
import it.unimi.dsi.fastutil.longs.LongArrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row one or all of the shortest paths between two nodes, by a {@link
 * BidirectionalSearch}. No path is traced if only the length of one is read.
 *
 * <p>A condition on the whole path picks the shortest among the paths that satisfy it. If no
 * shortest path does, longer trails are tried by their length, which can take exponential time.
 */
public final class ShortestPathSearch implements Operator {
  private final Span span;
  private final boolean all;
  private final @Nullable PathTest test;
  private final TextPosition at;

  /** The span is walked in the order of the pattern, and its least length is 0 or 1. */
  public ShortestPathSearch(Span span, boolean all, @Nullable PathTest test, TextPosition at) {
    this.span = span;
    this.all = all;
    this.test = test;
    this.at = at;
  }

  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    try (Work.Scope unused = worker.work().scope()) {
      SpanMatcher matcher = new SpanMatcher(span, in, worker, next);
      return matcher.forEachRow(new PairMatcher(in, matcher, worker));
    }
  }

  private final class PairMatcher implements SpanMatcher.RowAction {
    private final Chunk in;
    private final SpanMatcher matcher;
    private final Worker worker;
    private final BidirectionalSearch search;
    private final boolean listsPaths = test != null || span.ends().bindsRelationship();
    private long source;
    private boolean found;

    PairMatcher(Chunk in, SpanMatcher matcher, Worker worker) {
      this.in = in;
      this.matcher = matcher;
      this.worker = worker;
      this.search = PairSearches.open(ShortestPathSearch.this, matcher, in.size, worker);
    }

    @Override
    public boolean run(long near, long far) {
      source = near;
      found = false;
      if (near == far && span.length().min() > 0) {
        throw at.error(
            "a shortest path from a node to itself needs a length from 0, as in *0..;"
                + " or rule the pair out in WHERE");
      } else if (near == far) {
        offer(LongArrays.EMPTY_ARRAY);
      } else if (!matcher.dependsOnRow()) {
        match(matcher.number(near), matcher.number(far));
      } else if (passes(near) && passes(far)) {
        search.forget();
        match(matcher.number(near), matcher.number(far));
      }
      return matcher.isOpen();
    }

    private boolean passes(long node) {
      return span.walk().admits(node, in, matcher.row(), worker);
    }

    private void match(int start, int end) {
      int length = search.distance(start, end, span.length().max());
      if (length == NONE) {
        return;
      } else if (listsPaths) {
        search.forEachPath(this::offer);
      } else if (all) {
        search.forEachPath((nodes, ways) -> matcher.add(end, length));
      } else {
        matcher.add(end, length);
      }
      if (test != null && !found) {
        tryLonger(start, end, length + 1);
      }
    }

    private void tryLonger(int start, int end, int least) {
      try (Work.Scope unused = worker.work().scope()) {
        BoundTrails trails = new BoundTrails(matcher, worker.work());
        TrailWalker walker = trails.walker();
        for (int length = least; !found && length <= span.length().max(); length++) {
          Length exactly = new Length(length, length);
          if (walker.walk(start, exactly, (ends, from, to) -> false)) {
            // No trail at all is this long.
            return;
          }
          trails.forEach(
              start, end, exactly, index -> offer(matcher.relationships(walker, end, index)));
        }
      }
    }

    private boolean offer(int[] nodes, int[] ways) {
      return offer(matcher.relationships(nodes, ways));
    }

    /** Takes a path if it passes the test, and returns whether to look for more. */
    private boolean offer(long[] relationships) {

      if (test != null && !test.holds(in, matcher.row(), source, relationships, worker)) {
        return true;
      }
      found = true;
      return matcher.add(NONE, relationships) && all;
    }
  }
}
