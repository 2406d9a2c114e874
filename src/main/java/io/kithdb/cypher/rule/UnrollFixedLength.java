package io.kithdb.cypher.rule;

import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.SlotTable;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.NodeKinds;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a short, fixed length whose relationships nobody reads as single relationships.
 *
 * <pre>
 * Match((a)-[:KNOWS*2]-(b))   =>   Match((a)-[:KNOWS]-()-[:KNOWS]-(b))
 * </pre>
 */
final class UnrollFixedLength implements PatternRule {
  private static final int MAX_LENGTH = 4;

  @Override
  public QueryGraph apply(QueryGraph graph, Facts input, RuleContext context) {
    QueryGraph result = graph;
    for (PatternEdge edge : graph.edges()) {
      Length length = edge.length();
      if (length != null
          && edge.takesTests()
          && edge.tests().isEmpty()
          && length.min() == length.max()
          && length.min() >= 1
          && length.min() <= MAX_LENGTH
          && !edge.slots().intersects(context.demand().slots())
          && graph.conditions().stream().noneMatch(each -> each.reads().intersects(edge.slots()))) {
        result = unroll(result, edge, length.min(), context.slots());
      }
    }
    return result;
  }

  private static QueryGraph unroll(
      QueryGraph graph, PatternEdge edge, int length, SlotTable slots) {
    QueryGraph result = graph;
    List<PatternEdge> steps = new ArrayList<>();
    for (int step = 1, near = edge.left(); step <= length; step++) {
      int far = step == length ? edge.right() : slots.add("_via", Type.NODE);
      result = result.narrowed(far, NodeKinds.ANY);
      steps.add(
          PatternEdge.single(
              near, far, slots.add("_step", Type.RELATIONSHIP), edge.routes(), edge.clause()));
      near = far;
    }
    return result.replacing(edge, steps);
  }
}
