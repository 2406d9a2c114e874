package io.kithdb.cypher.rule;

import io.kithdb.cypher.check.Clause.SortKey;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.CollectOrder;
import io.kithdb.cypher.logical.LogicalOperator.Project;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Exprs;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Sorts the items of each collected list instead of all rows, and keeps only as many as are read.
 *
 * <pre>
 * Project(l[0..3])                 =>   Project(l[0..3])
 *   Aggregate(g; l = collect(x))          Aggregate(g; l = the first 3 of x by k)
 *     Sort(k)
 * </pre>
 */
final class SortWithinGroups implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Aggregate aggregate)
        || !aggregate.collectsInOrder()
        || !node.uses().isDeterministic()) {
      return node;
    }
    boolean projects = node.input().operator() instanceof Project;
    PlanNode below = projects ? node.input().input() : node.input();
    if (!(below.operator() instanceof Sort sort)
        || sort.hasPaging()
        || !below.uses().isDeterministic()
        || (context.demand().isOrdered() && !aggregate.keys().isEmpty())) {
      return node;
    }
    Facts rows = context.facts(below);
    BitSet keyNodes =
        Slots.of(
            aggregate.keyVariables().stream().filter(slot -> rows.kinds(slot) != null).toArray());
    List<SortKey> keys =
        sort.keys().stream()
            .filter(key -> !Slots.within(Exprs.reads(key.expr()), keyNodes))
            .toList();
    Map<Integer, CollectOrder> orders = new LinkedHashMap<>();
    for (AggregateCall call : aggregate.calls()) {
      if (call.function() == Aggregator.COLLECT) {
        int limit = Math.max(1, context.demand().prefixOf(call.slot()));
        if (call.distinct()
            || keys.isEmpty()
            || (limit == Integer.MAX_VALUE && aggregate.keys().isEmpty())) {
          return node;
        }
        orders.put(call.slot(), new CollectOrder(keys, limit));
      }
    }
    PlanNode unsorted = projects ? node.input().withInput(below.input()) : below.input();
    return unsorted.then(new Aggregate(aggregate.keys(), aggregate.calls(), orders));
  }
}
