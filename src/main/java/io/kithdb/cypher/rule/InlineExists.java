package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Condition;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.Multiplicity;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.Subplan;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.SubqueryKind;
import java.util.ArrayList;
import java.util.List;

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
      if (condition.expr() instanceof Expr.Subquery subquery
          && subquery.kind() == SubqueryKind.EXISTS
          && Subplan.of(subquery).root().input().isArgument()
          && Subplan.of(subquery).root().operator() instanceof Match inner
          && result.nodes().size() + inner.graph().nodes().size() <= MAX_NODES
          && inner.graph().edges().stream().allMatch(edge -> edge.length() == null)
          && (context.demand().multiplicity() == Multiplicity.DISTINCT
              || matchesOnce(inner.graph(), subquery))) {
        List<Condition> others = new ArrayList<>(result.conditions());
        others.remove(condition);
        result = result.withConditions(others).and(inner.graph());
      }
    }
    return result;
  }

  private static boolean matchesOnce(QueryGraph inner, Expr.Subquery subquery) {
    return subquery.imports().containsAll(inner.nodes().keySet())
        && inner.edges().stream().allMatch(edge -> edge.singleLink() != null);
  }
}
