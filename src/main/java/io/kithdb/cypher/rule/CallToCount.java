package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Apply;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Subplan;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.SubqueryKind;
import java.util.Map;

/**
 * Makes a CALL that only counts its rows a COUNT subquery, which may need to list none of them.
 *
 * <pre>
 * Apply(Aggregate(n = count(*)) on A)   =>   Project(n = COUNT { A })
 * </pre>
 */
final class CallToCount implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Apply apply) || apply.branches().size() != 1) {
      return node;
    }
    PlanNode root = apply.bodies().get(0);
    if (!(root.operator() instanceof Aggregate aggregate)
        || !aggregate.keys().isEmpty()
        || aggregate.calls().size() != 1
        || !aggregate.calls().get(0).arguments().isEmpty()
        || !root.input().isStreaming()
        || context.isOnlyRow(node.input())) {
      return node;
    }
    AggregateCall count = aggregate.calls().get(0);
    return node.input()
        .project(
            Map.of(
                count.slot(),
                Subplan.asExpr(
                    SubqueryKind.COUNT, root.input(), Slots.of(apply.imports()), count.at())));
  }
}
