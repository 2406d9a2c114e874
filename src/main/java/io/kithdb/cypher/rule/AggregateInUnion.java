package io.kithdb.cypher.rule;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Apply;
import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.LogicalOperator.Project;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Subplan;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Expr;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Aggregates each branch of a union by itself, on all threads and with all that is known of it, and
 * then adds up their groups.
 *
 * <pre>
 * Aggregate(k; count(*))   =>   Aggregate(k; sum(n))
 *   Apply(A, B)                   Apply(Aggregate(k; n = count(*)) on A, the same on B)
 * </pre>
 */
final class AggregateInUnion implements Rule {
  private static final Map<Aggregator, Aggregator> COMBINED_BY =
      Map.of(
          Aggregator.COUNT,
          Aggregator.SUM,
          Aggregator.SUM,
          Aggregator.SUM,
          Aggregator.MIN,
          Aggregator.MIN,
          Aggregator.MAX,
          Aggregator.MAX);

  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Aggregate aggregate)
        || !aggregate.calls().stream().allMatch(call -> isCombinable(call, context))) {
      return node;
    }
    List<PlanNode> moved = new ArrayList<>(List.of(node));
    PlanNode below = node.input();
    for (;
        below.operator() instanceof Filter || below.operator() instanceof Project;
        below = below.input()) {
      moved.add(0, below);
    }
    if (!(below.operator() instanceof Apply union)
        || union.branches().size() < 2
        || !context.facts(below.input()).isUniqueOn(new BitSet())) {
      return node;
    }
    BitSet hidden = Slots.without(context.facts(below.input()).bound(), Slots.of(union.imports()));
    if (moved.stream().anyMatch(each -> each.uses().slots().intersects(hidden))) {
      return node;
    }
    List<Integer> columns = aggregate.binds().stream().boxed().toList();
    List<Integer> partial =
        columns.stream()
            .map(
                slot ->
                    context
                        .slots()
                        .add(
                            context.slots().name(slot),
                            context.slots().typeOf(new Expr.Variable(slot))))
            .toList();
    List<Subplan> branches =
        union.branches().stream()
            .map(branch -> new Subplan(renamed(branch, union).thenAll(moved), columns))
            .toList();
    IntFunction<Expr> partOf = slot -> new Expr.Variable(partial.get(columns.indexOf(slot)));
    Map<Integer, Expr> keys = new LinkedHashMap<>(aggregate.keys());
    keys.replaceAll((slot, key) -> partOf.apply(slot));
    List<AggregateCall> calls =
        aggregate.calls().stream()
            .map(
                call ->
                    new AggregateCall(
                        call.slot(),
                        requireNonNull(COMBINED_BY.get(call.function())),
                        false,
                        List.of(partOf.apply(call.slot())),
                        call.at()))
            .toList();
    return below
        .withOperator(new Apply(branches, union.imports(), partial, false))
        .then(new Aggregate(keys, calls));
  }

  /** A branch without rows sums to the integer 0, which no duration can be added to. */
  private static boolean isCombinable(AggregateCall call, RuleContext context) {
    return !call.distinct()
        && COMBINED_BY.containsKey(call.function())
        && (call.function() != Aggregator.SUM
            || context.slots().typeOf(call.arguments().get(0)).isWithin(Type.NUMBER));
  }

  /** A branch that gives its columns in the slots of the whole union. */
  private static PlanNode renamed(Subplan branch, Apply union) {
    Map<Integer, Expr> columns = new LinkedHashMap<>();
    for (int i = 0; i < union.results().size(); i++) {
      columns.put(union.results().get(i), new Expr.Variable(branch.results().get(i)));
    }
    return branch.root().project(columns);
  }
}
