package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.QueryGraph;
import java.util.List;

/**
 * Drops a relationship that another clause has matched between the same nodes.
 *
 * <pre>
 * Match((a)-[:HAS_TAG]->(t), and again (a)-[:HAS_TAG]->(t))   =>   Match((a)-[:HAS_TAG]->(t))
 * </pre>
 */
final class DropRepeatedEdge implements PatternRule {
  @Override
  public QueryGraph apply(QueryGraph graph, Facts input, RuleContext context) {
    QueryGraph result = graph;
    for (PatternEdge edge : graph.edges()) {
      if (result.edges().stream().anyMatch(other -> repeats(edge, other))
          && !PatternRule.inUse(graph, input, context).get(edge.slot())) {
        result = result.replacing(edge, List.of());
      }
    }
    return result;
  }

  private static boolean repeats(PatternEdge edge, PatternEdge other) {
    return other.slot() != edge.slot()
        && other.left() == edge.left()
        && other.right() == edge.right()
        && edge.isSimple()
        && other.length() == null
        && other.routes().equals(edge.routes());
  }
}
