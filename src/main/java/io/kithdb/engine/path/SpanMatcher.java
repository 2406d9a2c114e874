package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.match.MatchBuffer;
import io.kithdb.engine.match.Walk;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;
import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One chunk on its way through a step for a span. It hands the step each row's ends as nodes of a
 * topology, and turns the trails that the step finds into chunks.
 */
final class SpanMatcher {
  private final Span span;
  private final Chunk in;
  private final Worker worker;
  private final NodeNumbering numbering;
  private final Topology topology;
  private final MatchBuffer matches;

  /** The table of all nodes, if there is one and a trail may end at any of its rows. */
  private final @Nullable NodeTable plainTable;

  private int row;
  private long[] trail = LongArrays.EMPTY_ARRAY;

  SpanMatcher(Span span, Chunk in, Worker worker, ChunkSink next) {
    this.span = span;
    this.in = in;
    this.worker = worker;
    Walk walk = span.walk();
    this.numbering = new NodeNumbering(walk.routes(), worker.version());
    this.topology =
        walk.readsOnlyLists()
            ? new ListTopology(worker.version(), walk)
            : new WalkTopology(walk, numbering, worker);
    int farSlot = span.farIsBound() ? NONE : span.ends().far();
    this.matches =
        new MatchBuffer(in, worker, next, farSlot, span.ends().relationship(), span.lengthSlot());
    NodeTable table = numbering.onlyTable();
    this.plainTable =
        table != null && span.wanted().containsAll(NodeKinds.of(table)) ? table : null;
  }

  Topology topology() {
    return topology;
  }

  /** Whether the lists differ from row to row, so that no search serves two. */
  boolean dependsOnRow() {
    return !span.walk().tests().isEmpty();
  }

  /** The row that is being matched. */
  int row() {
    return row;
  }

  /**
   * Gives each row its trail of no relationships, if that matches, and has a search do the rest.
   */
  boolean matchEach(RowSearch search) {
    return forEachRow(
        (near, far) -> {
          boolean stays =
              span.length().min() == 0 && (span.farIsBound() ? near == far : isWanted(near));
          if (stays && !addMatch(near, LongArrays.EMPTY_ARRAY, 0)) {
            return false;
          }
          int start = numbering.number(near);
          int end = span.farIsBound() ? numbering.number(far) : NONE;
          return start == NONE
              || (span.farIsBound() && end == NONE)
              || Math.max(1, span.length().min()) > span.length().max()
              || search.run(start, end);
        });
  }

  /** Gives the identities of each row's ends to an action, unless one of them is null. */
  boolean forEachRow(RowAction action) {
    Vector nears = in.column(span.ends().near());
    Vector fars = span.farIsBound() ? in.column(span.ends().far()) : nears;
    WalkTopology tested = dependsOnRow() ? (WalkTopology) topology : null;
    for (row = 0; row < in.size; row++) {
      long near = nears.node(row);
      long far = fars.node(row);
      if (tested != null) {
        tested.testFor(in, row);
      }
      worker.spend(2);
      if (near != NONE && far != NONE && !action.run(near, far)) {
        return false;
      }
    }
    return flush();
  }

  /** Gives out the matches so far, and returns whether the sink wants more. */
  boolean flush() {
    return matches.flush();
  }

  /** The node with an identity, or -1 if no trail can start or end there. */
  int number(long identity) {
    return numbering.number(identity);
  }

  /** Whether a trail may end at a node, unless its end is bound. */
  boolean mayEndAt(int node) {
    return plainTable != null || isWanted(numbering.identity(node));
  }

  /**
   * Adds a match whose relationships are not read, and returns whether the sink wants more, as the
   * other methods that add do.
   */
  boolean add(int end, int length) {
    return matches.add(row, identityOf(end), null, length);
  }

  /** Adds a match with its relationships in the order of the walk. It may change the array. */
  boolean add(int end, long[] relationships) {
    return addMatch(identityOf(end), relationships, relationships.length);
  }

  /** Adds the trail that ends at an index of a walker's run. */
  boolean addTrail(TrailWalker walker, int end, int index) {
    if (!span.ends().bindsRelationship()) {
      return add(end, walker.length());
    }
    trail = LongArrays.ensureCapacity(trail, walker.length(), 0);
    return addMatch(identityOf(end), relationships(walker, end, index, trail), walker.length());
  }

  /** Adds a match without relationships for each node in {@code [from, to)} that may be an end. */
  boolean addAll(int[] ends, int from, int to, int length) {
    if (plainTable != null) {
      return matches.addAll(row, plainTable, ends, from, to, length);
    }
    for (int i = from; i < to; i++) {
      if (mayEndAt(ends[i]) && !add(ends[i], length)) {
        return false;
      }
    }
    return true;
  }

  /** Adds a match that stands for a number of trails, unless that is 0. */
  boolean addCounted(int end, int length, long count) {
    return count == 0 || matches.addCounted(row, identityOf(end), length, count);
  }

  /** Whether the sink still wants more. */
  boolean isOpen() {
    return matches.isOpen();
  }

  /** The relationships of the trail that ends at an index of a walker's run. */
  long[] relationships(TrailWalker walker, int end, int index) {
    return relationships(walker, end, index, new long[walker.length()]);
  }

  private long[] relationships(TrailWalker walker, int end, int index, long[] identities) {
    for (int place = 0; place < walker.length(); place++) {
      int far = place + 1 < walker.length() ? walker.node(place + 1) : end;
      identities[place] = relationship(walker.node(place), far, walker.way(place, index));
    }
    return identities;
  }

  /** The relationships of a path that a {@link BidirectionalSearch} has found. */
  long[] relationships(int[] nodes, int[] ways) {
    long[] identities = new long[ways.length];
    Arrays.setAll(identities, i -> relationship(nodes[i], nodes[i + 1], ways[i]));
    return identities;
  }

  /** The identity of the relationship between two nodes. */
  private long relationship(int near, int far, int way) {
    return topology.shape() == Topology.GraphShape.UNDIRECTED
        ? span.walk().identity(worker.version(), near, far, 0)
        : topology.relationship(near, far, way);
  }

  /**
   * The relationships are in the order of the walk, and the match lists them as the pattern does.
   */
  private boolean addMatch(long far, long[] relationships, int length) {
    if (!span.ends().bindsRelationship()) {
      return matches.add(row, far, null, length);
    }
    worker.spend(length);
    if (span.againstPattern()) {
      LongArrays.reverse(relationships, 0, length);
    }
    return matches.addListed(row, far, relationships, length);
  }

  private long identityOf(int end) {
    return span.farIsBound() ? NONE : numbering.identity(end);
  }

  private boolean isWanted(long node) {
    return span.wanted().admits(worker.version(), node);
  }

  /** Finds the trails of one row that have relationships. */
  @FunctionalInterface
  interface RowSearch {
    /** Returns whether the sink wants more. The end is -1 unless it is bound. */
    boolean run(int start, int end);
  }

  /** Matches one row. */
  @FunctionalInterface
  interface RowAction {
    /** Returns whether the sink wants more. */
    boolean run(long near, long far);
  }
}
