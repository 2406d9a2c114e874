package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.PatternOperator.EdgeAccess;
import io.kithdb.cypher.logical.PatternOperator.Expand;
import io.kithdb.cypher.logical.PatternOperator.KindFilter;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.engine.expr.Expr;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Follows the key of a node that is grouped by once for each group, and not for each row, if the
 * node that it leads to is only grouped by too.
 *
 * <pre>
 * Aggregate(p, c; count(*))          =>   Expand((p)-[:IS_LOCATED_IN]->(c))
 * Expand((p)-[:IS_LOCATED_IN]->(c))       Aggregate(p; count(*))
 * </pre>
 */
final class FollowKeysAfterGrouping implements Rule {
  /** With fewer rows for each group, there is little to save. */
  private static final double MIN_ROWS = 2;

  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Aggregate aggregate)) {
      return node;
    }
    boolean testsKind = node.input().operator() instanceof KindFilter;
    PlanNode below = testsKind ? node.input().input() : node.input();
    if (!(below.operator() instanceof Expand expand)
        || expand.access() != EdgeAccess.KEY
        || (testsKind && !node.input().uses().slots().get(expand.far()))
        || context.facts(below).rows() < MIN_ROWS * context.facts(node).rows()) {
      return node;
    }
    Map<Integer, Expr> keys = new LinkedHashMap<>(aggregate.keys());
    keys.remove(expand.far(), new Expr.Variable(expand.far()));
    PlanNode grouped = below.input().then(aggregate.withKeys(keys));
    if (!aggregate.keyVariables().get(expand.near())
        || grouped.uses().slots().intersects(expand.binds())) {
      return node;
    }
    return apply(grouped, context)
        .thenAll(testsKind ? List.of(below, node.input()) : List.of(below));
  }
}
