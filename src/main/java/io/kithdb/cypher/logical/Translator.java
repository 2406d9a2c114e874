package io.kithdb.cypher.logical;

import io.kithdb.cypher.check.Clause;
import io.kithdb.cypher.check.Union;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Apply;
import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.LogicalOperator.OptionalApply;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.cypher.logical.LogicalOperator.Unwind;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.RowCount;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.GraphModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the plan that does what a statement says, clause by clause and in the order of writing. */
public final class Translator {
  private final SlotTable slots;
  private final GraphModel model;
  private int matches;

  private Translator(SlotTable slots, GraphModel model) {
    this.model = model;
    this.slots = slots;
  }

  public static Subplan translate(Union query, SlotTable slots, GraphModel model) {
    return new Translator(slots, model).query(query, List.of());
  }

  private Subplan query(Union query, List<Integer> imports) {
    List<Subplan> branches = query.branches().stream().map(this::branch).toList();
    if (branches.size() == 1) {
      return branches.get(0);
    }
    PlanNode plan = PlanNode.ARGUMENT.then(new Apply(branches, imports, query.results(), false));
    if (query.distinct()) {
      plan = plan.then(Aggregate.by(Slots.of(query.results()), List.of()));
    }
    return new Subplan(plan, query.results());
  }

  private Subplan branch(Union.SingleQuery branch) {
    PlanNode plan = PlanNode.ARGUMENT;
    for (Clause clause : branch.clauses()) {
      if (clause instanceof Clause.Match match) {
        PatternTranslator pattern =
            new PatternTranslator(match, matches++, slots, model, this::expr);
        plan =
            match.optional()
                ? plan.then(new OptionalApply(pattern.on(PlanNode.ARGUMENT), match.at()))
                : pattern.on(plan);
      } else if (clause instanceof Clause.Unwind unwind) {
        plan = plan.then(new Unwind(expr(unwind.list()), unwind.slot()));
      } else if (clause instanceof Clause.Yielded call) {
        plan =
            plan.then(
                new LogicalOperator.CallProcedure(
                        call.procedure(), call.arguments(), call.slots(), call.at())
                    .map(this::expr));
      } else if (clause instanceof Clause.Carried carried) {
        plan = plan.then(new EarlierRows(carried.slots(), carried.rows()));
      } else if (clause instanceof Clause.Call call) {
        Subplan called = query(call.query(), call.imports());
        List<Integer> optional = call.optional();
        plan =
            optional == null
                ? call(plan, called, call.imports())
                : optionalCall(plan, called, call.imports(), optional);
      } else {
        plan = projection(plan, (Clause.Projection) clause);
      }
    }
    return new Subplan(plan, branch.results());
  }

  private static PlanNode call(PlanNode plan, Subplan called, List<Integer> imports) {
    boolean isUnion =
        called.root().input().isArgument()
            && called.root().operator() instanceof Apply union
            && union.branches().size() > 1;
    return isUnion ? called.root().withInput(plan) : plan.then(Apply.of(called, imports));
  }

  private static PlanNode optionalCall(
      PlanNode plan, Subplan called, List<Integer> imports, List<Integer> results) {
    Map<Integer, Expr> copies = new LinkedHashMap<>();
    for (int i = 0; i < results.size(); i++) {
      copies.put(results.get(i), new Expr.Variable(called.results().get(i)));
    }
    PlanNode body = call(PlanNode.ARGUMENT, called, imports).project(copies);
    return plan.then(new OptionalApply(body, TextPosition.NOWHERE));
  }

  private PlanNode projection(PlanNode input, Clause.Projection projection) {
    PlanNode plan = input;
    if (!projection.aggregates().isEmpty()) {
      Map<Integer, Expr> keys = new LinkedHashMap<>();
      projection.keys().forEach(key -> keys.put(key.slot(), key.expr()));
      plan = plan.then(new Aggregate(keys, projection.aggregates()).map(this::expr));
    }
    Map<Integer, Expr> items = new LinkedHashMap<>();
    projection.items().forEach(item -> items.put(item.slot(), expr(item.expr())));
    if (projection.distinct()) {
      plan = plan.then(new Aggregate(items, List.of()));
    } else {
      items.entrySet().removeIf(item -> item.getValue().equals(new Expr.Variable(item.getKey())));
      plan = plan.project(items);
    }
    Sort sort =
        new Sort(projection.order(), count(projection.skip()), count(projection.limit()), 0);
    if (!sort.keys().isEmpty() || sort.hasPaging()) {
      plan = plan.then(sort.map(this::expr));
    }
    for (Expr condition : Exprs.conjuncts(projection.where())) {
      plan = plan.then(new Filter(expr(condition), projection.at()));
    }
    return plan;
  }

  private @Nullable RowCount count(@Nullable RowCount count) {
    return count == null ? null : new RowCount(expr(count.expr()), count.at());
  }

  private Expr expr(Expr expr) {
    return Exprs.rewrite(
        expr, part -> part instanceof Expr.Subquery subquery ? subquery(subquery) : part);
  }

  /** A subquery runs for many rows at once, so one that groups or sorts becomes a call. */
  private Expr subquery(Expr.Subquery subquery) {
    Subplan plan = query((Union) subquery.query(), subquery.imports());
    if (!plan.root().isStreaming()) {
      plan = plan.withRoot(PlanNode.ARGUMENT.then(Apply.of(plan, subquery.imports())));
    }
    return plan.in(subquery);
  }
}
