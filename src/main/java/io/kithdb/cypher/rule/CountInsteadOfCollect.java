package io.kithdb.cypher.rule;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Project;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts the items of a collected list of which only sizes are read.
 *
 * <pre>
 * Project(size(l), size([y IN l WHERE c]))   =>   Project(n, k)
 *   Aggregate(g; l = collect(x))                    Aggregate(g; n = count(x), k = count(x if c))
 *                                                     Project(y = x)
 * </pre>
 */
final class CountInsteadOfCollect implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Project)
        || !(node.input().operator() instanceof Aggregate aggregate)
        || !aggregate.collectsInOrder()) {
      return node;
    }
    ItemCounts counts = new ItemCounts(aggregate, context);
    PlanNode rewritten = node.rewrite(counts::replace);
    BitSet stillRead = Slots.union(context.demand().slots(), rewritten.uses().slots());
    if (rewritten == node || stillRead.intersects(counts.lists)) {
      return node;
    }
    return rewritten.withInput(
        node.input().input().project(counts.items).then(aggregate.withCalls(counts.calls)));
  }

  /** A condition may be tested on a row whose group is never read. */
  @Override
  public boolean isSpeculative() {
    return true;
  }

  private static final class ItemCounts {
    private final Aggregate aggregate;
    private final RuleContext context;
    private final List<AggregateCall> calls;
    private final Map<Integer, Expr> items = new LinkedHashMap<>();
    private final BitSet lists = new BitSet();

    ItemCounts(Aggregate aggregate, RuleContext context) {
      this.aggregate = aggregate;
      this.context = context;
      this.calls = new ArrayList<>(aggregate.calls());
    }

    Expr replace(Expr part) {
      if (!(part instanceof Expr.Call size) || size.function() != Function.SIZE) {
        return part;
      }
      Expr list = size.arguments().get(0);
      Expr.Comprehension filter = list instanceof Expr.Comprehension each ? each : null;
      AggregateCall collect = collectOf(filter == null ? list : filter.list());
      if (collect == null
          || !Exprs.isDeterministic(collect.arguments().get(0))
          || (filter != null && !canTestRows(filter))) {
        return part;
      }
      Expr counted = collect.arguments().get(0);
      if (filter != null) {
        items.put(filter.slot(), counted);
        Expr item = new Expr.Variable(filter.slot());
        Expr passes =
            requireNonNull(
                Exprs.and(
                    List.of(new Expr.Not(new Expr.IsNull(item), filter.at()), filter.where()),
                    filter.at()));
        counted =
            new Expr.Case(
                null,
                List.of(passes),
                List.of(collect.distinct() ? item : new Expr.Literal(1L)),
                new Expr.Literal(null),
                filter.at());
      }
      int slot =
          context.slots().add("size(" + context.slots().name(collect.slot()) + ")", Type.INTEGER);
      calls.add(
          new AggregateCall(
              slot, Aggregator.COUNT, collect.distinct(), List.of(counted), collect.at()));
      lists.set(collect.slot());
      return new Expr.Variable(slot);
    }

    private boolean canTestRows(Expr.Comprehension filter) {
      BitSet known =
          Slots.union(
              Slots.union(aggregate.keyVariables(), context.argument().bound()),
              Slots.of(filter.slot()));
      return Slots.within(Exprs.reads(filter.where()), known)
          && Exprs.isDeterministic(filter.where());
    }

    private @Nullable AggregateCall collectOf(Expr list) {
      return aggregate.calls().stream()
          .filter(
              call ->
                  call.function() == Aggregator.COLLECT
                      && list.equals(new Expr.Variable(call.slot())))
          .findAny()
          .orElse(null);
    }
  }
}
