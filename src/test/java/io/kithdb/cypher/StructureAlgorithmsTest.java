package io.kithdb.cypher;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Strong components, cores, triangles, betweenness and similarity, against their definitions on a
 * matrix.
 */
class StructureAlgorithmsTest {
  private static final int FAR = 1000;
  private final GeneralGraph graph =
      new GeneralGraph(Kith.builder().threads(3).withoutSchema().empty());
  private int count;

  /** Whether an edge leads from one live node to another. */
  private boolean[][] stored;

  @AfterEach
  void close() {
    graph.close();
  }

  /**
   * Every fourth node and some edges are deleted. The live nodes have their numbers as a property.
   */
  private void fill(long seed) {
    Random random = new Random(seed);
    count = 3 * (4 + random.nextInt(8));
    stored = new boolean[count][count];
    List<ElementId> nodes = new ArrayList<>();
    List<Integer> numbers = new ArrayList<>();
    for (int i = 0; i < count / 3 * 4; i++) {
      numbers.add(i % 4 == 3 ? -1 : i - i / 4);
      nodes.add(graph.node(i < count / 2 ? "A" : "B", Map.of("i", numbers.get(i))));
    }
    List<ElementId> doomed = new ArrayList<>();
    for (int edge = nodes.size() * (2 + random.nextInt(6)); edge > 0; edge--) {
      int from = random.nextInt(nodes.size());
      int to = random.nextInt(8) == 0 ? from : random.nextInt(nodes.size());
      boolean lasts = numbers.get(from) >= 0 && numbers.get(to) >= 0 && random.nextInt(6) > 0;
      for (int copies = 1 + random.nextInt(4) / 3; copies > 0; copies--) {
        ElementId link =
            graph.link(nodes.get(from), random.nextBoolean() ? "R" : "S", nodes.get(to), Map.of());
        if (!lasts) {
          doomed.add(link);
        }
      }
      if (lasts && from != to) {
        stored[numbers.get(from)][numbers.get(to)] = true;
      }
    }
    graph.commit();
    IntStream.range(0, nodes.size())
        .filter(i -> numbers.get(i) < 0)
        .forEach(i -> doomed.add(nodes.get(i)));
    doomed.forEach(element -> graph.add(new DynamicChange.DeleteElement(element)));
    graph.commit();
  }

