package io.kithdb.engine.algo;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Commits;
import io.kithdb.Kith;
import io.kithdb.testing.Sample;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Compares the algorithms with their definitions. {@code -Dkith.algorithmSeeds} tries more graphs.
 */
class DefinitionsTest {
  private static final int SEEDS = Integer.getInteger("kith.algorithmSeeds", 6);
  private static final List<String> DIRECTIONS = List.of("out", "in", "both");

  @Test
  void onSmallGraphsWithMarksLoopsParallelEdgesAndDeletedRows() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      int nodes = 8 + random.nextInt(150);
      try (Kith db = SeededGraphs.messy(seed, nodes, 8 + random.nextInt(5 * nodes), 2)) {
        if (seed % 5 == 2) {
          db.compact();
        }
        String direction = DIRECTIONS.get(seed / 2 % 3);
        check(new MatchedGraph(db, "", "true", "", "r.w"), direction, "weight: 'w'", true);
        check(
            seed % 2 == 0
                ? new MatchedGraph(db, "labels: 'A', types: ['R']", "x:A", ":R", "r.w")
                : new MatchedGraph(
                    db,
                    "labels: ['A', 'C'], nodes: COLLECT { MATCH (x) WHERE x.n % 5 <> 1 RETURN x }",
                    "(x:A OR x:C) AND x.n % 5 <> 1",
                    "",
                    "r.w"),
            direction,
            "weight: 'w'",
            true);
        if (seed % 4 == 1) {
          check(
              new MatchedGraph(db, "labels: ['A', 'B'], edges: edges", "x:A OR x:B", "", "r.w"),
              direction,
              "weight: 'weight'",
              false);
        }
      }
    }
  }

  @Test
  void onAGraphWithLongListsAndManyRanges() {
    try (Kith db = SeededGraphs.messy(5, 2500, 16_000, 3)) {
      check(new MatchedGraph(db, "", "true", "", "r.w"), "out", "weight: 'w'", true);
    }
  }

  @Test
  void onRelationshipsThatAreStoredAsAKey() {
    Random random = new Random(1);
    try (Kith db =
        SeededGraphs.of(
            new PlainGraph(
                3000,
                IntStream.range(1, 3000)
                    .mapToObj(
                        node -> new PlainGraph.Arc(node, random.nextInt(node), random.nextDouble()))
                    .toList()),
            2)) {
      db.compact();
      assertNotNull(Commits.version(db).dynamic().schema().relationshipTables().get(0).key());
      check(new MatchedGraph(db, "", "true", "", "r.w"), "in", "weight: 'w'", true);
    }
  }

  /** PageRank reads both directions, and its scores change with any edge. */
  @Test
  void onEveryTypeOfSnbAfterItsDeletes() {
    try (Kith db = Kith.builder().threads(2).updates(Sample.folder()).load(Sample.folder())) {
      for (String direction : DIRECTIONS) {
        check(
            new MatchedGraph(db, "labels: 'Person', types: 'KNOWS'", "x:Person", ":KNOWS", "1"),
            direction,
            "weight: null",
            false);
      }
      check(
          new MatchedGraph(
              db,
              "labels: ['Person', 'Company'], types: 'WORK_AT'",
              "x:Person OR x:Company",
              ":WORK_AT",
              "r.workFrom"),
          "both",
          "weight: 'workFrom'",
          false);
      for (MatchedGraph graph :
          List.of(
              new MatchedGraph(db, "", "true", "", "1"),
              new MatchedGraph(
                  db,
                  "labels: ['Post', 'Forum', 'Country', 'Tag']",
                  "x:Post OR x:Forum OR x:Country OR x:Tag",
                  "",
                  "1"))) {
        for (String direction : DIRECTIONS) {
          assertArrayEquals(
              graph.plain.directed(direction).pageRank(2, 0.85, Set.of()),
              graph.call(
                  "pageRank", "score", "iterations: 2, direction: '" + direction + "'", Set.of()),
              1e-13);
        }
      }
    }
  }

  @Test
  void communitiesAreConnectedAndReachTheModularityOfLouvain() {
    for (int seed = 0; seed < Math.max(4, SEEDS / 3); seed++) {
      Random random = new Random(seed);
      int size = 10 + 5 * (seed % 7);
      try (Kith db =
          seed % 2 == 0
              ? SeededGraphs.messy(seed, 400, 1200, 2)
              : SeededGraphs.of(
                  new PlainGraph(
                      20 * size,
                      random
                          .ints(80L * size, 0, 20 * size)
                          .mapToObj(
                              node ->
                                  new PlainGraph.Arc(
                                      node,
                                      random.nextInt(3) == 0
                                          ? random.nextInt(20 * size)
                                          : node / size * size + random.nextInt(size),
                                      1))
                          .toList()),
                  2)) {
        MatchedGraph graph = new MatchedGraph(db, "", "true", "", "r.w");
        PlainGraph plain = graph.plain;
        double[] found = graph.call("leiden", "community", "weight: 'w'", Set.of());
        assertTrue(
            plain.modularity(found) >= 0.99 * plain.modularity(plain.louvain()), "seed " + seed);
        assertArrayEquals(
            PlainGraph.byLeastMember(found),
            new PlainGraph(
                    plain.count(),
                    plain.arcs().stream()
                        .filter(arc -> found[arc.from()] == found[arc.to()])
                        .toList())
                .components());
        assertArrayEquals(
            plain.components(),
            PlainGraph.byLeastMember(graph.call("leiden", "community", "resolution: 0", Set.of())));
      }
    }
  }

  @Test
  void rowsDoNotDependOnTheNumberOfThreads() {
    try (Kith one = SeededGraphs.messy(2, 5000, 20_000, 1);
        Kith many = SeededGraphs.messy(2, 5000, 20_000, 5)) {
      for (String call :
          List.of(
              "pageRank({weight: 'w', tolerance: 1e-4}) YIELD node, score",
              "components() YIELD node, component",
              "clustering() YIELD node, coefficient",
              "depths({source: s}) YIELD node, depth",
              "distances({source: s, weight: 'w'}) YIELD node, distance",
              "labelPropagation() YIELD node, community",
              "leiden({weight: 'w'}) YIELD node, community")) {
        String text = "MATCH (s {n: 0}) CALL algo." + call + " AS value RETURN node.n, value";
        assertEquals(one.execute(text).rows(), many.execute(text).rows(), call);
      }
    }
  }

  private static void check(MatchedGraph graph, String direction, String weight, boolean hasSeeds) {
    PlainGraph plain = graph.plain.directed(direction);
    String way = "direction: '" + direction + "'";
    String weighted = way + ", " + weight;
    Set<Integer> first = Set.of(plain.arcs().isEmpty() ? 0 : plain.arcs().get(0).from());
    Set<Integer> two = Set.of(0, plain.count() - 1);
    assertArrayEquals(
        plain.unweighted().distances(first),
        graph.call("depths", "depth", way + ", source: sources[0]", first));
    assertArrayEquals(
        plain.distances(two),
        graph.call("distances", "distance", weighted + ", source: sources + sources", two));
    assertArrayEquals(
        plain.pageRank(7, 0.7, two),
        graph.call(
            "pageRank", "score", weighted + ", source: sources, iterations: 7, damping: 0.7", two),
        1e-12);
    assertArrayEquals(
        plain.components(),
        PlainGraph.byLeastMember(graph.call("components", "component", way, Set.of())));
    assertArrayEquals(
        plain.clustering(), graph.call("clustering", "coefficient", way, Set.of()), 1e-12);
    assertArrayEquals(
        plain.labels(graph.read("id(x)"), 10),
        graph.call("labelPropagation", "community", way, Set.of()));
    if (hasSeeds) {
      assertArrayEquals(
          plain.unweighted().pageRank(20, 0.85, Set.of()),
          graph.call("pageRank", "score", way, Set.of()),
          1e-12);
      assertArrayEquals(
          plain.labels(graph.read("x.seed"), 3),
          graph.call("labelPropagation", "community", "seed: 'seed', iterations: 3", Set.of()));
    }
  }
}
