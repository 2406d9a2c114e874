package io.kithdb.engine.path;

import static io.kithdb.engine.path.SpanCase.count;
import static io.kithdb.engine.path.SpanCase.withWorker;
import static io.kithdb.graph.Table.NONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.Rowwise;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.match.HopSlots;
import io.kithdb.engine.match.Walk;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.path.SpanCase.Match;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.snb.schema.SnbSchema;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.testing.Network;
import io.kithdb.testing.cypher.SmallGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Each operator must give what the definition of a trail does, on random spans and rows. */
class PathOperatorsTest {
  private static final int CASES = Integer.getInteger("cases", 600);
  private static final int MAX_STEPS = 6_000;
  private static final List<String> TYPES =
      List.of(
          "KNOWS",
          "KNOWS",
          "KNOWS",
          "KNOWS",
          "REPLY_OF",
          "IS_SUBCLASS_OF",
          "IS_PART_OF",
          "HAS_TYPE|IS_SUBCLASS_OF",
          "HAS_MEMBER|HAS_MODERATOR",
          "KNOWS|HAS_INTEREST",
          "LIKES|HAS_CREATOR",
          "REPLY_OF|CONTAINER_OF",
          "IS_LOCATED_IN|IS_PART_OF",
          ".*");

  @Test
  void operatorsAgreeWithTheDefinition() {
    int matched = 0;
    try (Kith dense = SmallGraph.create(1, 2);
        Network sparse = sparseNetwork()) {
      for (int seed = 0; seed < CASES; seed++) {
        Random random = new Random(31L * seed * seed + seed);
        boolean isSparse = seed % 3 == 0;
        String types = isSparse ? "KNOWS" : TYPES.get(random.nextInt(TYPES.size()));
        try {
          matched +=
              withWorker(isSparse ? sparse.db() : dense, worker -> check(types, random, worker))
                  ? 1
                  : 0;
        } catch (AssertionError | RuntimeException e) {
          throw new AssertionError("seed " + seed + ", " + types, e);
        }
      }
    }
    assertTrue(matched > CASES / 2, matched + " cases have matches");
  }

  @Test
  void climbsAndDescendantsAgreeWithTrails() {
    Link replies = Link.of(SnbSchema.SNB, SnbAttributes.MESSAGE_PARENT);
    try (Network net = new Network()) {
      net.person(1, Network.DELHI);
      net.post(0, 1);
      Random random = new Random(1);
      // So deep a thread has more descendants than a chunk's rows may have together.
      for (int id = 1; id < 400; id++) {
        net.reply(id, 1, Math.max(0, id - 1 - random.nextInt(2)));
      }
      withWorker(
          net.db(),
          worker -> {
            int[] rows = IntStream.range(-1, 400).toArray();
            long[] nodes =
                Arrays.stream(rows)
                    .mapToLong(row -> row < 0 ? NONE : StoredNode.identity(SnbTables.MESSAGE, row))
                    .toArray();
            Length any = new Length(0, Length.UNBOUNDED);
            SpanCase down =
                new SpanCase(
                    worker,
                    SpanCase.walk("REPLY_OF", false, true),
                    any,
                    NodeKinds.ANY,
                    nodes,
                    null);
            List<Match> trails = down.trails(Integer.MAX_VALUE);
            HopSlots slots = new HopSlots(SpanCase.NEAR, SpanCase.FAR, NONE);
            assertEquals(
                count(trails.stream().map(Match::endOnly)),
                down.run(new Descendants(slots, replies), rows.length));
            Chunk in =
                Chunk.UNIT
                    .repeat(0, rows.length)
                    .with(0, new NodeVector(worker.graph(), SnbTables.MESSAGE, rows, rows.length));
            Vector depths = Paths.depth(0, replies).evaluate(in, worker);
            Vector lists = Paths.climb(0, replies, true).evaluate(in, worker);
            assertTrue(depths.isNull(0) && lists.isNull(0));
            for (Match fromPost : trails.stream().filter(match -> match.row() == 1).toList()) {
              int index = 1 + (int) fromPost.end();
              assertEquals((long) fromPost.length(), depths.get(index));
              assertEquals(
                  fromPost.relationships(),
                  LongArrayList.wrap(RelationshipList.identitiesOf(lists.get(index))));
            }
            return null;
          });
    }
  }

  /** Small cycles, joined by bridges and with tails, so that many detours are long or fail. */
  private static Network sparseNetwork() {
    Network net = new Network();
    net.persons(Network.DELHI, LongStream.range(0, 30).toArray());
    net.chain(0, 1, 2, 0, 3, 4, 5, 6, 7, 8, 9, 10, 4);
    net.chain(6, 11, 12, 13, 14, 15, 12, 16);
    net.chain(2, 17, 18);
    net.chain(19, 20, 21, 22, 23, 24, 25, 26, 27, 19, 28);
    net.chain(21, 25);
    return net;
  }

  private static boolean check(String types, Random random, Worker worker) {
    int direction = random.nextInt(4);
    Walk walk = withTests(SpanCase.walk(types, direction != 0, direction != 1), random);
    int min = random.nextInt(random.nextBoolean() ? 2 : 6);
    int max = random.nextInt(4) == 0 ? Length.UNBOUNDED : Math.max(0, min - 1 + random.nextInt(7));
    NodeKinds wanted = random.nextInt(3) > 0 ? NodeKinds.ANY : someKinds(random.nextInt());
    long[] nears = ends(walk, 1 + random.nextInt(8), random, worker);
    long[] fars = random.nextBoolean() ? null : ends(walk, nears.length, random, worker);
    for (int shorter = Math.min(max, 9); ; max = --shorter) {
      SpanCase spans = new SpanCase(worker, walk, new Length(min, max), wanted, nears, fars);
      List<Match> trails = spans.trails(MAX_STEPS);
      if (trails != null) {
        int rows = 1 + random.nextInt(2 * nears.length);
        checkTrails(spans, trails, rows);
        if (fars != null && min == 0) {
          checkShortest(spans, trails, rows);
        }
        return !trails.isEmpty();
      }
    }
  }

