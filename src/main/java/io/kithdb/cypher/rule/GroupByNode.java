package io.kithdb.cypher.rule;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Project;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Groups by a node instead of by a property that identifies it. Every key that follows from such
 * nodes is then computed once for each group.
 *
 * <pre>
 * Aggregate(i = p.id, n = p.firstName; count(*))   =>   Project(i = p.id, n = p.firstName)
 *                                                         Aggregate(p; count(*))
 * </pre>
 */
final class GroupByNode implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Aggregate aggregate) || aggregate.keys().isEmpty()) {
      return node;
    }
    Facts input = context.facts(node.input());
    Map<Integer, Expr> written = new LinkedHashMap<>(aggregate.keys());
    if (node.input().operator() instanceof Project project) {
      written.replaceAll(
          (slot, key) -> Objects.requireNonNullElse(Inlining.below(project, key), key));
    }
    BitSet nodes = new BitSet();
    written
        .values()
        .forEach(key -> nodes.or(Slots.of(context.statistics().nodeIdentifiedBy(key, input))));
    Map<Integer, Expr> keys = new LinkedHashMap<>(Aggregate.by(nodes, List.of()).keys());
    Map<Integer, Expr> dependent = new LinkedHashMap<>();
    written.forEach(
        (slot, key) -> {
          if (!nodes.get(slot)
              && Slots.within(Exprs.reads(key), nodes)
              && Exprs.isDeterministic(key)) {
            dependent.put(slot, key);
          } else {
            keys.put(slot, requireNonNull(aggregate.keys().get(slot)));
          }
        });
    return nodes.isEmpty() || dependent.isEmpty()
        ? node
        : node.withOperator(aggregate.withKeys(keys)).project(dependent);
  }
}
