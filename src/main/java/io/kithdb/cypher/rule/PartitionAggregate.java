package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.PartitionedAggregate;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Groups the results of each row by themselves, from the last point where rows differ in what the
 * keys determine. The groups stay in the cache, are never merged, and flow on as they are finished.
 *
 * <pre>
 * Aggregate(p, t; count(*))   =>   PartitionedAggregate(t; count(*), of Expand((p)-->(t)))
 *   Expand((p)-->(t))                NodeScan(p)
 *     NodeScan(p)
 * </pre>
 */
final class PartitionAggregate implements Rule {
  /** Each row is grouped by one thread, so there must be rows for all threads. */
  private static final double MIN_ROWS = 12;

  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Aggregate aggregate)
        || aggregate.keys().isEmpty()
        || !node.uses().isDeterministic()) {
      return node;
    }
    BitSet determined = context.facts(node.input()).closure(aggregate.keyVariables());
    List<PlanNode> body = new ArrayList<>();
    for (PlanNode input = node.input(); !input.isArgument(); input = input.input()) {
      Facts rows = context.facts(input);
      if (rows.isUniqueOn(Slots.common(determined, rows.bound()))) {
        boolean pays = rows.rows() >= MIN_ROWS * rows.invocations() || body.isEmpty();
        return pays && !(rows.isWeighted() && takesWeights(body))
            ? partitioned(input, PlanNode.ARGUMENT.thenAll(body), aggregate, rows.bound())
            : node;
      } else if (!input.operator().isStreaming()) {
        break;
      }
      body.add(0, input);
    }
    return node;
  }

  /**
   * The weights of the input go straight to the outer groups, so a grouping between would miss
   * them.
   */
  private static boolean takesWeights(List<PlanNode> body) {
    return body.stream().anyMatch(each -> each.operator() instanceof PartitionedAggregate);
  }

  private static PlanNode partitioned(
      PlanNode input, PlanNode body, Aggregate aggregate, BitSet bound) {
    Map<Integer, Expr> keys = new LinkedHashMap<>();
    Map<Integer, Expr> ofInput = new LinkedHashMap<>();
    aggregate
        .keys()
        .forEach(
            (slot, key) -> (Slots.within(Exprs.reads(key), bound) ? ofInput : keys).put(slot, key));
    ofInput.keySet().removeIf(aggregate.keyVariables()::get);
    return input.then(new PartitionedAggregate(body, aggregate.withKeys(keys))).project(ofInput);
  }
}
