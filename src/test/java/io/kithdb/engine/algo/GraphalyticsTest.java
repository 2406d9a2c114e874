package io.kithdb.engine.algo;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kithdb.Kith;
import io.kithdb.schema.ElementId;
import io.kithdb.testing.AnyGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The 24 validation cases of LDBC Graphalytics, from the folder that SNB_DATA names. */
class GraphalyticsTest {
  static Stream<Arguments> cases() {
    return Stream.of("BFS", "SSSP", "PR", "WCC", "CDLP", "LCC")
        .flatMap(
            name ->
                Stream.of(true, false)
                    .flatMap(
                        directed ->
                            Stream.of(
                                Arguments.of(name, directed, true),
                                Arguments.of(name, directed, false))));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theAnswersAreTheReferences(String name, boolean isDirected, boolean isExample)
      throws IOException {
    String root = System.getenv("SNB_DATA");
    assumeTrue(
        root != null && !root.isEmpty(), "SNB_DATA is not set, so there is no reference data");
    String stem =
        Path.of(root, "graphs/graphalytics")
            + "/"
            + (isExample
                ? "example/example-" + (isDirected ? "directed" : "undirected")
                : name.toLowerCase(Locale.ROOT) + (isDirected ? "/dir" : "/undir"));
    Map<Long, Double> expected = new TreeMap<>();
    lines(stem + (isExample ? "-" + name : "-output"))
        .forEach(
            line ->
                expected.put(
                    Long.valueOf(line.get(0)),
                    Double.valueOf(line.get(1).replace("infinity", "Infinity"))));
    try (Kith db =
        load(
            stem + (isExample ? "" : "-input"),
            isExample || name.equals("SSSP"),
            isDirected,
            expected.keySet())) {
      Map<Long, Double> found = new TreeMap<>();
      String text =
          "MATCH (s {id: $source}) CALL algo."
              + call(name, isExample ? 2 : name.equals("CDLP") ? 5 : isDirected ? 14 : 26)
              + " AS value RETURN node.id, value";
      db.execute(
              text,
              Map.of(
                  "source",
                  Collections.min(expected.keySet()),
                  "direction",
                  isDirected ? "out" : "both"))
          .rows()
          .forEach(row -> found.put((Long) row.get(0), ((Number) row.get(1)).doubleValue()));
      expected.values().removeIf(value -> value >= 0x1p63);
      assertEquals(expected.keySet(), found.keySet());
      if (name.equals("WCC")) {
        assertArrayEquals(partition(expected), partition(found));
      } else {
        expected.forEach(
            (id, value) ->
                assertEquals(
                    value,
                    found.get(id),
                    name.matches("BFS|CDLP") ? 0 : 1e-4 * value,
                    "vertex " + id));
      }
    }
  }

  private static String call(String name, int rounds) {
    return switch (name) {
      case "BFS" -> "depths({direction: $direction, source: s}) YIELD node, depth";
      case "SSSP" ->
          "distances({direction: $direction, source: s, weight: 'weight'}) YIELD node, distance";
      case "PR" ->
          "pageRank({direction: $direction, iterations: " + rounds + "}) YIELD node, score";
      case "WCC" -> "components({direction: $direction}) YIELD node, component";
      case "CDLP" ->
          "labelPropagation({direction: $direction, seed: 'id', iterations: "
              + rounds
              + "}) YIELD node, community";
      default -> "clustering({direction: $direction}) YIELD node, coefficient";
    };
  }

  /** An undirected edge is stored once, though lists of neighbours have it at both ends. */
  private static Kith load(String stem, boolean isWeighted, boolean isDirected, Set<Long> ids)
      throws IOException {
    AnyGraph graph = new AnyGraph();
    Map<String, ElementId> nodes = new HashMap<>();
    Set<List<String>> pairs = new HashSet<>();
    ids.forEach(id -> nodes.put(id.toString(), graph.node(Map.of("id", id), "Vertex")));
    for (List<String> line : lines(stem + (isWeighted ? ".e" : ""))) {
      for (String end : line.subList(1, isWeighted ? 2 : line.size())) {
        pairs.add(List.of(line.get(0), end));
        if (isDirected || !pairs.contains(List.of(end, line.get(0)))) {
          graph.link(
              nodes.get(line.get(0)),
              "EDGE",
              nodes.get(end),
              isWeighted ? Map.of("weight", Double.valueOf(line.get(2))) : Map.of());
        }
      }
    }
    return graph.build();
  }

  private static double[] partition(Map<Long, Double> groups) {
    return PlainGraph.byLeastMember(
        groups.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  private static List<List<String>> lines(String file) throws IOException {
    return Files.readAllLines(Path.of(file)).stream()
        .filter(line -> !line.isBlank())
        .map(line -> List.of(line.strip().split("\\s+", -1)))
        .toList();
  }
}
