package io.kithdb.cypher.rule;

import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.Demand;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Weigh;
import io.kithdb.cypher.logical.Multiplicity;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.TextPosition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Merges the rows that agree in all that is still needed, before the rest of a pattern multiplies
 * them.
 *
 * <pre>
 * Aggregate(f; count(*))       =>   Aggregate(f; count(*))
 *   Expand((p)--(f))                  Expand((p)--(f))
 *     Expand((m)-->(p))                 Weigh(n)
 *                                         Aggregate(p; n = count(*))
 *                                           Expand((m)-->(p))
 * </pre>
 */
final class AggregateBelowJoin implements Rule {
  /** Estimates are rough, so the work that it saves must be this many times what it costs. */
  private static final double MIN_GAIN = 3;

  private static final double MIN_NANOS = 200_000;

  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Aggregate)) {
      return node;
    }
    double total = context.facts(node).nanos();
    Demand demand = context.demand().below(node);
    List<PlanNode> passed = new ArrayList<>(List.of(node));
    PlanNode best = node;
    double bestSaving = MIN_NANOS;
    for (PlanNode below = node.input(); canFollow(below); below = below.input()) {
      demand = demand.below(below);
      passed.add(0, below);
      Facts rows = context.facts(below.input());
      BitSet live = Slots.without(Slots.common(demand.slots(), rows.bound()), rows.inherited());
      if (demand.multiplicity() == Multiplicity.LISTED
          || (demand.isOrdered() && rows.isSorted())
          || live.isEmpty()
          || live.stream().anyMatch(slot -> rows.kinds(slot) == null)) {
        continue;
      }
      double groups = Math.min(rows.rows(), rows.combinations(live) * rows.invocations());
      double cost =
          rows.rows() * (CostModel.probe(groups) + CostModel.READ * live.cardinality())
              + groups * CostModel.KEEP;
      double saving = (total - rows.nanos()) * (1 - groups / rows.rows());
      if (groups * MIN_GAIN < rows.rows()
          && saving > MIN_GAIN * cost
          && saving - cost > bestSaving) {
        bestSaving = saving - cost;
        best = merged(below.input(), live, demand.multiplicity(), context).thenAll(passed);
      }
    }
    return best;
  }

  /** Joins and subqueries were chosen for the runs of equal values that their input has. */
  private static boolean canFollow(PlanNode node) {
    return !node.isArgument()
        && node.operator().isStreaming()
        && node.operator().bodies().isEmpty()
        && !node.uses().hasSubqueries();
  }

  private static PlanNode merged(
      PlanNode input, BitSet live, Multiplicity rows, RuleContext context) {
    if (rows == Multiplicity.DISTINCT) {
      return input.then(Aggregate.by(live, List.of()));
    }
    int count = context.slots().add("rows", Type.INTEGER);
    return input
        .then(
            Aggregate.by(
                live,
                List.of(
                    new AggregateCall(
                        count, Aggregator.COUNT, false, List.of(), TextPosition.NOWHERE))))
        .then(new Weigh(new Expr.Variable(count), TextPosition.NOWHERE));
  }
}
