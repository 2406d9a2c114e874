package io.kithdb.engine.algo;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.cypher.CypherResult;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The graph that some options of an algorithm choose, as plain patterns find it. Its nodes are in
 * the order of their {@code id}.
 */
final class MatchedGraph {
  final PlainGraph plain;
  private final Kith db;
  private final String options;
  private final List<Object> ids;
  private final Map<Object, Integer> numbers = new HashMap<>();

  /**
   * Takes a condition on a node {@code x}, the inside of a relationship {@code r}, and an
   * expression for its weight.
   */
  MatchedGraph(Kith db, String options, String condition, String types, String weight) {
    this.db = db;
    this.options = options;
    this.ids =
        db
            .execute("MATCH (x) WHERE " + condition + " RETURN id(x) AS id ORDER BY id")
            .rows()
            .stream()
            .map(row -> row.get(0))
            .toList();
    ids.forEach(id -> numbers.put(id, numbers.size()));
    this.plain =
        new PlainGraph(
            ids.size(),
            db
                .execute("MATCH (a)-[r" + types + "]->(b) RETURN id(a), id(b), " + weight)
                .rows()
                .stream()
                .filter(row -> numbers.containsKey(row.get(0)) && numbers.containsKey(row.get(1)))
                .map(
                    row ->
                        new PlainGraph.Arc(
                            numbers.get(row.get(0)),
                            numbers.get(row.get(1)),
                            ((Number) row.get(2)).doubleValue()))
                .toList());
  }

  /** An expression of each node {@code x}. */
  double[] read(String expression) {
    return byNode(
        db.execute(
            "MATCH (x) WHERE id(x) IN $ids RETURN id(x) AS id, " + expression, Map.of("ids", ids)));
  }

  /**
   * What an algorithm gives for each node, or NaN. Its further options may use the lists {@code
   * sources} and {@code edges}.
   */
  double[] call(String algorithm, String column, String more, Set<Integer> sources) {
    String edges =
        options.contains("edges")
            ? "MATCH (a)-[r]->(b) WITH collect([a, b, r.w]) AS edges "
            : "WITH [] AS edges ";
    return byNode(
        db.execute(
            edges
                + "WITH edges, COLLECT { MATCH (s) WHERE id(s) IN $sources RETURN s } AS sources CALL algo."
                + algorithm
                + "({"
                + options
                + (options.isEmpty() ? "" : ", ")
                + more
                + "}) YIELD node, "
                + column
                + " RETURN id(node), "
                + column,
            Map.of("sources", sources.stream().map(ids::get).toList())));
  }

  private double[] byNode(CypherResult result) {
    double[] values = new double[ids.size()];
    Arrays.fill(values, Double.NaN);
    for (CypherResult.Row row : result.rows()) {
      int node = numbers.get(row.get(0));
      assertTrue(Double.isNaN(values[node]), "a node has two rows");
      values[node] = ((Number) row.get(1)).doubleValue();
    }
    return values;
  }
}
