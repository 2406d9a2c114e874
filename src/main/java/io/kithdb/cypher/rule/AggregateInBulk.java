package io.kithdb.cypher.rule;

import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.Demand;
import io.kithdb.cypher.logical.Estimate;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Apply;
import io.kithdb.cypher.logical.LogicalOperator.HashJoin;
import io.kithdb.cypher.logical.LogicalOperator.JoinKind;
import io.kithdb.cypher.logical.LogicalOperator.OptionalApply;
import io.kithdb.cypher.logical.LogicalOperator.Project;
import io.kithdb.cypher.logical.Multiplicity;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.NodeKinds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Aggregates what hangs from a node for all such nodes at once, and joins the results to the rows,
 * if that is estimated to cost less. The pattern can then be entered from its other end, and a scan
 * reads columns far faster than the scattered entries of lists do.
 *
 * <pre>
 * Aggregate(p; s = sum(m.length))   =>   Project(s = coalesce(t, 0))
 * OptionalApply((p)<--(m))               OptionalApply(HashJoin(p, with
 *                                          Aggregate(p; t = sum(m.length)) on Match((p)<--(m))))
 * </pre>
 *
 * <p>The same goes for a CALL that aggregates such a pattern.
 */
final class AggregateInBulk implements Rule {
  /** Estimates are rough, so a plan must cost this many times less. */
  private static final double MIN_GAIN = 1.3;

  /** For a smaller share of all nodes, most of the work in bulk would be wasted. */
  private static final double MIN_SHARE = 0.1;

  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    Correlated found = Correlated.at(node, context);
    if (found == null || !node.uses().isDeterministic() || !found.body.uses().isDeterministic()) {
      return node;
    }
    List<PlanNode> chain = node.chain();
    List<PlanNode> replaced = chain.subList(found.input.chain().size(), chain.size());
    Demand demand = context.demand().along(replaced)[0].below(replaced.get(0));
    PlanNode input = OrderJoins.orderAll(found.input, context.argument(), demand, context);
    Facts rows = context.facts(input);
    NodeKinds kinds = ((Match) found.body.operator()).graph().kinds(found.node);
    if (rows.rows() < MIN_SHARE * context.statistics().count(kinds)) {
      return node;
    }
    PlanNode each =
        OrderJoins.orderAll(input.thenAll(replaced), context.argument(), context.demand(), context);
    PlanNode bulk = inBulk(found, input, context);
    return MIN_GAIN * (context.facts(bulk).nanos() - rows.nanos())
            < context.facts(each).nanos() - rows.nanos()
        ? bulk
        : node;
  }

  /** It also aggregates for nodes that no row has. */
  @Override
  public boolean isSpeculative() {
    return true;
  }

  private static PlanNode inBulk(Correlated found, PlanNode input, RuleContext context) {
    TextPosition at = found.calls.get(0).at();
    List<AggregateCall> calls = new ArrayList<>();
    Map<Integer, Expr> results = new LinkedHashMap<>();
    for (AggregateCall call : found.calls) {
      Expr.Variable joined =
          new Expr.Variable(context.slots().add(context.slots().name(call.slot()), Type.ANY));
      calls.add(
          new AggregateCall(
              joined.slot(), call.function(), call.distinct(), call.arguments(), call.at()));
      boolean startsAtZero =
          call.function() == Aggregator.COUNT || call.function() == Aggregator.SUM;
      results.put(
          call.slot(),
          startsAtZero
              ? new Expr.Call(Function.COALESCE, List.of(joined, new Expr.Literal(0L)), at)
              : joined);
    }
    Aggregate groups = Aggregate.by(Slots.of(found.node), calls);
    Facts once = context.facts(input).asArgument(new BitSet(), 1);
    PlanNode build =
        OrderJoins.orderAll(
            found.body.then(groups), once, Demand.of(Multiplicity.LISTED, groups.binds()), context);
    Facts built = build.facts(once, context.statistics());
    double lookUp = CostModel.probe(built.rows());
    double nanos = built.nanos() + built.rows() * (lookUp + CostModel.KEEP);
    HashJoin join =
        new HashJoin(
            JoinKind.INNER,
            build,
            new BitSet(),
            List.of(new Expr.Variable(found.node)),
            List.of(found.node),
            at);
    PlanNode probe =
        PlanNode.ARGUMENT.then(join, new Estimate(1, nanos / context.facts(input).rows() + lookUp));
    return input.then(new OptionalApply(probe, at)).project(results).project(found.after);
  }

  /**
   * Some aggregates, for each row of an input, of a pattern that reads only one node of that row.
   *
   * @param after the values that are then computed
   */
  private record Correlated(
      PlanNode input,
      int node,
      PlanNode body,
      List<AggregateCall> calls,
      Map<Integer, Expr> after) {

    static @Nullable Correlated at(PlanNode node, RuleContext context) {
      if (node.operator() instanceof Apply apply && apply.branches().size() == 1) {
        PlanNode root = apply.bodies().get(0);
        Map<Integer, Expr> after =
            root.operator() instanceof Project project ? project.values() : Map.of();
        PlanNode grouped = after.isEmpty() ? root : root.input();
        return grouped.operator() instanceof Aggregate aggregate && aggregate.keys().isEmpty()
            ? of(node.input(), grouped.input(), aggregate, after, context)
            : null;
      }
      if (!(node.operator() instanceof Aggregate aggregate
          && node.input().operator() instanceof OptionalApply optional)) {
        return null;
      }
      PlanNode input = node.input().input();
      Facts rows = context.facts(input);
      BitSet own = context.newVariables(node.input());
      Map<Integer, Expr> keys = new LinkedHashMap<>(aggregate.keys());
      keys.keySet().removeIf(aggregate.keyVariables()::get);
      boolean groupsEachRow =
          !aggregate.keys().isEmpty()
              && !rows.isWeighted()
              && rows.isUniqueOn(aggregate.keyVariables())
              && !Slots.readBy(aggregate.keys().values()).intersects(own);
      return groupsEachRow
              && aggregate.calls().stream()
                  .allMatch(call -> AggregateBranchesApart.skipsRowsWithout(call, own))
          ? of(input, optional.body(), aggregate, keys, context)
          : null;
    }

    private static @Nullable Correlated of(
        PlanNode input,
        PlanNode body,
        Aggregate aggregate,
        Map<Integer, Expr> after,
        RuleContext context) {
      BitSet read = body.then(aggregate.withKeys(Map.of())).readsOfChain();
      BitSet imports = Slots.common(read, context.facts(input).bound());
      boolean fits =
          imports.cardinality() == 1
              && body.input().isArgument()
              && body.operator() instanceof Match match
              && match.graph().nodes().containsKey(imports.nextSetBit(0))
              && !aggregate.calls().isEmpty()
              && !aggregate.collectsInOrder();
      return fits
          ? new Correlated(input, imports.nextSetBit(0), body, aggregate.calls(), after)
          : null;
    }
  }
}
