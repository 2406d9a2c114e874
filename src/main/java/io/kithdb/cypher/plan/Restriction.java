package io.kithdb.cypher.plan;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.kernel.VectorCompiler;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.schema.NodeTable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A test of a pattern, with what the search for an order needs to know of it.
 *
 * @param number its place in the order of writing
 * @param sources the slots that must be bound before it can be tested
 * @param share the estimated share of rows that it keeps
 * @param mayFail whether it computes something that can end in an error
 * @param keys the ways in which it could find a node, instead of testing one
 * @param dates the ways in which it bounds a node's creation date
 */
record Restriction(
    int number,
    Pattern.Test test,
    BitSet sources,
    double share,
    double nanos,
    boolean mayFail,
    List<Key> keys,
    List<DateBound> dates) {
  /** The estimated time of a subquery that has not been planned yet. */
  private static final double SUBQUERY_NANOS = 100;

  /** The restrictions of a pattern's tests, and those that its alternatives imply. */
  static List<Restriction> allOf(Pattern pattern, Pipeline pipeline) {
    Scope scope = pipeline.scope();
    Selectivity selectivity =
        new Selectivity(
            pipeline.planning().estimates(),
            scope,
            slot -> pattern.nodes.containsKey(slot) ? pattern.kinds(slot) : scope.kinds(slot));
    List<Restriction> all = new ArrayList<>();
    boolean plain = pipeline.planning().isPlain();
    for (Pattern.Test test : pattern.tests) {
      List<Expr> implied =
          plain || test.last() ? List.of() : implied(test.condition(), scope.bound());
      for (Expr condition : implied) {
        all.add(
            of(
                all.size(),
                new Pattern.Test(condition, test.at(), NONE, false),
                selectivity.of(condition),
                pattern));
      }
      // Tests that the planner added rule little out, and an implied one has been counted.
      double share =
          test.clause() == NONE || !implied.isEmpty() ? 1 : selectivity.of(test.condition());
      all.add(of(all.size(), test, share, pattern));
    }
    return all;
  }

  /** Whether it compares a creation date with a constant. */
  boolean isWindow() {
    return !dates.isEmpty() && dates.get(0).sources().isEmpty();
  }

  /** Whether a condition computes something that can end in an error. */
  static boolean mayFail(@Nullable Expr condition) {
    return condition != null && Exprs.contains(condition, Restriction::canFail);
  }

  private static boolean canFail(Expr part) {
    boolean computes =
        part instanceof Expr.Call
            || part instanceof Expr.Index
            || part instanceof Expr.Reduce
            || part instanceof Expr.Subquery
            || (part instanceof Expr.Binary binary && binary.operator() != BinaryOperation.IN);
    return computes && !VectorCompiler.isConstant(part);
  }

  private static Restriction of(int number, Pattern.Test test, double share, Pattern pattern) {
    Expr condition = test.condition();
    List<Key> keys = new ArrayList<>();
    List<DateBound> dates = new ArrayList<>();
    if (condition instanceof Expr.Compare compare) {
      Comparison comparison = compare.comparison();
      analyse(compare.left(), comparison, compare.right(), pattern, keys, dates);
      analyse(compare.right(), comparison.mirrored(), compare.left(), pattern, keys, dates);
    } else if (condition instanceof Expr.Binary in && in.operator() == BinaryOperation.IN) {
      analyse(in.left(), null, in.right(), pattern, keys, dates);
    }
    double nanos =
        CostModel.of(condition) + (CostModel.hasSubquery(condition) ? SUBQUERY_NANOS : 0);
    boolean mayFail = mayFail(condition);
    return new Restriction(
        number, test, pattern.sources(test.reads()), share, nanos, mayFail, keys, dates);
  }

  /** Looks at one side of a comparison, or without one at the left of IN. */
  private static void analyse(
      Expr written,
      @Nullable Comparison comparison,
      Expr value,
      Pattern pattern,
      List<Key> keys,
      List<DateBound> dates) {
    boolean ofDay =
        written instanceof Expr.Call call
            && call.function() == Function.DATE
            && call.arguments().size() == 1
            && !pattern.model().isInteractive();
    Expr side = ofDay ? Exprs.children(written).get(0) : written;
    int node = nodeOf(side);
    BitSet sources = pattern.sources(Exprs.reads(value));
    if (!pattern.nodes.containsKey(node) || sources.get(node)) {
      return;
    }
    String name = side instanceof Expr.Property property ? property.key() : null;
    List<NodeTable> tables = pattern.kinds(node).tables();
    boolean dated =
        tables.size() == 1 && tables.get(0).isDated() && NodeProperty.CREATION_DATE.equals(name);
    if (dated && comparison != null && comparison != Comparison.NOT_EQUAL) {
      dates.add(new DateBound(node, comparison, value, ofDay, sources));
    } else if (!ofDay && (comparison == null || comparison == Comparison.EQUAL)) {
      keys.add(new Key(node, name, value, comparison == null, sources));
    }
  }

  private static int nodeOf(Expr side) {
    Expr subject = side instanceof Expr.Property property ? property.subject() : side;
    return subject instanceof Expr.Variable variable ? variable.slot() : NONE;
  }

  /** If each alternative of an OR gives one property a known value, it has one of those values. */
  private static List<Expr> implied(Expr condition, BitSet bound) {
    if (!(condition instanceof Expr.Or or) || CostModel.hasSubquery(or)) {
      return List.of();
    }
    List<Map<Expr, Expr>> alternatives =
        or.operands().stream().map(each -> equalities(each, bound)).toList();
    List<Expr> implied = new ArrayList<>();
    for (Expr side : alternatives.get(0).keySet()) {
      if (alternatives.stream().allMatch(each -> each.containsKey(side))) {
        List<Expr> values =
            alternatives.stream().map(each -> requireNonNull(each.get(side))).toList();
        implied.add(
            new Expr.Binary(BinaryOperation.IN, side, new Expr.ListOf(values, or.at()), or.at()));
      }
    }
    return implied;
  }

  private static Map<Expr, Expr> equalities(Expr alternative, BitSet bound) {
    Map<Expr, Expr> values = new LinkedHashMap<>();
    for (Expr part : Exprs.conjuncts(alternative)) {
      if (part instanceof Expr.Compare compare && compare.comparison() == Comparison.EQUAL) {
        boolean rightIsKnown = Slots.within(Exprs.reads(compare.right()), bound);
        Expr side = rightIsKnown ? compare.left() : compare.right();
        Expr value = rightIsKnown ? compare.right() : compare.left();
        int node = nodeOf(side);
        if (node != NONE && !bound.get(node) && Slots.within(Exprs.reads(value), bound)) {
          values.put(side, value);
        }
      }
    }
    return values;
  }

  /**
   * That a node, or a property of it, equals a value or an item of a list.
   *
   * @param property null for the node itself
   */
  record Key(int node, @Nullable String property, Expr value, boolean isList, BitSet sources) {}

  /** That a node's creation date, or its day, compares so with a value. */
  record DateBound(int node, Comparison comparison, Expr value, boolean ofDay, BitSet sources) {}
}
