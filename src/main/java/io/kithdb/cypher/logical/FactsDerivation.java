package io.kithdb.cypher.logical;

import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Apply;
import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.LogicalOperator.HashJoin;
import io.kithdb.cypher.logical.LogicalOperator.JoinKind;
import io.kithdb.cypher.logical.LogicalOperator.PartitionedAggregate;
import io.kithdb.cypher.logical.LogicalOperator.Project;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.cypher.logical.LogicalOperator.Unwind;
import io.kithdb.cypher.logical.LogicalOperator.Weigh;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.model.NodeKinds;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out what is known of an operator's rows from what is known of its input's. */
final class FactsDerivation {
  /** The estimated number of values of an expression that says nothing of them. */
  private static final double USUAL_VALUES = 100;

  private final Facts in;
  private final Facts out;
  private final Statistics statistics;
  private final @Nullable Estimate given;

  private FactsDerivation(@Nullable Estimate given, Facts in, Statistics statistics) {
    this.in = in;
    this.out = in.copy();
    this.given = given;
    this.statistics = statistics;
  }

  static Facts of(
      LogicalOperator operator, @Nullable Estimate given, Facts in, Statistics statistics) {
    FactsDerivation derivation = new FactsDerivation(given, in, statistics);
    derivation.derive(operator);
    return derivation.out;
  }

  private void derive(LogicalOperator operator) {
    if (operator instanceof PatternOperator pattern) {
      estimate(PatternFacts.usualFanOut(pattern), CostModel.WALK);
      new PatternFacts(in, out, statistics).derive(pattern);
    } else if (operator instanceof Filter filter) {
      estimate(
          given != null ? 1 : Selectivity.of(filter.condition(), in, statistics), cost(operator));
      PatternFacts.noteEquality(filter.condition(), out, statistics);
    } else if (operator instanceof Project project) {
      estimate(1, cost(operator));
      project.values().forEach((slot, value) -> out.bind(slot, valueOf(value, in)));
      if (in.isUniqueOn(new BitSet())) {
        out.depend(new BitSet(), project.binds());
      }
    } else if (operator instanceof Unwind unwind) {
      unwind(unwind);
    } else if (operator instanceof LogicalOperator.CallProcedure call) {
      double rows = call.slots().isEmpty() ? 1 : statistics.rowsOf(call.procedure());
      estimate(rows, cost(call) + CostModel.CALL + rows * CostModel.KEEP);
      call.slots().forEach(slot -> out.bind(slot, VariableFacts.value(out.rows, out.rows)));
      out.multiply(null);
    } else if (operator instanceof EarlierRows earlier) {
      estimate(earlier.rows(), earlier.rows() * CostModel.READ);
      earlier.slots().forEach(slot -> out.bind(slot, VariableFacts.value(out.rows, out.rows)));
      out.multiply(null);
      // An ORDER BY before the write may have given them their order.
      out.sorted = true;
    } else if (operator instanceof Weigh) {
      estimate(1, cost(operator));
      out.weighted = true;
    } else if (operator instanceof Aggregate aggregate) {
      aggregate(aggregate);
    } else if (operator instanceof Sort sort) {
      sort(sort);
    } else if (operator.bodies().isEmpty()) {
      estimate(1, cost(operator));
    } else {
      nested(operator);
    }
  }

