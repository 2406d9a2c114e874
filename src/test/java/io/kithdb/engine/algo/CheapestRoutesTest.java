package io.kithdb.engine.algo;

import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.kithdb.Kith;
import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.CypherResult;
import io.kithdb.cypher.GraphAlgorithm;
import io.kithdb.graph.CypherException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.jgrapht.graph.WeightedPseudograph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Cheapest paths equal JGraphT's on graphs with loops, parallel edges, weights of 0 and deleted
 * rows.
 */
class CheapestRoutesTest {
  private static final String CALL =
      "MATCH (a:A)-[r:R]->(b:A) WITH collect([a, b, r.w]) AS edges CALL algo.cheapestPaths({labels: 'A', %s, direction: $direction, best: $best, source: COLLECT { MATCH (s:A) WHERE s.n IN $sources RETURN s }, target: COLLECT { MATCH (t:A) WHERE t.n IN $targets RETURN t }}) YIELD source, target, cost, nodes RETURN source.n, target.n, cost, [x IN nodes | x.n]";

  @ParameterizedTest
  @CsvSource({
    "1, out, 3, 9",
    "2, in, 9, 2",
    "3, both, 6, 6",
    "6, out, 12, 5",
    "9, in, 4, 8",
    "5, both, 1, 1"
  })
  void theyEqualJGraphTs(long seed, String direction, int sourceCount, int targetCount) {
    try (Kith db = SeededGraphs.messy(seed, 80, 420, 2);
        Kith alone = SeededGraphs.messy(seed, 80, 420, 1)) {
      Graph<Object, DefaultWeightedEdge> peer = peer(db, direction);
      List<Object> sources = draw(peer, sourceCount, seed);
      List<Object> targets = draw(peer, targetCount, -seed);
      Map<List<Object>, Double> expected = new HashMap<>();
      for (Object source : sources) {
        for (Object target : targets) {
          expected.put(
              List.of(source, target),
              new DijkstraShortestPath<>(peer).getPathWeight(source, target));
        }
      }
      expected.values().removeIf(cost -> cost.isInfinite());
      assertFalse(expected.isEmpty());
      for (String edges : List.of("types: 'R', weight: 'w'", "edges: edges")) {
        Cypher call =
            Cypher.prepare(CALL.formatted(edges))
                .with(Map.of("direction", direction, "sources", sources, "targets", targets));
        List<CypherResult.Row> rows = db.query(call.with("best", null)).rows();
        assertEquals(expected.size(), rows.size());
        assertEquals(
            expected.keySet(),
            rows.stream().map(row -> row.subList(0, 2)).collect(Collectors.toSet()));
        for (CypherResult.Row row : rows) {
          List<?> path = (List<?>) row.get(3);
          assertEquals(expected.get(row.subList(0, 2)), cost(row), 1e-9);
          assertEquals(cost(row), weigh(peer, path), 1e-9);
          assertEquals(row.subList(0, 2), List.of(path.get(0), path.get(path.size() - 1)));
        }
        assertEquals(
            rows.stream().sorted(Comparator.comparingDouble(CheapestRoutesTest::cost)).toList(),
            rows);
        assertEquals(rows, alone.query(call.with("best", null)).rows());
        for (int best : new int[] {1, 4, 1000}) {
          double bound = cost(rows.get(Math.min(best, rows.size()) - 1));
          assertEquals(
              rows.stream().filter(row -> cost(row) <= bound).toList(),
              db.query(call.with("best", best)).rows());
        }
      }
    }
  }

  @Test
  void anyValuesAreNodesAndBadOptionsAreRefused() {
    try (Kith db = SeededGraphs.empty(1)) {
      String call =
          "CALL algo.cheapestPaths({edges: [['a', 'b', 1], ['b', 'c', %s], ['a', 'c', 4]], source: 'a'%s})";
      assertEquals(
          List.of(
              List.of("a", "a", 0.0, List.of("a")), List.of("a", "c", 3.0, List.of("a", "b", "c"))),
          db.execute(call.formatted(2, ", target: ['c', 'a']")).rows());
      assertEquals(List.of(), db.execute(call.formatted(2, ", target: []")).rows());
      assertFails(
          CypherException.class,
          () -> db.execute(call.formatted(2, "")),
          "needs the option 'target'");
      assertFails(
          CypherException.class,
          () -> db.execute(call.formatted(2, ", target: 'd'")),
          "the target, 'd', is not among");
      assertFails(
          CypherException.class,
          () -> db.execute(call.formatted(-2, ", target: 'b'")),
          "edges[1] is -2");
      assertFails(
          CypherException.class,
          () -> db.execute(call.formatted(2, ", target: 'b', best: 0")),
          "'best'");
    }
  }

