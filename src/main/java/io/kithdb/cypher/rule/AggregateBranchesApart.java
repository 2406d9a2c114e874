package io.kithdb.cypher.rule;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Apply;
import io.kithdb.cypher.logical.LogicalOperator.OptionalApply;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.QueryGraph;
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

/**
 * Keeps the independent branches of a pattern from multiplying under aggregates that ignore
 * repeats. A branch that hangs from what the keys determine is aggregated once for each group.
 *
 * <pre>
 * Aggregate(p; count(DISTINCT x), count(DISTINCT y))   =>   Apply(count(DISTINCT y) of (p)--(y))
 *   OptionalApply((p)--(y))                                   Apply(count(DISTINCT x) of (p)--(x))
 *     OptionalApply((p)--(x))                                   Aggregate(p)
 * </pre>
 *
 * <p>A branch that hangs from one other node is counted once for each such node of a group, and the
 * counts are summed, if what it counts determines that node.
 */
final class AggregateBranchesApart implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Aggregate aggregate)
        || aggregate.calls().isEmpty()
        || !aggregate.ignoresRepeats()
        || !node.uses().isDeterministic()) {
      return node;
    }
    Split split = new Split(aggregate, node.input(), context, true);
    if (!split.isValid()) {
      split = new Split(aggregate, node.input(), context, false);
    }
    return split.ofGroups.isEmpty() && split.ofNodes.isEmpty() ? node : split.plan();
  }

  /** Whether an aggregate leaves out the rows in which some variables are null. */
  static boolean skipsRowsWithout(AggregateCall call, BitSet variables) {
    Expr value = call.arguments().isEmpty() ? null : call.arguments().get(0);
    Expr subject = value instanceof Expr.Property property ? property.subject() : value;
    return subject instanceof Expr.Variable variable && variables.get(variable.slot());
  }

  /** Some aggregates over a body, which reads some variables from outside. */
  private record Subpattern(PlanNode body, List<AggregateCall> calls, BitSet imports) {
    PlanNode on(PlanNode input) {
      PlanNode root = body.then(new Aggregate(Map.of(), calls));
      return input.then(
          Apply.of(
              new Subplan(root, calls.stream().map(AggregateCall::slot).toList()),
              imports.stream().boxed().toList()));
    }
  }

  /** The branches that can be taken off an aggregation's input, and what is left. */
  private static final class Split {
    private final Aggregate aggregate;
    private final RuleContext context;
    private final BitSet determined;
    private final List<Subpattern> ofGroups = new ArrayList<>();
    private final List<Subpattern> ofNodes = new ArrayList<>();
    private final List<AggregateCall> calls;

    /** What the keys and the branches read, which must stay bound. */
    private final BitSet needed;

    private PlanNode rest;
    private int hub = NONE;

    Split(Aggregate aggregate, PlanNode input, RuleContext context, boolean mayUseHub) {
      this.aggregate = aggregate;
      this.context = context;
      this.calls = new ArrayList<>(aggregate.calls());
      this.determined = context.facts(input).closure(aggregate.keyVariables());
      this.needed = Slots.readBy(aggregate.keys().values());
      this.rest = input;
      while (rest.operator() instanceof OptionalApply optional
          && takeOptional(optional, mayUseHub)) {
        rest = rest.input();
      }
      if (rest.operator() instanceof Match match && !aggregate.keys().isEmpty()) {
        takeComponents(match.graph());
      }
    }

    /** The other aggregates must give the same after the rows are made distinct by the hub. */
    boolean isValid() {
      return hub == NONE || Slots.within(readBy(calls), Slots.union(determined, Slots.of(hub)));
    }

    private boolean takeOptional(OptionalApply optional, boolean mayUseHub) {
      BitSet own = context.newVariables(rest);
      List<AggregateCall> counted = callsOn(own);
      BitSet imports =
          Slots.common(
              Slots.union(rest.uses().slots(), readBy(counted)),
              context.facts(rest.input()).bound());
      if (own.intersects(needed) || !rest.uses().isDeterministic()) {
        return false;
      }
      boolean skipsNulls = counted.stream().allMatch(call -> skipsRowsWithout(call, own));
      Subpattern branch =
          new Subpattern(
              skipsNulls ? optional.body() : rest.withInput(PlanNode.ARGUMENT), counted, imports);
      BitSet free = Slots.without(imports, determined);
      if (counted.isEmpty()) {
        return true;
      } else if (free.isEmpty() && !aggregate.keys().isEmpty()) {
        take(branch, ofGroups);
        return true;
      }
      int node = free.nextSetBit(0);
      if (!mayUseHub
          || free.cardinality() != 1
          || (hub != NONE && hub != node)
          || !counted.stream()
              .allMatch(call -> countsWhatDetermines(call, optional.body(), node))) {
        return false;
      }
      hub = node;
      take(branch, ofNodes);
      return true;
    }

    /**
     * The pattern keeps its parts, since each must still exist, but nothing reads them any more.
     */
    private void takeComponents(QueryGraph graph) {
      BitSet before = context.facts(rest.input()).bound();
      List<Subpattern> found = new ArrayList<>();
      for (BitSet component : graph.components(Slots.union(determined, before), true)) {
        List<AggregateCall> counted = callsOn(component);
        PlanNode body = PlanNode.ARGUMENT.then(new Match(graph.part(component)));
        BitSet imports =
            Slots.without(Slots.union(body.uses().slots(), readBy(counted)), component);
        if (!counted.isEmpty()
            && !component.intersects(needed)
            && Slots.within(imports, Slots.common(determined, context.facts(rest).bound()))) {
          found.add(new Subpattern(body, counted, imports));
        }
      }
      if (found.size() > 1
          && graph.edges().stream()
              .noneMatch(edge -> graph.edges().stream().anyMatch(edge::mayClashWith))) {
        found.forEach(branch -> take(branch, ofGroups));
      }
    }

    private void take(Subpattern branch, List<Subpattern> into) {
      into.add(branch);
      calls.removeIf(call -> branch.calls.stream().anyMatch(taken -> taken.slot() == call.slot()));
      needed.or(branch.imports);
    }

    private boolean countsWhatDetermines(AggregateCall call, PlanNode body, int node) {
      return call.function() == Aggregator.COUNT
          && call.arguments().get(0) instanceof Expr.Variable counted
          && body.facts(new Facts(), context.statistics())
              .closure(Slots.of(counted.slot()))
              .get(node);
    }

    PlanNode plan() {
      Map<Integer, Expr> keys = new LinkedHashMap<>(aggregate.keys());
      ofGroups.forEach(branch -> addKeys(keys, branch.imports));
      PlanNode plan = rest;
      List<AggregateCall> outer = new ArrayList<>(calls);
      if (hub != NONE) {
        Map<Integer, Expr> finer = new LinkedHashMap<>(keys);
        ofNodes.forEach(branch -> addKeys(finer, branch.imports));
        addKeys(finer, readBy(calls));
        plan = plan.then(new Aggregate(finer, List.of()));
        for (Subpattern branch : ofNodes) {
          List<AggregateCall> parts = new ArrayList<>();
          for (AggregateCall call : branch.calls) {
            int part = context.slots().add(context.slots().name(call.slot()), Type.INTEGER);
            parts.add(new AggregateCall(part, call.function(), true, call.arguments(), call.at()));
            outer.add(
                new AggregateCall(
                    call.slot(),
                    Aggregator.SUM,
                    false,
                    List.of(new Expr.Variable(part)),
                    call.at()));
          }
          plan = new Subpattern(branch.body, parts, branch.imports).on(plan);
        }
        keys.replaceAll((slot, key) -> new Expr.Variable(slot));
      }
      plan = plan.then(new Aggregate(keys, outer));
      for (Subpattern branch : ofGroups) {
        plan = branch.on(plan);
      }
      return plan;
    }

    private void addKeys(Map<Integer, Expr> keys, BitSet variables) {
      Slots.without(variables, context.argument().bound()).stream()
          .forEach(slot -> keys.putIfAbsent(slot, new Expr.Variable(slot)));
    }

    private List<AggregateCall> callsOn(BitSet variables) {
      return calls.stream()
          .filter(call -> Slots.readBy(call.arguments()).intersects(variables))
          .toList();
    }

    private static BitSet readBy(List<AggregateCall> some) {
      return Slots.readBy(some.stream().flatMap(call -> call.arguments().stream()).toList());
    }
  }
}
