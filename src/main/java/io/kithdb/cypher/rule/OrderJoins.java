package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Demand;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.rule.join.Effort;
import io.kithdb.cypher.rule.join.JoinOrder;
import io.kithdb.cypher.rule.join.SearchContext;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;

/**
 * Replaces a pattern by the scans, seeks, expansions, hash joins and counts that match it at the
 * least estimated cost. {@link JoinOrder} finds them.
 *
 * <pre>
 * Aggregate(p; count(*))                          =>   Aggregate(p; count(*))
 *   Match((p)<--(m)-->(:Tag {name: 'x'}),                Weigh(COUNT { Expand((p)-[:KNOWS]-()) })
 *         (p)-[:KNOWS]-())                                 Expand((m)-->(p))
 *                                                            Expand((t)<--(m))
 *                                                              NodeSeek(t)
 * </pre>
 */
final class OrderJoins implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    return node.operator() instanceof Match ? order(node, context, new Effort()) : node;
  }

  /** A plan with all its patterns ordered, for a rule that must know what it would cost. */
  static PlanNode orderAll(PlanNode plan, Facts argument, Demand demand, RuleContext context) {
    return new Rewriter(new OrderJoins(), context.slots(), context.statistics())
        .rewrite(plan, argument, demand);
  }

  /** The patterns in a condition are ordered for each place where it might stand. */
  private static PlanNode order(PlanNode node, RuleContext context, Effort effort) {
    Rule nested =
        (inner, innerContext) ->
            inner.operator() instanceof Match ? order(inner, innerContext, effort) : inner;
    SearchContext search =
        new SearchContext(
            context.slots(),
            context.statistics(),
            effort,
            new Int2DoubleOpenHashMap(),
            (subquery, rows) ->
                new Rewriter(nested, context.slots(), context.statistics())
                    .rewrite(subquery, rows));
    return JoinOrder.order(
        ((Match) node.operator()).graph(),
        node.input(),
        context.argument(),
        context.demand(),
        search);
  }
}
