package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.batch.Work;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.Rowwise;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.match.MatchBuffer;
import io.kithdb.engine.match.Walk;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.value.PathValue;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row one or all of the shortest paths between two nodes, searched from both ends.
 *
 * <p>A condition on the whole path picks the shortest among the paths that satisfy it. If no
 * shortest path does, longer trails are tried by their length, which can take exponential time.
 */
public final class ShortestPathSearch implements Operator {
  private final Span span;
  private final Walk back;
  private final boolean all;
  private final @Nullable PathTest test;
  private final TextPosition at;

  /** The span is walked in the order of the pattern, and its least length is 0 or 1. */
  public ShortestPathSearch(Span span, boolean all, @Nullable PathTest test, TextPosition at) {
    this.span = span;
    this.back = span.walk().reversed();
    this.all = all;
    this.test = test;
    this.at = at;
  }

  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    Vector near = in.column(span.ends().near());
    Vector far = in.column(span.ends().far());
    MatchBuffer matches = span.matches(in, worker, next);
    for (int row = 0; row < in.size && matches.isOpen(); row++) {
      if (near.node(row) != NONE && far.node(row) != NONE) {
        try (Work.Scope unused = worker.work().scope()) {
          new Search(in, row, near.node(row), far.node(row), matches, worker).run();
        }
      }
    }
    return matches.flush();
  }

  /** A condition that reads the path in one slot, or its relationships in another. */
  public record PathTest(int pathSlot, int relationshipsSlot, Rowwise condition) {}

  private final class Search {
    private final Chunk in;
    private final int row;
    private final long source;
    private final long target;
    private final MatchBuffer matches;
    private final Worker worker;
    private boolean found;
    private boolean anyTrail;

    Search(Chunk in, int row, long source, long target, MatchBuffer matches, Worker worker) {
      this.in = in;
      this.row = row;
      this.source = source;
      this.target = target;
      this.matches = matches;
      this.worker = worker;
    }

    void run() {
      if (source == target && span.length().min() > 0) {
        throw at.error(
            "a shortest path from a node to itself needs a length from 0, as in *0..;"
                + " or rule the pair out in WHERE");
      } else if (source == target) {
        offer(LongList.of());
        return;
      } else if (!back.admits(source, in, row, worker) || !back.admits(target, in, row, worker)) {
        return;
      }
      SearchSide forward = new SearchSide(source, span.walk(), worker);
      SearchSide backward = new SearchSide(target, back, worker);
      boolean everyWay = all || test != null;
      for (int length = 1; length <= span.length().max(); length++) {
        if (forward.frontierSize() == 0 || backward.frontierSize() == 0) {
          return;
        }
        LongList meetings =
            forward.frontierSize() <= backward.frontierSize()
                ? forward.grow(backward, everyWay, in, row)
                : backward.grow(forward, everyWay, in, row);
        if (!meetings.isEmpty()) {
          offerThrough(meetings, forward, backward);
          tryLonger(length + 1);
          return;
        }
      }
    }

    private void offerThrough(LongList meetings, SearchSide forward, SearchSide backward) {
      boolean more = true;
      for (int i = 0; more && i < meetings.size(); i++) {
        long meeting = meetings.getLong(i);
        more =
            forward.visitWaysBack(
                meeting,
                first -> backward.visitWaysBack(meeting, rest -> offer(join(first, rest))));
      }
    }

    private void tryLonger(int least) {
      anyTrail = true;
      for (int length = least; !found && anyTrail && length <= span.length().max(); length++) {
        anyTrail = false;
        TrailWalker walker = new TrailWalker(span.walk(), worker);
        LongPredicate visitor =
            node -> {
              anyTrail = true;
              return node != target || offer(walker.trail());
            };
        walker.visit(source, new Length(length, length), in, row, visitor);
      }
    }

    /** Takes a path if it passes the test, and returns whether to look for more. */
    private boolean offer(LongList relationships) {
      List<?> list =
          test == null && !span.ends().bindsRelationship()
              ? List.of()
              : span.value(relationships, worker);
      if (test != null) {
        int[] slots = {test.pathSlot(), test.relationshipsSlot()};
        PathValue path = Paths.of(worker.graph().node(source), List.of(list));
        if (!Boolean.TRUE.equals(test.condition().evaluate(in, row, worker, slots, path, list))) {
          return true;
        }
      }
      found = true;
      return matches.add(row, target, list, relationships.size()) && all;
    }

    private static LongList join(LongList backwards, LongList forwards) {
      LongList path = new LongArrayList(backwards.size() + forwards.size());
      for (int i = backwards.size() - 1; i >= 0; i--) {
        path.add(backwards.getLong(i));
      }
      path.addAll(forwards);
      return path;
    }
  }
}