  private static void checkTrails(SpanCase spans, List<Match> trails, int rows) {
    Map<Match, Long> byLength = count(trails.stream().map(Match::unlisted));
    assertEquals(count(trails.stream()), spans.run(new Trails(spans.span(true, true)), rows));
    assertEquals(byLength, spans.run(new Trails(spans.span(false, true)), rows));
    assertEquals(byLength, spans.run(new TrailCounts(spans.span(false, true)), rows));
    assertEquals(
        count(trails.stream().map(Match::endOnly)),
        spans.run(new TrailCounts(spans.span(false, false)), rows));
    assertEquals(
        count(trails.stream().map(Match::endOnly).distinct()),
        spans.run(new Reachable(spans.span(false, false)), rows));
  }

  private static void checkShortest(SpanCase spans, List<Match> trails, int rows) {
    List<Match> allowed =
        trails.stream()
            .filter(match -> match.length() == 0 || spans.endsPass(match.row()))
            .toList();
    List<Match> shortest = shortestOf(allowed);
    assertEquals(
        count(shortest.stream()), spans.run(search(spans.span(true, true), true, null), rows));
    assertEquals(
        count(shortest.stream().map(Match::unlisted)),
        spans.run(search(spans.span(false, true), true, null), rows));
    Map<Match, Long> lengths = count(shortest.stream().map(Match::unlisted).distinct());
    assertEquals(lengths, spans.run(search(spans.span(false, true), false, null), rows));
    Map<Match, Long> single = spans.run(search(spans.span(true, true), false, null), rows);
    assertTrue(shortest.containsAll(single.keySet()));
    assertEquals(lengths, count(single.keySet().stream().map(Match::unlisted)));
    assertEquals(
        single,
        spans.run(search(spans.span(true, true), false, null), 1),
        "the same path is chosen whatever rows came before");
    Rowwise isOdd =
        new Rowwise(
            frame -> ((List<?>) frame.slots()[SpanCase.LIST]).size() % 2 == 1, new int[0], true);
    PathTest test = new PathTest(SpanCase.TESTED, SpanCase.LIST, isOdd);
    Set<Integer> staying =
        allowed.stream()
            .filter(match -> match.length() == 0)
            .map(Match::row)
            .collect(Collectors.toSet());
    List<Match> odd =
        allowed.stream()
            .filter(match -> match.length() % 2 == 1 && !staying.contains(match.row()))
            .toList();
    assertEquals(
        count(shortestOf(odd).stream()),
        spans.run(search(spans.span(true, true), true, test), rows));
  }

  private static List<Match> shortestOf(List<Match> trails) {
    Map<Integer, Integer> least =
        trails.stream().collect(Collectors.toMap(Match::row, Match::length, Math::min));
    return trails.stream().filter(match -> match.length() == least.get(match.row())).toList();
  }

  private static Operator search(Span span, boolean all, PathTest test) {
    return new ShortestPathSearch(span, all, test, TextPosition.NOWHERE);
  }

  /** Each test rules out a few nodes or relationships, and may rule out others for each row. */
  private static Walk withTests(Walk walk, Random random) {
    boolean readsRow = random.nextBoolean();
    VectorExpr condition =
        (chunk, worker) -> {
          long[] truths = new long[chunk.size];
          for (int i = 0; i < truths.length; i++) {
            long row = readsRow ? (Long) chunk.column(SpanCase.ROW).get(i) : 0;
            truths[i] = (chunk.column(SpanCase.TESTED).get(i).hashCode() + row) % 6 != 0 ? 1 : 0;
            if (chunk.column(SpanCase.TESTED) instanceof RelationshipVector own
                && own.payloads != null) {
              assertEquals(worker.graph().payload(own.identities[i]), own.payloads[i]);
            }
          }
          return LongVector.booleans(truths);
        };
    List<Walk.Test> tests = new ArrayList<>();
    for (boolean ofNode : List.of(true, false)) {
      if (random.nextInt(5) == 0) {
        tests.add(new Walk.Test(ofNode, SpanCase.TESTED, condition, true));
      }
    }
    return new Walk(walk.routes(), tests);
  }

  /** Live nodes, mostly of the walk's tables, which often repeat and are sometimes null. */
  private static long[] ends(Walk walk, int count, Random random, Worker worker) {
    long[] nodes = new long[count];
    for (int i = 0; i < count; i++) {
      Route route = walk.routes().get(random.nextInt(walk.routes().size()));
      NodeTable table =
          random.nextInt(30) == 0
              ? SnbTables.TAG
              : random.nextBoolean() ? route.nearTable() : route.farTable();
      IntArrayList rows = new IntArrayList();
      worker.graph().view(table).forEach(rows::add);
      long node = StoredNode.identity(table, rows.getInt(random.nextInt(rows.size())));
      nodes[i] =
          i > 0 && random.nextBoolean() ? nodes[i - 1] : random.nextInt(20) == 0 ? NONE : node;
    }
    return nodes;
  }

  private static NodeKinds someKinds(int mask) {
    List<NodeType> all = GraphModel.of(SnbSchema.SNB.unextended(), false).allKinds().list();
    return all.stream()
        .filter(kind -> (mask >>> all.indexOf(kind) & 1) != 0)
        .map(NodeKinds::of)
        .reduce(NodeKinds.EMPTY, NodeKinds::or);
  }
}
