package io.kithdb.cypher.rule;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Project;
import io.kithdb.cypher.logical.PatternOperator.Match;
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
    boolean isWide =
        context.argument().bound().isEmpty()
            && node.chain().stream()
                .noneMatch(
                    each -> each.operator() instanceof Match match && match.graph().picksOut());
    for (Expr key : written.values()) {
      nodes.or(
          Slots.of(
              isWide
                  ? context.statistics().nodeToldApartBy(key, input)
                  : context.statistics().nodeIdentifiedBy(key, input)));
    }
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
