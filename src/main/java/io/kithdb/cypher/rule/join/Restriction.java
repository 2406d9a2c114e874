package io.kithdb.cypher.rule.join;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.cypher.logical.Condition;
import io.kithdb.cypher.logical.DateBound;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.PatternOperator.SeekBy;
import io.kithdb.cypher.logical.PropertyBound;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.Selectivity;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.cypher.logical.Subplans;
import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.kernel.DateUnit;
import io.kithdb.engine.match.NodeLookup;
import io.kithdb.engine.match.PropertyTest;
import io.kithdb.engine.match.PropertyTest.TestKind;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.schema.NodeTable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A condition of a pattern, with what the search for an order needs to know of it.
 *
 * @param number its place among the pattern's conditions
 * @param share the estimated share of rows that it keeps
 * @param keys the ways in which it could find a node, instead of testing one
 * @param windows the ways in which it bounds a node's creation date
 * @param bounds the ways in which it bounds any other property of a node or a relationship
 */
record Restriction(
    int number,
    Condition condition,
    BitSet reads,
    double share,
    List<SeekKey> keys,
    List<DateWindow> windows,
    List<ElementBound> bounds) {
  /** Of a node's date being equal to a value that changes from row to row. */
  private static final double ONE_DAY = 0.002;

  /** The facts are those of the pattern's matches. */
  static List<Restriction> allOf(QueryGraph graph, Facts matches, Statistics statistics) {
    List<Restriction> all = new ArrayList<>();
    for (Condition condition : graph.conditions()) {
      Analysis analysis = new Analysis(graph, statistics);
      analysis.of(condition.expr());
      double share =
          !condition.selective()
              ? 1
              : analysis.windows.isEmpty()
                  ? Selectivity.of(condition.expr(), matches, statistics)
                  : analysis.windows.get(0).bound.comparison() == Comparison.EQUAL
                          && analysis.windows.get(0).bound.unit() != DateUnit.YEAR
                      ? ONE_DAY
                      : Selectivity.RANGE;
      all.add(
          new Restriction(
              all.size(),
              condition,
              condition.reads(),
              share,
              analysis.keys,
              analysis.windows,
              analysis.bounds));
    }
    for (int node : graph.nodes().keySet()) {
      measureWindow(node, graph, all, statistics);
    }
    return all;
  }

  /** The constant bounds on a node's date are measured together, and the first stands for all. */
  private static void measureWindow(
      int node, QueryGraph graph, List<Restriction> all, Statistics statistics) {
    List<Restriction> bounding =
        all.stream()
            .filter(each -> each.isConstantWindow() && each.windows.get(0).node == node)
            .toList();
    double share =
        bounding.isEmpty() || graph.nodes().size() == 1
            ? NONE
            : statistics.shareWithin(
                graph.kinds(node).tables().get(0),
                bounding.stream().map(each -> each.windows.get(0).bound).toList());
    for (int i = 0; share >= 0 && i < bounding.size(); i++) {
      Restriction each = bounding.get(i);
      all.set(
          each.number,
          new Restriction(
              each.number,
              each.condition,
              each.reads,
              i == 0 ? share : 1,
              each.keys,
              each.windows,
              each.bounds));
    }
  }

  static double shareOf(List<Restriction> restrictions) {
    return restrictions.stream().mapToDouble(Restriction::share).reduce(1, (a, b) -> a * b);
  }

  Expr expr() {
    return condition.expr();
  }

  /** The label that it asks a node to have, if that is all it does. */
  @Nullable String labelOf(int node) {
    return expr() instanceof Expr.HasLabel test
            && test.subject() instanceof Expr.Variable subject
            && subject.slot() == node
        ? test.label()
        : null;
  }

  /** Whether it compares a creation date with a constant. */
  boolean isConstantWindow() {
    return !windows.isEmpty() && windows.get(0).sources.isEmpty();
  }

  /** Its bound on a node's date, if it has one that follows from some slots. */
  @Nullable DateBound boundOn(int node, BitSet bound) {
    for (DateWindow window : windows) {
      if (window.node == node && Slots.within(window.sources, bound)) {
        return window.bound;
      }
    }
    return null;
  }

  /**
   * Whether it divides by a variable, so that it had better wait for the others, which may guard
   * it.
   */
  boolean isFragile() {
    return Exprs.contains(
        expr(),
        part ->
            part instanceof Expr.Binary binary
                && !(binary.right() instanceof Expr.Literal)
                && (binary.operator() == BinaryOperation.DIVIDE
                    || binary.operator() == BinaryOperation.REMAINDER));
  }

  /** That a value, or an item of a list, identifies a node. */
  record SeekKey(
      int node, SeekBy by, String property, Expr value, boolean isList, BitSet sources) {}

  /** A bound on a node's date, with the slots that its value reads. */
  record DateWindow(int node, DateBound bound, BitSet sources) {}

  /** A bound on a property of the variable in a slot, with the slots that its value reads. */
  record ElementBound(int slot, PropertyBound bound, BitSet sources) {}

  private static final class Analysis {
    private static final Expr NO_VALUE = new Expr.Literal(null);

    private final QueryGraph graph;
    private final Statistics statistics;
    private final List<SeekKey> keys = new ArrayList<>();
    private final List<DateWindow> windows = new ArrayList<>();
    private final List<ElementBound> bounds = new ArrayList<>();

    Analysis(QueryGraph graph, Statistics statistics) {
      this.graph = graph;
      this.statistics = statistics;
    }

    void of(Expr condition) {
      if (Subplans.occurIn(condition)) {
        return;
      }
      if (condition instanceof Expr.Compare compare) {
        compared(compare.left(), compare.comparison(), compare.right());
        compared(compare.right(), compare.comparison().mirrored(), compare.left());
      } else if (condition instanceof Expr.Binary in && in.operator() == BinaryOperation.IN) {
        addKey(in.left(), in.right(), true);
        addBound(in.left(), TestKind.IN, DateUnit.MILLISECOND, in.right());
        if (in.right() instanceof Expr.Property list) {
          addKey(list.subject(), SeekBy.ITEM, list.key(), in.left(), false);
        }
      } else if (condition instanceof Expr.Binary prefix
          && prefix.operator() == BinaryOperation.STARTS_WITH) {
        addBound(prefix.left(), TestKind.STARTS_WITH, DateUnit.MILLISECOND, prefix.right());
      } else if (condition instanceof Expr.Not not && not.operand() instanceof Expr.IsNull test) {
        addBound(test.operand(), TestKind.PRESENT, DateUnit.MILLISECOND, NO_VALUE);
      } else if (condition instanceof Expr.HasLabel test
          && test.subject() instanceof Expr.Variable node
          && !test.label().isEmpty()) {
        bounds.add(
            new ElementBound(
                node.slot(),
                new PropertyBound(new PropertyTest(test.label(), TestKind.LABEL), NO_VALUE),
                new BitSet()));
      }
    }

    private void addBound(Expr side, @Nullable TestKind kind, DateUnit unit, Expr value) {
      if (kind != null
          && side instanceof Expr.Property property
          && property.subject() instanceof Expr.Variable element
          && !Exprs.reads(value).get(element.slot())
          && Exprs.isDeterministic(value)) {
        bounds.add(
            new ElementBound(
                element.slot(),
                new PropertyBound(new PropertyTest(property.key(), kind, unit), value),
                Exprs.reads(value)));
      }
    }

    private void compared(Expr side, Comparison comparison, Expr value) {
      DateUnit unit =
          statistics.model().isInteractive() ? DateUnit.MILLISECOND : DateBound.unitOf(side);
      int node =
          DateBound.nodeOf(unit == DateUnit.MILLISECOND ? side : Exprs.children(side).get(0));
      List<NodeTable> tables =
          graph.nodes().containsKey(node) ? graph.kinds(node).tables() : List.of();
      BitSet sources = Exprs.reads(value);
      if (tables.size() == 1
          && tables.get(0).isDated()
          && comparison != Comparison.NOT_EQUAL
          && !sources.get(node)) {
        windows.add(new DateWindow(node, new DateBound(comparison, value, unit), sources));
        return;
      } else if (comparison == Comparison.EQUAL) {
        addKey(side, value, false);
      }
      addBound(side, TestKind.of(comparison), DateUnit.MILLISECOND, value);
      if (unit != DateUnit.MILLISECOND) {
        addBound(Exprs.children(side).get(0), TestKind.of(comparison), unit, value);
      }
    }

    private void addKey(Expr side, Expr value, boolean isList) {
      if (side instanceof Expr.Property property) {
        addKey(property.subject(), SeekBy.PROPERTY, property.key(), value, isList);
      } else if (side instanceof Expr.Call call
          && (call.function() == Function.ID || call.function() == Function.ELEMENT_ID)) {
        addKey(
            call.arguments().get(0),
            call.function() == Function.ID ? SeekBy.IDENTITY : SeekBy.ELEMENT_ID,
            "",
            value,
            isList);
        for (PatternEdge edge : graph.edges()) {
          if (edge.length() == null
              && call.arguments().get(0).equals(new Expr.Variable(edge.slot()))
              && (call.function() == Function.ELEMENT_ID
                  || edge.routes().stream().allMatch(route -> route.link().table() != null))) {
            addKey(new Expr.Variable(edge.left()), SeekBy.RELATIONSHIP, "", value, isList);
          }
        }
      } else {
        addKey(side, SeekBy.NODE, "", value, isList);
      }
    }

    private void addKey(Expr subject, SeekBy by, String property, Expr value, boolean isList) {
      BitSet sources = Exprs.reads(value);
      if (subject instanceof Expr.Variable node
          && graph.nodes().containsKey(node.slot())
          && !sources.get(node.slot())
          && (property.isEmpty() || isIndexed(graph.kinds(node.slot()), property, by))) {
        keys.add(new SeekKey(node.slot(), by, property, value, isList, sources));
      }
    }

    /** Whether the schema declares an index of a property for all of some kinds that have it. */
    private boolean isIndexed(NodeKinds kinds, String name, SeekBy by) {
      GraphModel model = statistics.model();
      return kinds.tables().stream()
              .allMatch(table -> model.whole().properties(table).find(name) < 0)
          && statistics.properties(kinds, name).stream()
              .allMatch(
                  each ->
                      by == SeekBy.ITEM
                          ? NodeLookup.hasIndexedItems(each, model.schema())
                          : NodeLookup.isIndexed(each, model.schema()));
    }
  }
}
