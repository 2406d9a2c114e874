package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.LogicalOperator;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Project;
import io.kithdb.cypher.logical.PatternOperator.BuildPath;
import io.kithdb.cypher.logical.PatternOperator.Climb;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Expr;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Computes no value, path or aggregate that nobody reads.
 *
 * <pre>
 * Project(a = p.id, b = p.content)   =>   Project(a = p.id)      if only a is read
 * </pre>
 */
final class DropUnread implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    BitSet read = context.demand().slots();
    LogicalOperator operator = node.operator();
    if (operator instanceof Project project && !Slots.within(project.binds(), read)) {
      Map<Integer, Expr> values = new LinkedHashMap<>(project.values());
      values.keySet().removeIf(slot -> !read.get(slot));
      return node.input().project(values);
    } else if (operator instanceof Aggregate aggregate && !aggregate.calls().isEmpty()) {
      List<AggregateCall> calls =
          aggregate.calls().stream().filter(call -> read.get(call.slot())).toList();
      // Without keys, it takes an aggregate to give a row for no rows.
      boolean changes =
          calls.size() < aggregate.calls().size()
              && !(calls.isEmpty() && aggregate.keys().isEmpty());
      return changes ? node.withOperator(aggregate.withCalls(calls)) : node;
    }
    boolean onlyBinds = operator instanceof BuildPath || operator instanceof Climb;
    return onlyBinds && !operator.binds().intersects(read) ? node.input() : node;
  }

  @Override
  public boolean repeats() {
    return true;
  }
}
