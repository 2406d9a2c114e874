package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.engine.Work;
import io.kithdb.engine.kernel.QueryContext;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.match.HopSlots;
import io.kithdb.engine.match.Neighbours;
import io.kithdb.engine.match.Walk;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.snb.schema.SnbSchema;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Some rows and a span, whose matches are found by an operator or by the definition of a trail. */
final class SpanCase {
  static final int NEAR = 0;
  static final int FAR = 1;
  static final int LIST = 2;
  static final int LENGTH = 3;
  static final int ROW = 4;
  static final int TESTED = 5;

  private final Worker worker;
  private final Walk walk;
  private final Length length;
  private final NodeKinds wanted;
  private final long[] nears;
  private final long[] fars;

  /** The far nodes are null unless they are bound. A node of -1 is null. */
  SpanCase(Worker worker, Walk walk, Length length, NodeKinds wanted, long[] nears, long[] fars) {
    this.worker = worker;
    this.walk = walk;
    this.length = length;
    this.wanted = wanted;
    this.nears = nears;
    this.fars = fars;
  }

  static <T> T withWorker(Kith db, Function<Worker, T> action) {
    return db.query(
        graph -> {
          QueryContext context =
              new QueryContext(
                  StoredGraph.of(graph, false),
                  new Bindings(Map.of(), Instant.EPOCH),
                  new MemoryBudget(256 << 20),
                  TESTED + 1);
          try (Work work = Work.begin(graph)) {
            return action.apply(new Worker(context, work));
          }
        },
        Duration.ofSeconds(60));
  }

  /** The walk along all links of some types. */
  static Walk walk(String types, boolean forwards, boolean backwards) {
    List<Route> routes = new ArrayList<>();
    for (Link link : GraphModel.of(SnbSchema.SNB.unextended(), false).links()) {
      if (link.type().matches(types)) {
        boolean once = link.isMutual() && forwards && backwards;
        if (forwards) {
          routes.add(Route.of(link, false, once, NodeKinds.ANY));
        }
        if (backwards && !once) {
          routes.add(Route.of(link, true, false, NodeKinds.ANY));
        }
      }
    }
    return Walk.along(routes);
  }

  Span span(boolean listed, boolean measured) {
    HopSlots ends = new HopSlots(NEAR, FAR, listed ? LIST : NONE);
    return new Span(ends, walk, length, fars != null, wanted, false, measured ? LENGTH : NONE);
  }

  /** Every trail, or null if finding them takes more than some steps. */
  List<Match> trails(int maxSteps) {
    List<Match> found = new ArrayList<>();
    int[] steps = {maxSteps};
    Chunk in = input(0, nears.length);
    for (int row = 0; row < nears.length; row++) {
      if (nears[row] != NONE) {
        extend(in, row, nears[row], new ArrayList<>(), found, steps);
      }
    }
    return steps[0] < 0 ? null : found;
  }

  /** Whether both ends of a row pass the walk's tests of nodes. */
  boolean endsPass(int row) {
    Chunk in = input(0, nears.length);
    return walk.admits(nears[row], in, row, worker) && walk.admits(fars[row], in, row, worker);
  }

  /** What an operator gives for chunks of some rows, each match with its weight, in its order. */
  Map<Match, Long> run(Operator step, int chunkRows) {
    Map<Match, Long> found = new LinkedHashMap<>();
    int[] last = {0};
    for (int from = 0; from < nears.length; from += chunkRows) {
      step.push(
          input(from, Math.min(nears.length, from + chunkRows)),
          worker,
          out -> {
            for (int i = 0; i < out.size; i++) {
              Match match = read(out, i);
              assertTrue(match.row >= last[0], "rows keep their order");
              last[0] = match.row;
              long weight = out.weights()[i];
              assertEquals(0, weight % weightOf(match.row));
              found.merge(match, weight / weightOf(match.row), Long::sum);
            }
            return true;
          });
    }
    return found;
  }

  static Map<Match, Long> count(Stream<Match> matches) {
    return matches.collect(Collectors.groupingBy(match -> match, Collectors.counting()));
  }

  private void extend(
      Chunk in, int row, long node, List<Long> trail, List<Match> found, int[] steps) {
    boolean mayEnd = fars != null ? node == fars[row] : wanted.admits(worker.version(), node);
    if (mayEnd && trail.size() >= length.min() && trail.size() <= length.max()) {
      found.add(new Match(row, node, trail.size(), List.copyOf(trail)));
    }
    if (--steps[0] < 0 || trail.size() >= length.max()) {
      return;
    }
    Neighbours neighbours = new Neighbours(Walk.along(walk.routes()), false, worker);
    neighbours.load(node, in, row);
    for (int i = 0; i < neighbours.size(); i++) {
      if (!trail.contains(neighbours.relationship(i)) && passes(in, row, neighbours, i)) {
        trail.add(neighbours.relationship(i));
        extend(in, row, neighbours.node(i), trail, found, steps);
        trail.remove(trail.size() - 1);
      }
    }
  }

  private boolean passes(Chunk in, int row, Neighbours neighbours, int index) {
    for (Walk.Test test : walk.tests()) {
      Object subject =
          test.ofNode()
              ? worker.graph().node(neighbours.node(index))
              : new StoredRelationship(worker.graph(), neighbours.relationship(index));
      Chunk one = in.repeat(row, 1).with(TESTED, Vectors.repeat(subject, 1));
      if (!test.condition().evaluate(one, worker).get(0).equals(test.truth())) {
        return false;
      }
    }
    return true;
  }

  private Chunk input(int from, int to) {
    Chunk in =
        Chunk.UNIT
            .repeat(0, to - from)
            .with(NEAR, nodes(nears, from, to))
            .with(ROW, LongVector.integers(LongStream.range(from, to).toArray()))
            .with(
                Chunk.WEIGHT,
                LongVector.integers(LongStream.range(from, to).map(SpanCase::weightOf).toArray()));
    return fars == null ? in : in.with(FAR, nodes(fars, from, to));
  }

  private static long weightOf(long row) {
    return 1 + row % 3;
  }

  private Vector nodes(long[] identities, int from, int to) {
    Object[] nodes =
        Arrays.stream(identities, from, to)
            .mapToObj(node -> node == NONE ? null : worker.graph().node(node))
            .toArray();
    return Vectors.of(nodes, nodes.length);
  }

  private static Match read(Chunk out, int index) {
    List<Long> relationships =
        out.find(LIST) == null
            ? null
            : ((List<?>) out.column(LIST).get(index))
                .stream().map(item -> ((StoredRelationship) item).identity()).toList();
    long steps = out.find(LENGTH) == null ? NONE : (Long) out.column(LENGTH).get(index);
    return new Match(
        ((Long) out.column(ROW).get(index)).intValue(),
        out.column(FAR).node(index),
        (int) steps,
        relationships);
  }

  /** A trail of one row. What is not read is -1 or null. */
  record Match(int row, long end, int length, List<Long> relationships) {
    Match unlisted() {
      return new Match(row, end, length, null);
    }

    Match endOnly() {
      return new Match(row, end, NONE, null);
    }
  }
}
