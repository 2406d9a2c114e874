package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.LogicalOperator.Apply;
import io.kithdb.cypher.logical.PlanNode;

/**
 * Puts the operators of a CALL that neither groups nor sorts in its place. No two variables share a
 * slot, so nothing is captured.
 *
 * <pre>
 * Apply(Match(b) on Argument)   =>   Match(b)
 *   Match(a)                           Match(a)
 * </pre>
 */
final class InlineCall implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    return node.operator() instanceof Apply apply
            && apply.branches().size() == 1
            && apply.bodies().get(0).isStreaming()
        ? node.input().thenAll(apply.bodies().get(0).chain())
        : node;
  }
}
