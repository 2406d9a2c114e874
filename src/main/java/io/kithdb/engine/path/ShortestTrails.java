package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.engine.expr.TextPosition;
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
 *
 * @param counts whether one row, with its {@link Chunk#WEIGHT}, may stand for all the trails to a
 *     node
 */
public record ShortestTrails(Span span, boolean all, boolean counts) implements Operator {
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
              return (counts
                      ? addCounts(start, matcher, worker.work())
                      : addAll(start, search, matcher))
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

  /** The shortest paths to a node are those to its neighbours on the level before. */
  private boolean addCounts(int start, SpanMatcher matcher, Work work) {
    try (Work.Scope unused = work.scope()) {
      Topology topology = matcher.topology();
      topology.reserve(2L * NodeCounts.NODE_BYTES * topology.nodeLimit());
      NodeCounts level = NodeCounts.borrow(topology.nodeLimit(), work);
      NodeCounts spread = NodeCounts.borrow(topology.nodeLimit(), work);
      NodeBuffer list = NodeBuffer.borrow(work);
      Bits reached = work.set(topology.nodeLimit());
      level.add(start, 1);
      reached.add(start);
      for (int length = 1; length <= span.length().max() && level.size() > 0; length++) {
        requireRoom(level, topology);
        spread.clear().addSpread(level, topology, list, work);
        level.clear();
        for (int i = 0; i < spread.size(); i++) {
          int node = spread.node(i);
          if (reached.add(node)) {
            level.add(node, spread.get(node));
            if (matcher.mayEndAt(node) && !matcher.addCounted(node, length, spread.get(node))) {
              return false;
            }
          }
        }
      }
      return true;
    }
  }

  /** No count of the next level exceeds the sum of this one, times the ways between two nodes. */
  private void requireRoom(NodeCounts level, Topology topology) {
    boolean hasParallels = span.walk().routes().stream().anyMatch(route -> !route.isSimple());
    double sum = 0;
    for (int i = 0; i < level.size(); i++) {
      sum +=
          (double) level.get(level.node(i)) * (hasParallels ? topology.degree(level.node(i)) : 1);
    }
    if (sum * span.walk().routes().size() >= 0x1p62) {
      throw TextPosition.NOWHERE.error("the count of rows is too large for an integer");
    }
  }

  private boolean add(int start, int end, BidirectionalSearch search, SpanMatcher matcher) {
    int length = search.distance(start, end, span.length().max());
    if (length != NONE && !all && !span.ends().bindsRelationship()) {
      return matcher.add(end, length);
    }
    search.forEachPath(
        (nodes, ways) ->
            (span.ends().bindsRelationship()
                    ? matcher.add(end, matcher.relationships(nodes, ways))
                    : matcher.add(end, length))
                && all);
    return matcher.isOpen();
  }

  /** A trail of no relationships is shorter than any cycle. */
  private boolean addCycles(int node, SpanMatcher matcher, Work work) {
    int length = span.length().min() == 0 ? NONE : shortestCycle(node, matcher.topology(), work);
    if (length == NONE || (!all && !span.ends().bindsRelationship())) {
      return length == NONE || matcher.add(node, length);
    }
    try (Work.Scope unused = work.scope()) {
      BoundTrails trails = new BoundTrails(matcher, work);
      trails.forEach(
          node,
          node,
          new Length(length, length),
          index -> matcher.addTrail(trails.walker(), node, index) && all);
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
