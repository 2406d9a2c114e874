package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Condition;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.Multiplicity;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.Subplan;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.SubqueryKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a pattern that must exist part of the pattern that tests it, if that adds no rows or
 * repeats do not matter. A test of every pair becomes a walk from one of them.
 *
 * <pre>
 * Match((a), (b) WHERE EXISTS { (a)-[:KNOWS]-(b) })   =>   Match((a)-[:KNOWS]-(b))
 * </pre>
 */
final class InlineExists implements PatternRule {
  private static final int MAX_NODES = 12;

  @Override
  public QueryGraph apply(QueryGraph graph, Facts input, RuleContext context) {
    QueryGraph result = graph;
    for (Condition condition : graph.conditions()) {
      if (!(condition.expr() instanceof Expr.Subquery subquery)) {
        continue;
      }
      QueryGraph inner = patternOf(subquery);
      if (inner != null
          && result.nodes().size() + inner.nodes().size() <= MAX_NODES
          && inner.edges().stream().allMatch(edge -> edge.length() == null)
          && (context.demand().multiplicity() == Multiplicity.DISTINCT
              || matchesOnce(inner, subquery))) {
        List<Condition> others = new ArrayList<>(result.conditions());
        others.remove(condition);
        result = result.withConditions(others).and(inner);
      }
    }
    return result;
  }

  /** The pattern of an EXISTS that does nothing but match it, or else null. */
  static @Nullable QueryGraph patternOf(Expr.Subquery subquery) {
    PlanNode root = Subplan.of(subquery).root();
    return subquery.kind() == SubqueryKind.EXISTS
            && root.operator() instanceof Match match
            && root.input().isArgument()
        ? match.graph()
        : null;
  }

  /** Whether the pattern of a subquery never has two matches for one row. */
  static boolean matchesOnce(QueryGraph inner, Expr.Subquery subquery) {
    return subquery.imports().containsAll(inner.nodes().keySet())
        && inner.edges().stream().allMatch(PatternEdge::isSimple);
  }
}
