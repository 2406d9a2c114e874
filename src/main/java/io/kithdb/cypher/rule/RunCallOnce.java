package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.LogicalOperator.Apply;
import io.kithdb.cypher.logical.LogicalOperator.CallProcedure;
import io.kithdb.cypher.logical.LogicalOperator.HashJoin;
import io.kithdb.cypher.logical.LogicalOperator.JoinKind;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.engine.expr.TextPosition;
import java.util.BitSet;
import java.util.List;

/**
 * Runs a CALL whose subquery or arguments read no variable once, and joins its rows to every row.
 *
 * <pre>
 * Apply(A)   =>   HashJoin(A, without keys)
 * </pre>
 */
final class RunCallOnce implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (node.operator() instanceof CallProcedure
        && node.uses().slots().isEmpty()
        && node.uses().isDeterministic()
        && !context.isOnlyRow(node.input())) {
      return joinedTo(node, PlanNode.ARGUMENT.then(node.operator()));
    }
    if (!(node.operator() instanceof Apply apply)
        || !apply.imports().isEmpty()
        || !node.uses().isDeterministic()
        || context.isOnlyRow(node.input())
        || apply.branches().size() != 1) {
      return node;
    }
    return joinedTo(node, apply.bodies().get(0));
  }

  private static PlanNode joinedTo(PlanNode node, PlanNode called) {
    return node.withOperator(
        new HashJoin(
            JoinKind.INNER, called, new BitSet(), List.of(), List.of(), TextPosition.NOWHERE));
  }
}
