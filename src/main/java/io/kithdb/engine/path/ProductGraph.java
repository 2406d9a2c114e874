package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.match.Neighbours;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.Vectors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of the product of the graph and a {@link PathAutomaton} that can be reached from one
 * node. It is explored by breadth, no further than is asked, and keeps the arcs that lead into each
 * vertex. Its walks from vertex 0 to an end are those that the automaton accepts.
 *
 * <p>A vertex is a node in a state. An arc is a relationship, or leads from a segment to the next
 * at one node, and then has no length.
 */
final class ProductGraph {
  /** In place of the relationship of an arc between two segments. */
  static final long STAYS = Long.MIN_VALUE;

  private static final int VERTEX_BYTES = 64;
  private static final int ARC_BYTES = 24;

  private static final int MAX_VERTICES_TO_CLEAR = 64;

  private final PathAutomaton automaton;
  private final int maxLength;

  private final Worker worker;
  private final IdentityHashMap<PathAutomaton.Transition, Neighbours> lists =
      new IdentityHashMap<>();

  /** For each state, the vertex of each node. */
  private final Long2ObjectOpenHashMap<Long2IntOpenHashMap> byState =
      new Long2ObjectOpenHashMap<>(4);

  /** For each vertex, in the order of their distances. So are the sources of its arcs. */
  private final LongArrayList nodes = new LongArrayList();

  private final IntArrayList segments = new IntArrayList();
  private final IntArrayList positions = new IntArrayList();
  private final IntArrayList distances = new IntArrayList();
  private final IntArrayList firstArcs = new IntArrayList();
  private final IntArrayList lastArcs = new IntArrayList();

  /** For each arc, where it comes from, and the next arc into the same vertex or -1. */
  private final IntArrayList sources = new IntArrayList();

  private final LongArrayList relationships = new LongArrayList();
  private final IntArrayList nextArcs = new IntArrayList();

  /** The vertices past the last segment, of which each node has at most one. */
  private final IntArrayList ends = new IntArrayList();

  /** The vertices before this one have had their steps taken. */
  private int expanded;

  private Chunk row = Chunk.UNIT;

  /** A graph that has yet to be started. */
  ProductGraph(PathAutomaton automaton, int maxLength, Worker worker) {
    this.automaton = automaton;
    this.maxLength = maxLength;
    this.worker = worker;
  }

  /** Begins anew at a node. The tests read the variables of the one row of a chunk. */
  void startAt(long start, Chunk variables) {
    row = variables;
    expanded = 0;
    // Emptying a large table would cost each later start as much.
    if (vertexCount() > MAX_VERTICES_TO_CLEAR) {
      byState.clear();
      byState.trim();
    }
    byState.values().forEach(Long2IntOpenHashMap::clear);
    List.of(
            nodes,
            segments,
            positions,
            distances,
            firstArcs,
            lastArcs,
            sources,
            relationships,
            nextArcs,
            ends)
        .forEach(List::clear);
    verticesIn(0, 0).put(start, 0);
    add(start, 0, 0, 0);
    leave(0);
  }

  /** Finds all the arcs that lie on walks of up to some length. */
  void growTo(int length) {
    while (!isComplete() && distance(expanded) < length) {
      expand(expanded++);
    }
  }

  /** Whether no arc is left to be found. */
  boolean isComplete() {
    return expanded == nodes.size() || distance(expanded) >= maxLength;
  }

  /** The end with an index in the order of distances, or -1 if there are fewer. */
  int end(int index) {
    while (index >= ends.size() && !isComplete()) {
      expand(expanded++);
    }
    return index < ends.size() ? ends.getInt(index) : NONE;
  }

  /** The end at a node, or -1. */
  int endAt(long node) {
    Long2IntOpenHashMap found = verticesIn(automaton.segments().size(), 0);
    while (!found.containsKey(node) && !isComplete()) {
      expand(expanded++);
    }
    return found.get(node);
  }

  int vertexCount() {
    return nodes.size();
  }

  int arcCount() {
    return sources.size();
  }

  long node(int vertex) {
    return nodes.getLong(vertex);
  }

  int segment(int vertex) {
    return segments.getInt(vertex);
  }