  @Test
  void javaNamesTheNodesOfAPathByAProperty() {
    try (Kith db =
        SeededGraphs.of(
            new PlainGraph(
                3,
                List.of(
                    new PlainGraph.Arc(0, 1, 1),
                    new PlainGraph.Arc(1, 2, 1),
                    new PlainGraph.Arc(0, 2, 5))),
            1)) {
      CypherResult.Row ends = db.execute("MATCH (a {n: 0}), (b {n: 2}) RETURN a, b").rows().get(0);
      GraphAlgorithm paths =
          GraphAlgorithm.named("cheapestPaths")
              .with("source", ends.get(0))
              .with("target", ends.get(1))
              .with("weight", "w");
      assertEquals(
          List.of(List.of(0L, 2L, 2.0, List.of(0L, 1L, 2L))),
          db.query(paths.identifiedBy("n")).rows());
    }
  }

  private static Graph<Object, DefaultWeightedEdge> peer(Kith db, String direction) {
    Graph<Object, DefaultWeightedEdge> peer =
        direction.equals("both")
            ? new WeightedPseudograph<>(DefaultWeightedEdge.class)
            : new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    db.execute("MATCH (a:A) RETURN a.n ORDER BY a.n")
        .rows()
        .forEach(row -> peer.addVertex(row.get(0)));
    int start = direction.equals("in") ? 1 : 0;
    db.execute("MATCH (a:A)-[r:R]->(b:A) RETURN a.n, b.n, toFloat(r.w)")
        .rows()
        .forEach(
            row -> peer.setEdgeWeight(peer.addEdge(row.get(start), row.get(1 - start)), cost(row)));
    return peer;
  }

  private static List<Object> draw(Graph<Object, ?> peer, int count, long seed) {
    List<Object> nodes = new ArrayList<>(peer.vertexSet());
    Collections.shuffle(nodes, new Random(seed));
    return nodes.subList(0, count);
  }

  private static double weigh(Graph<Object, DefaultWeightedEdge> peer, List<?> path) {
    return IntStream.range(1, path.size())
        .mapToDouble(
            i ->
                peer.getAllEdges(path.get(i - 1), path.get(i)).stream()
                    .mapToDouble(peer::getEdgeWeight)
                    .min()
                    .orElseThrow())
        .sum();
  }

  private static double cost(CypherResult.Row row) {
    return (Double) row.get(2);
  }

  @ParameterizedTest
  @CsvSource({"out", "in", "both"})
  void aSearchFromBothEndsEqualsJGraphTs(String direction) {
    try (Kith db = SeededGraphs.messy(7, 80, 300, 1)) {
      Graph<Object, DefaultWeightedEdge> peer = peer(db, direction);
      Cypher call =
          Cypher.prepare(
                  "MATCH (s:A), (t:A) CALL algo.cheapestPaths({labels: 'A', types: 'R', weight: 'w', direction: $direction, source: s, target: t}) YIELD cost, nodes RETURN s.n, t.n, cost, [x IN nodes | x.n]")
              .with("direction", direction);
      List<CypherResult.Row> rows = db.query(call).rows();
      DijkstraShortestPath<Object, DefaultWeightedEdge> paths = new DijkstraShortestPath<>(peer);
      assertEquals(
          peer.vertexSet().stream()
              .map(paths::getPaths)
              .mapToLong(
                  from ->
                      peer.vertexSet().stream()
                          .filter(to -> Double.isFinite(from.getWeight(to)))
                          .count())
              .sum(),
          rows.size());
      for (CypherResult.Row row : rows) {
        List<?> path = (List<?>) row.get(3);
        assertEquals(paths.getPathWeight(row.get(0), row.get(1)), cost(row), 1e-9);
        assertEquals(cost(row), weigh(peer, path), 1e-9);
        assertEquals(row.subList(0, 2), List.of(path.get(0), path.get(path.size() - 1)));
      }
    }
  }

  @Test
  void aCostThatOverflowsIsRefused() {
    try (Kith db = SeededGraphs.empty(1)) {
      for (String direction : List.of("out", "both")) {
        assertFails(
            CypherException.class,
            () ->
                db.execute(
                    "CALL algo.cheapestPaths({edges: [[1, 2, 1e308], [2, 3, 1e308]], source: 1, target: 3, direction: '"
                        + direction
                        + "'})"),
            "too large for a float");
      }
    }
  }
}