  private void nested(LogicalOperator operator) {
    Facts argument = Subplans.argumentOf(operator, in);
    List<Facts> bodies =
        operator.bodies().stream().map(body -> body.facts(argument, statistics)).toList();
    Facts first = bodies.get(0);
    double rows = bodies.stream().mapToDouble(Facts::rows).sum();
    double nanos = bodies.stream().mapToDouble(Facts::nanos).sum();
    if (operator instanceof Apply apply) {
      estimate(rows / in.rows, nanos / in.rows + (apply.batched() ? 0 : CostModel.CALL));
      apply(apply, bodies);
    } else if (operator instanceof PartitionedAggregate partitioned) {
      Facts groups = of(partitioned.aggregate(), null, first, statistics);
      estimate(groups.rows / in.rows, groups.nanos / in.rows);
      adopt(groups, true);
      out.weighted = false;
    } else if (operator instanceof HashJoin join) {
      estimate(rows / argument.rows, nanos / in.rows + CostModel.PROBE);
      out.weighted |= join.kind() == JoinKind.COUNT;
      if (join.kind() == JoinKind.INNER) {
        adopt(first, true);
      }
    } else {
      estimate(Math.max(1, rows / in.rows), nanos / in.rows + CostModel.KEEP);
      adopt(first, false);
    }
  }

  /** Takes over the variables that a body has added. */
  private void adopt(Facts body, boolean keepsPresence) {
    BitSet added = Slots.without(body.bound(), in.bound());
    added.stream()
        .forEach(
            slot -> {
              VariableFacts known = body.variable(slot);
              boolean hasNullLength =
                  known.items() != null
                      && known.items().length() != null
                      && !Exprs.reads(known.items().length()).intersects(added);
              out.bind(
                  slot,
                  known
                      .withPresence(keepsPresence && known.present())
                      .withRuns(out.rows, false)
                      .withItems(hasNullLength ? null : known.items()));
            });
    BitSet differing = body.leastIdentity();
    out.multiply(differing);
    out.weighted |= body.weighted;
    if (differing != null) {
      out.depend(Slots.union(in.bound(), differing), added);
    }
  }

  private void apply(Apply apply, List<Facts> bodies) {
    for (int column = 0; column < apply.results().size(); column++) {
      int result = apply.results().get(column);
      if (in.bound().get(result)) {
        continue;
      }
      VariableFacts first = bodies.get(0).variable(apply.branches().get(0).results().get(column));
      NodeKinds kinds = first.kinds();
      double distinct = first.distinct();
      for (int i = 1; i < bodies.size(); i++) {
        VariableFacts other = bodies.get(i).variable(apply.branches().get(i).results().get(column));
        kinds = kinds == null || other.kinds() == null ? null : kinds.or(other.kinds());
        distinct = Math.max(distinct, other.distinct());
      }
      ListFacts items =
          bodies.size() == 1 && first.items() != null && first.items().length() == null
              ? first.items()
              : null;
      double runs = bodies.size() == 1 ? first.runs() : out.rows;
      out.bind(
          result, new VariableFacts(kinds, false, runs, distinct, first.missNanos(), false, items));
    }
    BitSet differing = bodies.size() == 1 ? bodies.get(0).leastIdentity() : null;
    out.multiply(differing);
    if (differing != null) {
      out.depend(Slots.union(in.bound(), differing), apply.binds());
    }
    out.sorted |= bodies.stream().anyMatch(Facts::isSorted);
  }

  private void unwind(Unwind unwind) {
    ListFacts list = ListFacts.of(unwind.list(), in);
    estimate(list.size(), cost(unwind) + list.size() * CostModel.LIST_ENTRY);
    NodeKinds kinds = list.kinds();
    double distinct = kinds == null ? out.rows : Math.min(out.rows, statistics.count(kinds));
    VariableFacts item = VariableFacts.value(out.rows, distinct);
    out.bind(
        unwind.slot(),
        kinds == null ? item : item.matched(kinds, CostModel.missNanos(kinds, statistics)));
    out.multiply(list.distinct() ? unwind.binds() : null);
  }

