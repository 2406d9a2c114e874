package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.LogicalOperator.Apply;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.cypher.logical.PlanNode;

/**
 * Runs a CALL for a whole chunk of rows at once, grouping and sorting the results of each row by
 * themselves. One with a LIMIT but no order still runs row by row, since it can stop early.
 *
 * <pre>
 * Apply(Sort on A)   =>   Apply(Sort on A, batched)
 * </pre>
 */
final class BatchCall implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Apply apply)
        || apply.branches().size() != 1
        || context.isOnlyRow(node.input())
        || context.facts(node.input()).isWeighted()
        || apply.bodies().get(0).chain().stream()
            .anyMatch(each -> each.operator() instanceof Sort sort && sort.keys().isEmpty())) {
      return node;
    }
    return node.withOperator(new Apply(apply.branches(), apply.imports(), apply.results(), true));
  }
}
