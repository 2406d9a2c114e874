package io.kithdb.engine.algo;

import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Commits;
import io.kithdb.Kith;
import io.kithdb.LoadListener;
import io.kithdb.Snapshot;
import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.GraphAlgorithm;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.TableName;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Options, errors, limits and progress, from Cypher and from Java. */
class AlgorithmCallTest {
  private static final List<String> SIX =
      List.of("pageRank", "components", "clustering", "depths", "distances", "labelPropagation");

  /** A path from the node 0 to the node 2, beside a lone node 3. */
  private static Kith path(double secondWeight) {
    return SeededGraphs.of(
        new PlainGraph(
            4, List.of(new PlainGraph.Arc(0, 1, 2), new PlainGraph.Arc(1, 2, secondWeight))),
        2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
"""
pageRank({iteratons: 3}) | algo.pageRank has no option 'iteratons'; did you mean 'iterations'?
components({weight: 'w'}) | has no option 'weight'
pageRank({labels: ['a']}) | the graph has no label 'a'; did you mean 'A'?
pageRank({types: 'RR'}) | no relationship type 'RR'
pageRank({labels: [1]}) | 'labels' of algo.pageRank must be a string or a list of strings, but found 1
pageRank({iterations: -1}) | must be an integer from 0
pageRank({damping: 1.5}) | must be a number from 0 to 1.0, but found 1.5
pageRank({direction: 'up'}) | must be 'out', 'in' or 'both', but found 'up'
pageRank({source: null}) | needs the option 'source', which is null
pageRank({source: []}) | the list of sources is empty
depths({}) | algo.depths needs the option 'source'
depths({source: 7}) | 'source' of algo.depths must be a node or its element id, but found 7
distances({source: 1, edges: [{source: 1, target: 2, cost: 3}]}) | edges[0] has no weight, but the unknown key 'cost'
distances({source: 1, edges: [{source: 1, target: 2, cost: 3}], weight: 'nope'}) | the weight of edges[0] is missing
distances({source: 1, edges: [{source: 1, target: 2, cost: -3}], weight: 'cost'}) | the weight of edges[0] is -3
distances({source: 1, edges: [[1, 2, 3]], weight: 'nope'}) | edges[0] is a list
distances({source: 1, edges: [[1, 2, 1e308], [2, 3, 1e308]]}) | too large for a float
pageRank({edges: [[1, 2, 1e308], [1, 3, 1e308]]}) | too large for a float
depths({source: s, nodes: []}) | the source, the node n3, is not among the chosen nodes
depths({source: s, nodes: [1]}) | must be a list of the graph's nodes
depths({source: 'x', edges: [['a', 'b']]}) | no edge has it
distances({source: s, weight: 'w'}) | the weight 'w' of the relationship r5 of type R is -1.0
distances({source: s, weight: 'n'}) | the weight 'n' of the relationship r4 of type R is missing
distances({source: s, weight: 'ww'}) | 'ww' is missing, as no relationship has that property; did you mean 'w'?
distances({source: 1, edges: [[1, 2, 3], [2, 3]]}) | the weight of edges[1] is missing
distances({source: 1, edges: [[1, 2, 0.0 / 0.0]]}) | the weight of edges[0] is NaN
distances({source: 1, edges: [[1, 2, 'far']]}) | the weight of edges[0] is 'far'
components({edges: [{from: 1, target: 2}]}) | the source of edges[0] is missing
components({edges: [1, 2]}) | must be a list of edges
components({edges: [[1, 2]], labels: 'A'}) | with 'labels' it must be a node
components({edges: [], types: 'R'}) | either 'types' or 'edges'
labelPropagation({seed: 'x'}) | the seed 'x' of the node n0 must be an integer, but is null
""")
  void aBadOptionIsNamedWithItsPlace(String call, String message) {
    try (Kith db = path(-1)) {
      assertFails(
          CypherException.class,
          () -> db.execute("MATCH (s {n: 3})\nCALL algo." + call + " YIELD node RETURN node"),
          message,
          "line 2");
    }
  }

  @Test
  void computedEdgesJoinAnyValues() {
    try (Kith db = path(5)) {
      assertEquals(
          List.of(List.of("a", 0.0), List.of(1L, 2.0), List.of("c", 2.5)),
          db.execute(
                  "CALL algo.distances({source: 'a', edges: [['a', 1, 2], {source: 1.0, target: 'c', weight: 0.5}, ['d', 'a', 0]]})")
              .rows());
      assertEquals(
          List.of(List.of("x", 0L), List.of("b", 1L), List.of("a", 1L)),
          db.execute(
                  "CALL algo.components({nodes: ['x', 'b', 'a'], edges: [['a', 'b'], ['x', 'y']]})")
              .rows());
      assertEquals(
          List.of(List.of(7.0)),
          db.execute(
                  "MATCH (s {n: 0}), ()-[r]->() WITH s, collect(r) AS edges CALL algo.distances({source: s, edges: edges, weight: 'w'}) YIELD distance RETURN max(distance)")
              .rows());
    }
  }

  @Test
  void anAlgorithmSeesItsStatementsWritesAndSetStoresItsResults() {
    try (Kith db = path(5)) {
      db.execute(
          "MATCH (s {n: 2}) CREATE (s)<-[:S {w: 1}]-(t:B {n: 4}) WITH t CALL algo.distances({source: t, weight: 'w', direction: 'both'}) YIELD node, distance SET node.far = distance, node:Reached");
      assertEquals(
          List.of(List.of(4L, 0.0), List.of(2L, 1.0), List.of(1L, 6.0), List.of(0L, 8.0)),
          db.execute("MATCH (x:Reached) RETURN x.n, x.far ORDER BY x.far").rows());
      assertEquals(
          List.of(List.of(2L)),
          db.execute(
                  "MATCH (s {n: 1}) DETACH DELETE s WITH 1 AS done CALL algo.components({labels: 'Reached'}) YIELD component RETURN count(DISTINCT component)")
              .rows());
    }
  }

  @Test
  void aGraphWithoutNodesGivesNoRows() {
    try (Kith db = SeededGraphs.empty(2)) {
      for (String name :
          List.of("pageRank", "components", "clustering", "labelPropagation", "leiden")) {
        assertEquals(List.of(), db.query(GraphAlgorithm.named(name)).rows());
      }
    }
  }

  @Test
  void javaGetsTheRowsOfASnapshot() {
    record Distance(long node, double distance) {}
    try (Kith db = path(5);
        Snapshot before = db.snapshot()) {
      Object source = db.execute("MATCH (s {n: 1}) RETURN s").rows().get(0).get(0);
      GraphAlgorithm distances =
          GraphAlgorithm.named("distances")
              .with("source", source)
              .with("weight", "w")
              .identifiedBy("n");
      Commits.inOneCall(
          db,
          List.of(new DynamicChange.DeleteElement(new ElementId(new TableName.OfLabel("A"), 2))));
      assertEquals(
          List.of(new Distance(1, 0), new Distance(2, 5)),
          before.query(distances.toCypher().as(Distance.class)));
      assertEquals(List.of(List.of(1L, 0.0)), db.query(distances).rows());
      assertEquals(
          List.of(List.of(source, 0L)),
          db.query(GraphAlgorithm.named("depths").with("source", List.of(source))).rows());
      assertFails(
          IllegalArgumentException.class,
          () -> GraphAlgorithm.named("pagerank"),
          "did you mean 'pageRank'?");
      assertFails(
          IllegalArgumentException.class, () -> distances.with("source", new Object()), "'source'");
    }
  }

  /** A star has the longest list, and no edges to spare for the bytes of its nodes. */
  @Test
  void theSixFitTheirBoundOnAnyNumberOfThreadsAndCountWhatTheyKeep() {
    int count = 10_000;
    for (int edges : new int[] {1, count - 1}) {
      try (Kith db =
          SeededGraphs.of(
              new PlainGraph(
                  count,
                  IntStream.rangeClosed(1, edges)
                      .mapToObj(node -> new PlainGraph.Arc(0, node, node))
                      .toList()),
              8)) {
        // A deleted row makes the nodes need a numbering.
        Commits.inOneCall(
            db,
            List.of(
                new DynamicChange.DeleteElement(
                    new ElementId(new TableName.OfLabel("A"), count - 1))));
        for (String name : SIX) {
          String own =
              name.startsWith("d")
                  ? ", source: 'n0'"
                  : name.startsWith("l") ? ", seed: 'seed'" : "";
          Cypher call =
              Cypher.prepare(
                  "CALL algo."
                      + name
                      + "({direction: 'both'"
                      + own
                      + "}) YIELD node RETURN count(*) > 1");
          assertEquals(
              List.of(List.of(true)),
              db.query(call.withMemoryBudget(40L * count + 8L * edges + 8192)).rows(),
              name);
          assertFails(
              QueryAbortedException.class,
              () -> db.query(call.withMemoryBudget(8L * count)),
              "memory budget");
        }
      }
    }
  }

  @Test
  void progressRisesToItsEndAndAnInterruptStopsEachAlgorithm() {
    List<Integer> heard = new ArrayList<>();
    AtomicBoolean interrupts = new AtomicBoolean();
    LoadListener listener =
        new LoadListener() {
          @Override
          public void progress(long done, long total) {}

          @Override
          public void computing(String algorithm, int percent) {
            heard.add(percent);
            if (interrupts.get() && percent > 0) {
              Thread.currentThread().interrupt();
            }
          }
        };
    try (Kith db = Kith.builder().threads(1).listener(listener).withoutSchema().empty()) {
      for (String name : Stream.concat(SIX.stream(), Stream.of("leiden")).toList()) {
        String text =
            "CALL algo."
                + name
                + "({edges: [i IN range(0, 6000) | [i, i + 1]]"
                + (name.startsWith("d") ? ", source: 0" : "")
                + "}) YIELD node RETURN count(*)";
        heard.clear();
        interrupts.set(false);
        db.execute(text);
        assertEquals(heard.stream().distinct().sorted().toList(), heard);
        assertTrue(heard.size() > 4 && heard.contains(100), name + heard);
        int whole = heard.size();
        heard.clear();
        interrupts.set(true);
        try {
          assertFails(QueryAbortedException.class, () -> db.execute(text), "interrupted");
        } finally {
          Thread.interrupted();
        }
        assertTrue(heard.size() < whole && heard.contains(100), name + heard);
      }
    }
  }

  @Test
  void theTimeLimitEndsEndlessRounds() {
    try (Kith db = path(1)) {
      assertFails(
          QueryAbortedException.class,
          () ->
              db.query(
                  GraphAlgorithm.named("labelPropagation").with("iterations", Integer.MAX_VALUE),
                  Duration.ofMillis(20)),
          "timeout");
    }
  }

  @Test
  void leidenAndOnePairFitTheirBounds() {
    int count = 10_000;
    try (Kith db =
        SeededGraphs.of(
            new PlainGraph(
                count,
                IntStream.range(1, count)
                    .mapToObj(node -> new PlainGraph.Arc(node / 2, node, 1))
                    .toList()),
            2)) {
      Cypher call = Cypher.prepare("CALL algo.leiden() YIELD node RETURN count(*)");
      assertEquals(
          List.of(List.of((long) count)),
          db.query(call.withMemoryBudget(67L * count + 8192)).rows());
      Cypher pair =
          Cypher.prepare("CALL algo.cheapestPaths({source: 'n0', target: 'n0'}) YIELD cost");
      assertEquals(List.of(List.of(0.0)), db.query(pair.withMemoryBudget(count)).rows());
    }
  }
}
