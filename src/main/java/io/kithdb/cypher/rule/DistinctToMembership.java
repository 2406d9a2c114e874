package io.kithdb.cypher.rule;

import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.model.NodeKinds;
import java.util.BitSet;
import java.util.List;

/**
 * Makes the different nodes that one pattern has found a set, which the next pattern can start from
 * or use as a mask.
 *
 * <pre>
 * Match((f)<--(m))   =>   Match((f)<--(m) WHERE f IN set)
 *   Aggregate(f)            Aggregate(set = collect(DISTINCT f))
 * </pre>
 */
final class DistinctToMembership implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Match match
        && node.input().operator() instanceof Aggregate distinct
        && distinct.calls().isEmpty())) {
      return node;
    }
    PlanNode source = node.input().input();
    Facts rows = context.facts(source);
    BitSet constants = Slots.common(distinct.keyVariables(), rows.closure(new BitSet()));
    BitSet varying = Slots.without(distinct.binds(), constants);
    int slot = varying.nextSetBit(0);
    NodeKinds kinds =
        varying.cardinality() == 1 && distinct.keyVariables().get(slot) ? rows.kinds(slot) : null;
    if (kinds == null || match.graph().edgesAt(slot).isEmpty() || !context.mayReorder(source)) {
      return node;
    }
    int set = context.slots().add("all " + context.slots().name(slot), Type.listOf(Type.NODE));
    AggregateCall collect =
        new AggregateCall(
            set, Aggregator.COLLECT, true, List.of(new Expr.Variable(slot)), match.graph().at());
    return source
        .then(Aggregate.by(constants, List.of(collect)))
        .then(
            new Match(
                UnwindToMembership.among(
                    match.graph().narrowed(slot, kinds), slot, new Expr.Variable(set))));
  }
}
