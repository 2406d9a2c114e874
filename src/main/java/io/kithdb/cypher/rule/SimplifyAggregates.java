package io.kithdb.cypher.rule;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Expr;
import java.util.List;

/**
 * Drops DISTINCT from an aggregate whose values cannot repeat within a group, and counts rows
 * instead of a variable that is never null.
 *
 * <pre>
 * Aggregate(p; count(DISTINCT f))   =>   Aggregate(p; count(*))
 *   Match((p)-[:KNOWS]-(f))                Match((p)-[:KNOWS]-(f))
 * </pre>
 */
final class SimplifyAggregates implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Aggregate aggregate) || aggregate.calls().isEmpty()) {
      return node;
    }
    Facts input = context.facts(node.input());
    List<AggregateCall> calls =
        aggregate.calls().stream()
            .map(call -> simplified(call, aggregate, input, context))
            .toList();
    return calls.equals(aggregate.calls()) ? node : node.withOperator(aggregate.withCalls(calls));
  }

  private static AggregateCall simplified(
      AggregateCall call, Aggregate aggregate, Facts input, RuleContext context) {
    if (call.arguments().isEmpty()) {
      return call;
    }
    Expr argument = call.arguments().get(0);
    int slot =
        argument instanceof Expr.Variable variable
            ? variable.slot()
            : context.statistics().nodeIdentifiedBy(argument, input);
    if (slot == NONE) {
      return call;
    }
    boolean distinct =
        call.distinct()
            && (input.isWeighted()
                || !input.isUniqueOn(Slots.union(aggregate.keyVariables(), Slots.of(slot))));
    boolean countsRows =
        call.function() == Aggregator.COUNT && !distinct && input.variable(slot).present();
    return new AggregateCall(
        call.slot(),
        call.function(),
        distinct,
        countsRows ? List.of() : call.arguments(),
        call.at());
  }
}
