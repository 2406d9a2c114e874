package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.engine.expr.Expr;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Drops a DISTINCT whose rows cannot repeat.
 *
 * <pre>
 * Aggregate(p, f)              =>   Match((p)-[:KNOWS]-(f))
 *   Match((p)-[:KNOWS]-(f))
 * </pre>
 */
final class DropRedundantDistinct implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Aggregate aggregate) || !aggregate.calls().isEmpty()) {
      return node;
    }
    Facts input = context.facts(node.input());
    BitSet variables = aggregate.keyVariables();
    if (input.isWeighted() || !input.isUniqueOn(variables)) {
      return node;
    }
    Map<Integer, Expr> computed = new LinkedHashMap<>(aggregate.keys());
    computed.keySet().removeIf(variables::get);
    return node.input().project(computed);
  }
}