  private void aggregate(Aggregate aggregate) {
    BitSet variables = aggregate.keyVariables();
    double groups =
        Estimate.times(in.invocations(), in.combinations(Slots.without(variables, in.inherited())));
    for (Map.Entry<Integer, Expr> key : aggregate.keys().entrySet()) {
      groups =
          Estimate.times(
              groups, variables.get(key.getKey()) ? 1 : valueOf(key.getValue(), in).distinct());
    }
    groups = aggregate.keys().isEmpty() ? in.invocations() : Math.min(in.rows, groups);
    estimate(
        groups / in.rows,
        cost(aggregate) + CostModel.grouping(aggregate, groups / in.invocations()));
    out.dropOwn();
    aggregate
        .keys()
        .forEach(
            (slot, key) -> {
              if (!in.inherited().get(slot)) {
                out.bind(slot, regrouped(valueOf(key, in)));
              }
            });
    aggregate.calls().forEach(call -> out.bind(call.slot(), resultOf(call, aggregate)));
    out.identity = Slots.of(aggregate.keys().keySet());
    out.depend(out.identity, aggregate.binds());
    out.weighted = false;
  }

  private VariableFacts resultOf(AggregateCall call, Aggregate aggregate) {
    VariableFacts result = VariableFacts.value(out.rows, out.rows);
    if (call.function() != Aggregator.COLLECT) {
      return result;
    }
    Expr item = call.arguments().get(0);
    VariableFacts known = valueOf(item, in);
    double size =
        Math.min(in.rows / out.rows, call.distinct() ? known.distinct() : Double.MAX_VALUE);
    boolean distinct =
        call.distinct()
            || (item instanceof Expr.Variable variable
                && !in.weighted
                && in.isUniqueOn(Slots.union(aggregate.keyVariables(), Slots.of(variable.slot()))));
    return result.withItems(new ListFacts(size, known.kinds(), distinct, null));
  }

  private void sort(Sort sort) {
    double kept = Math.min(1, CostModel.rowsWanted(sort) * in.invocations() / in.rows);
    double first =
        sort.keys().isEmpty() ? 0 : CostModel.of(sort.keys().get(0).expr(), in, statistics);
    double given = Math.min(1, CostModel.rowsGiven(sort) * in.invocations() / in.rows);
    estimate(given, first + CostModel.LIST_ENTRY + kept * CostModel.SORT);
    if (!sort.keys().isEmpty()) {
      out.sorted = true;
      Slots.without(in.bound(), in.inherited()).stream()
          .forEach(slot -> out.bind(slot, reordered(in.variable(slot))));
    }
    if (sort.literalLimit() == 1) {
      out.identity = new BitSet();
      out.depend(new BitSet(), in.bound());
    }
  }

  /** A variable whose rows have lost their order. */
  private VariableFacts reordered(VariableFacts known) {
    return known.runs() <= Facts.ABOUT_ONE * in.invocations()
        ? known
        : known.withRuns(out.rows, false);
  }

  private VariableFacts regrouped(VariableFacts key) {
    ListFacts items = key.items();
    return reordered(items != null && items.length() != null ? key.withItems(null) : key);
  }

  private VariableFacts valueOf(Expr value, Facts rows) {
    if (value instanceof Expr.Variable variable) {
      return rows.variable(variable.slot());
    }
    BitSet reads = Exprs.reads(value);
    double values = USUAL_VALUES;
    if (value instanceof Expr.Property property
        && property.subject() instanceof Expr.Variable node) {
      NodeKinds kinds = rows.kinds(node.slot());
      values = kinds == null ? values : statistics.distinctValues(kinds, property.key());
    }
    return VariableFacts.value(rows.runs(reads), Math.min(values, rows.combinations(reads)))
        .withItems(
            value instanceof Expr.Binary || value instanceof Expr.ListOf
                ? ListFacts.of(value, rows)
                : null);
  }

  private double cost(LogicalOperator operator) {
    return given != null
        ? 0
        : operator.expressions().stream()
            .mapToDouble(expr -> CostModel.of(expr, in, statistics))
            .sum();
  }

  /** Applies the estimate that the node came with, or else this one. */
  private void estimate(double fanOut, double nanos) {
    out.rows = Math.max(1, Estimate.times(in.rows, given == null ? fanOut : given.fanOut()));
    out.nanos = in.nanos + Estimate.times(in.rows, given == null ? nanos : given.nanos());
  }
}