  /** The fewest relationships from the start. */
  int distance(int vertex) {
    return distances.getInt(vertex);
  }

  /** The first arc into a vertex, or -1. */
  int firstArc(int vertex) {
    return firstArcs.getInt(vertex);
  }

  int nextArc(int arc) {
    return nextArcs.getInt(arc);
  }

  int source(int arc) {
    return sources.getInt(arc);
  }

  long relationship(int arc) {
    return relationships.getLong(arc);
  }

  private void expand(int vertex) {
    int segment = segment(vertex);
    PathAutomaton.Transition step =
        segment == automaton.segments().size()
            ? null
            : automaton.stepFrom(segment, positions.getInt(vertex));
    if (step == null) {
      return;
    }
    Neighbours list = lists.computeIfAbsent(step, any -> new Neighbours(any.walk(), true, worker));
    list.load(node(vertex), withEarlierSteps(vertex, step.looksBack()), 0);
    int position = automaton.next(segment, positions.getInt(vertex));
    Long2IntOpenHashMap known =
        automaton.remembers(segment, position) ? null : verticesIn(segment, position);
    for (int i = 0; i < list.size(); i++) {
      reach(known, list.node(i), segment, position, vertex, list.relationship(i));
    }
    worker.spend(4 * list.size());
    worker.reserve((long) VERTEX_BYTES * vertexCount() + (long) ARC_BYTES * arcCount());
  }

  /**
   * Adds an arc, and its vertex unless that is among the known ones. Without those it is always
   * new.
   */
  private void reach(
      @Nullable Long2IntOpenHashMap known,
      long node,
      int segment,
      int position,
      int source,
      long relationship) {
    int vertex = known == null ? NONE : known.putIfAbsent(node, vertexCount());
    sources.add(source);
    relationships.add(relationship);
    if (vertex == NONE) {
      vertex = add(node, segment, position, distance(source) + (relationship == STAYS ? 0 : 1));
      link(vertex);
      leave(vertex);
    } else {
      link(vertex);
    }
  }

  /** Appends the newest arc to the list of a vertex. */
  private void link(int vertex) {
    int arc = nextArcs.size();
    int last = lastArcs.set(vertex, arc);
    nextArcs.add(NONE);
    (last == NONE ? firstArcs : nextArcs).set(last == NONE ? vertex : last, arc);
  }

  private int add(long node, int segment, int position, int distance) {
    nodes.add(node);
    segments.add(segment);
    positions.add(position);
    distances.add(distance);
    firstArcs.add(NONE);
    lastArcs.add(NONE);
    return nodes.size() - 1;
  }

  /** Goes on from a new vertex to the next segment, if it may. */
  private void leave(int vertex) {
    int segment = segment(vertex);
    if (segment == automaton.segments().size()) {
      ends.add(vertex);
    } else if (automaton.mayLeave(segment, positions.getInt(vertex))
        && (segment == automaton.junctions().size()
            || automaton.junctions().get(segment).admits(node(vertex), row, 0, worker))) {
      reach(verticesIn(segment + 1, 0), node(vertex), segment + 1, 0, vertex, STAYS);
    }
  }

  /** The row with the variables of the steps before a vertex, which has only one way to it. */
  private Chunk withEarlierSteps(int vertex, int count) {
    Chunk bound = row;
    for (int i = 0, at = vertex; i < count; i++) {
      int arc = firstArc(at);
      at = source(arc);
      PathAutomaton.Transition step =
          requireNonNull(automaton.stepFrom(segment(at), positions.getInt(at)));
      bound =
          bound
              .with(step.near(), Vectors.repeat(worker.graph().node(node(at)), 1))
              .with(
                  step.relationship(),
                  new RelationshipVector(worker.graph(), new long[] {relationship(arc)}, null, 1));
    }
    return bound;
  }

  private Long2IntOpenHashMap verticesIn(int segment, int position) {
    return byState.computeIfAbsent(
        (long) segment << Integer.SIZE | position,
        any -> {
          Long2IntOpenHashMap vertices = new Long2IntOpenHashMap(4);
          vertices.defaultReturnValue(NONE);
          return vertices;
        });
  }
}