  private boolean[][] edges(String direction) {
    boolean[][] edges = new boolean[count][count];
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        edges[a][b] =
            (!direction.equals("in") && stored[a][b]) || (!direction.equals("out") && stored[b][a]);
      }
    }
    return edges;
  }

  private double[] run(String name, String options, String column) {
    return graph
        .db
        .execute(
            "CALL algo.%s({%s}) YIELD node, %s AS x RETURN x ORDER BY node.i"
                .formatted(name, options, column))
        .rows()
        .stream()
        .mapToDouble(row -> row.get("x", double.class))
        .toArray();
  }

  private IntStream nodes() {
    return IntStream.range(0, count);
  }

  /**
   * The length and the number of the shortest paths between each two nodes, by counting the walks
   * of each length.
   */
  private ShortestWalks walks(boolean[][] edges) {
    ShortestWalks found = new ShortestWalks(new int[count][count], new double[count][count]);
    for (int source = 0; source < count; source++) {
      Arrays.fill(found.lengths[source], FAR);
      double[] walks = new double[count];
      walks[source] = 1;
      for (int length = 0; length < count; length++) {
        double[] shorter = walks;
        for (int node = 0; node < count; node++) {
          if (shorter[node] > 0 && found.lengths[source][node] == FAR) {
            found.lengths[source][node] = length;
            found.numbers[source][node] = shorter[node];
          }
        }
        walks =
            nodes()
                .mapToDouble(
                    to -> nodes().mapToDouble(from -> edges[from][to] ? shorter[from] : 0).sum())
                .toArray();
      }
    }
    return found;
  }

  private record ShortestWalks(int[][] lengths, double[][] numbers) {
    double shareThrough(int node, int from, int to) {
      return node != from
              && node != to
              && lengths[from][to] < FAR
              && lengths[from][node] + lengths[node][to] == lengths[from][to]
          ? numbers[from][node] * numbers[node][to] / numbers[from][to]
          : 0;
    }
  }

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("graphs", 5));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void eachEqualsItsDefinition(long seed) {
    fill(seed);
    boolean[][] both = edges("both");
    assertArrayEquals(
        nodes()
            .mapToDouble(
                a ->
                    nodes()
                        .mapToLong(
                            b ->
                                nodes()
                                    .filter(c -> b < c && both[a][b] && both[a][c] && both[b][c])
                                    .count())
                        .sum())
            .toArray(),
        run("triangles", "", "triangles"));
    assertArrayEquals(cores(both), run("cores", "", "core"));
    for (String direction : List.of("out", "in", "both")) {
      String option = "direction: '" + direction + "'";
      ShortestWalks walks = walks(edges(direction));
      List<Integer> least =
          nodes()
              .mapToObj(
                  a ->
                      nodes()
                          .filter(b -> walks.lengths[a][b] < FAR && walks.lengths[b][a] < FAR)
                          .min()
                          .orElseThrow())
              .toList();
      assertArrayEquals(
          least.stream().mapToDouble(least.stream().distinct().toList()::indexOf).toArray(),
          run("strongComponents", option, "component"));
      assertArrayEquals(
          nodes()
              .mapToDouble(
                  node ->
                      nodes()
                          .mapToDouble(
                              from ->
                                  nodes()
                                      .filter(to -> from < to || !direction.equals("both"))
                                      .mapToDouble(to -> walks.shareThrough(node, from, to))
                                      .sum())
                          .sum())
              .toArray(),
          run("betweenness", option, "score"),
          1e-9);
      assertSimilar(edges(direction), option);
    }
  }

  private double[] cores(boolean[][] edges) {
    double[] cores = new double[count];
    List<Integer> left = new ArrayList<>(nodes().boxed().toList());
    for (int k = 1; !left.isEmpty(); k++) {
      int least = k;
      for (int round = 0; round < count; round++) {
        List<Integer> before = List.copyOf(left);
        left.removeIf(node -> before.stream().filter(other -> edges[node][other]).count() < least);
      }
      left.forEach(node -> cores[node] = least);
    }
    return cores;
  }

  private void assertSimilar(boolean[][] edges, String option) {
    for (String metric : List.of("jaccard", "overlap", "cosine")) {
      List<List<Object>> expected = new ArrayList<>();
      for (int node = 0; node < count; node++) {
        int a = node;
        nodes()
            .filter(b -> b != a)
            .mapToObj(
                b -> List.<Object>of((long) a, (long) b, similarity(metric, edges[a], edges[b])))
            .filter(row -> (double) row.get(2) >= 0.25)
            .sorted(Comparator.comparingDouble(row -> -(double) row.get(2)))
            .limit(3)
            .forEach(expected::add);
      }
      assertEquals(
          expected,
          graph
              .db
              .execute(
                  "CALL algo.similarity({%s, metric: '%s', top: 3, cutoff: 0.25}) YIELD node, other, similarity RETURN node.i, other.i, similarity"
                      .formatted(option, metric))
              .rows());
    }
  }

  private double similarity(String metric, boolean[] one, boolean[] other) {
    double common = nodes().filter(node -> one[node] && other[node]).count();
    double first = nodes().filter(node -> one[node]).count();
    double second = nodes().filter(node -> other[node]).count();
    return switch (metric) {
      case "jaccard" -> common / nodes().filter(node -> one[node] || other[node]).count();
      case "overlap" -> common / Math.min(first, second);
      default -> Math.sqrt(common * common / (first * second));
    };
  }

  @Test
  void aSampleIsScaledUpAndFollowsItsSeed() {
    fill(1);
    ShortestWalks walks = walks(edges("out"));
    Set<Integer> sources = new HashSet<>();
    for (int seed = 0; seed < 6; seed++) {
      double[] scores = run("betweenness", "samples: 1, randomSeed: " + seed, "score");
      sources.add(
          nodes()
              .filter(
                  from ->
                      nodes()
                          .allMatch(
                              node ->
                                  Math.abs(
                                          scores[node]
                                              - count
                                                  * nodes()
                                                      .mapToDouble(
                                                          to -> walks.shareThrough(node, from, to))
                                                      .sum())
                                      < 1e-9))
              .findFirst()
              .orElseThrow());
    }
    assertTrue(sources.size() > 2, sources::toString);
    assertArrayEquals(
        run("betweenness", "", "score"),
        run("betweenness", "samples: 1000, randomSeed: 5", "score"));
  }

  @Test
  void theRowsDoNotDependOnTheThreads() {
    Random random = new Random(7);
    Map<String, Object> edges =
        Map.of(
            "edges",
            Stream.generate(
                    () -> List.of(random.nextInt(3000), random.nextInt(1 + random.nextInt(3000))))
                .limit(9000)
                .toList());
    try (Kith alone = Kith.builder().threads(1).withoutSchema().empty()) {
      for (String call :
          List.of(
              "strongComponents({",
              "cores({",
              "triangles({",
              "similarity({",
              "betweenness({samples: 50, ")) {
        String text = "CALL algo." + call + "edges: $edges})";
        assertEquals(alone.execute(text, edges).rows(), graph.db.execute(text, edges).rows(), text);
      }
    }
  }

  @Test
  void aLongRingNeedsNoDeepStack() {
    String ring = "edges: [i IN range(0, 49999) | [i, (i + 1) % 50000]]})";
    graph.assertRows(
        "[[50000, 0]]",
        "CALL algo.strongComponents({" + ring + " YIELD component RETURN count(*), max(component)");
    graph.assertRows("[[2]]", "CALL algo.cores({" + ring + " YIELD core RETURN DISTINCT core");
    graph.assertRows(
        "[[2.4999E9]]",
        "CALL algo.betweenness({samples: 1, " + ring + " YIELD score RETURN max(score)");
  }

  /**
   * Diamonds in a row have 2 to the 1,100 shortest paths, and a plain chain beside them has one.
   */
  @Test
  void betweennessCountsMorePathsThanADoubleHolds() {
    List<List<Integer>> edges = new ArrayList<>();
    for (int i = 0; i < 3300; i += 3) {
      edges.addAll(
          List.of(
              List.of(i, i + 1), List.of(i, i + 2), List.of(i + 1, i + 3), List.of(i + 2, i + 3)));
    }
    for (int i = 0; i < 2200; i++) {
      edges.add(List.of(-i, i == 2199 ? 3300 : -i - 1));
    }
    List<CypherResult.Row> rows =
        graph
            .db
            .execute(
                "CALL algo.betweenness({edges: $edges}) YIELD node, score WHERE node IN [1650, -1000] RETURN round(score)",
                Map.of("edges", edges))
            .rows();
    assertEquals(List.of(List.of(1650.0 * 1650), List.of(1000.0 * 1200 - 1)), rows);
  }

  @Test
  void similarityTakesSourcesAndRefusesABadOption() {
    String edges = "edges: [['a', 1], ['a', 2], ['b', 2], ['c', 1], ['c', 2]]})";
    graph.assertRows("[[a, c, 1.0], [a, b, 0.5]]", "CALL algo.similarity({source: 'a', " + edges);
    assertTrue(
        assertThrows(
                CypherException.class,
                () -> graph.db.execute("CALL algo.similarity({metric: 'dice', " + edges))
            .getMessage()
            .contains("'jaccard', 'overlap' or 'cosine'"));
    for (String name :
        List.of("strongComponents", "cores", "triangles", "betweenness", "similarity")) {
      graph.assertRows("[]", "CALL algo." + name + "()");
    }
  }

  /** The bytes for a node include those of three threads, and those of a row of similarity. */
  @Test
  void eachStaysWithinTheMemoryThatTheManualStates() {
    int nodes = 20_000;
    graph.db.execute(
        "UNWIND range(1, $n) AS i CREATE (n:N) WITH collect(n) AS all UNWIND range(0, $n - 1) AS i UNWIND [1, 2, 3] AS step WITH all[i] AS a, all[(i + step) % $n] AS b CREATE (a)-[:R]->(b)",
        Map.of("n", nodes));
    Map.of(
            "strongComponents()",
            28 + 3 * 4,
            "cores()",
            20 + 3 * 8,
            "betweenness({samples: 3})",
            16 + 3 * 28 + 3 * 4,
            "similarity({top: 1})",
            36 + 3 * 8 + 3 * 8 + 8)
        .forEach(
            (call, bytes) -> {
              Cypher text = Cypher.prepare("CALL algo." + call + " YIELD node RETURN count(*)");
              assertEquals(
                  nodes,
                  graph
                      .db
                      .query(text.withMemoryBudget(bytes * nodes + 300_000L).as(Integer.class))
                      .get(0),
                  call);
              assertThrows(
                  QueryAbortedException.class,
                  () -> graph.db.query(text.withMemoryBudget(bytes * nodes / 3)),
                  call);
            });
  }
}
