package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Work;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;

/**
 * Gives each row one or all of the shortest trails of a span, for each node at which they may end.
 * It is what a selector asks of one repeated relationship whose least length is 0 or 1. Unlike
 * {@link ShortestPathSearch}, it needs no far node, and takes a node's shortest cycles as its
 * trails to itself.
 */
public record ShortestTrails(Span span, boolean all) implements Operator {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    if (span.walk().isForest()) {
      return new Trails(span).push(in, worker, next);
    }
    try (Work.Scope unused = worker.work().scope()) {
      SpanMatcher matcher = new SpanMatcher(span, in, worker, next);
      BidirectionalSearch search = PairSearches.open(this, matcher, in.size, worker);
      return matcher.matchEach(
          (start, end) -> {
            if (matcher.dependsOnRow()) {
              search.forget();
            }
            if (end == NONE) {
              return addAll(start, search, matcher)
                  && (!matcher.mayEndAt(start) || addCycles(start, matcher, worker.work()));
            }
            return start == end
                ? addCycles(start, matcher, worker.work())
                : add(start, end, search, matcher);
          });
    }
  }

  /** Adds the trails to all the other nodes, from the nearest on. */
  private boolean addAll(int start, BidirectionalSearch search, SpanMatcher matcher) {
    BreadthFirstSearch levels = search.forward.startAt(start);
    for (int length = 1; length <= span.length().max() && matcher.isOpen(); length++) {
      levels.growTo(length);
      int from = levels.countWithin(length - 1);
      int to = levels.countWithin(length);
      if (from == to) {
        break;
      } else if (!all && !span.ends().bindsRelationship()) {
        matcher.addAll(levels.nodes(), from, to, length);
        continue;
      }
      for (int i = from; i < to && matcher.isOpen(); i++) {
        if (matcher.mayEndAt(levels.node(i))) {
          add(start, levels.node(i), search, matcher);
        }
      }
    }
    return matcher.isOpen();
  }

  private boolean add(int start, int end, BidirectionalSearch search, SpanMatcher matcher) {
    int length = search.distance(start, end, span.length().max());
    if (length != NONE && !all && !span.ends().bindsRelationship()) {
      return matcher.add(end, length, null);
    }
    search.forEachPath(
        (nodes, ways) ->
            matcher.add(
                    end,
                    length,
                    span.ends().bindsRelationship()
                        ? matcher.list(matcher.relationships(nodes, ways))
                        : null)
                && all);
    return matcher.isOpen();
  }

  /** A trail of no relationships is shorter than any cycle. */
  private boolean addCycles(int node, SpanMatcher matcher, Work work) {
    int length = span.length().min() == 0 ? NONE : shortestCycle(node, matcher.topology(), work);
    if (length == NONE || (!all && !span.ends().bindsRelationship())) {
      return length == NONE || matcher.add(node, length, null);
    }
    try (Work.Scope unused = work.scope()) {
      BoundTrails trails = new BoundTrails(matcher, work);
      trails.forEach(
          node,
          node,
          new Length(length, length),
          index ->
              matcher.add(
                      node,
                      length,
                      matcher.list(matcher.relationships(trails.walker(), node, index)))
                  && all);
    }
    return matcher.isOpen();
  }

  /** Tries each first step, with a shortest path back that does not use it. Returns -1 for none. */
  private int shortestCycle(int node, Topology topology, Work work) {
    NodeBuffer firsts = new NodeBuffer();
    topology.appendNeighbours(node, firsts, work);
    int best = NONE;
    for (int i = 0; i < firsts.size && best != Detours.shortestCycle(topology); i++) {
      try (Work.Scope unused = work.scope()) {
        long[] first = {topology.relationship(node, firsts.nodes[i], firsts.ways[i])};
        int back =
            new BidirectionalSearch(new ResidualTopology(topology, first), work)
                .distance(
                    firsts.nodes[i], node, (best == NONE ? span.length().max() : best - 1) - 1);
        best = back == NONE ? best : back + 1;
      }
    }
    return best;
  }
}
