package io.kithdb.cypher.logical;

import io.kithdb.cypher.check.Type;
import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Quantifier;
import io.kithdb.engine.expr.TextPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** The conditions by which one MATCH uses no relationship twice. */
public final class Uniqueness {
  private Uniqueness() {}

  /** Visits each pair of edges that may have to differ. */
  public static void forEachPair(QueryGraph graph, BiConsumer<PatternEdge, PatternEdge> action) {
    for (int second = 1; second < graph.edges().size(); second++) {
      for (PatternEdge first : graph.edges().subList(0, second)) {
        if (first.mayClashWith(graph.edges().get(second))) {
          action.accept(first, graph.edges().get(second));
        }
      }
    }
  }

  /** The pattern with a condition on the relationships of each such pair. */
  public static QueryGraph spelledOut(QueryGraph graph, SlotTable slots) {
    List<Condition> conditions = new ArrayList<>(graph.conditions());
    forEachPair(
        graph,
        (first, second) ->
            conditions.add(
                new Condition(differ(first, second, slots, graph.at()), graph.at(), false)));
    return graph
        .withEdges(graph.edges().stream().map(PatternEdge::withoutClause).toList())
        .withConditions(conditions);
  }

  /** That two edges share no relationship. */
  public static Expr differ(
      PatternEdge first, PatternEdge second, SlotTable slots, TextPosition at) {
    Expr one = new Expr.Variable(first.slot());
    Expr other = new Expr.Variable(second.slot());
    if (first.length() == null && second.length() == null) {
      return new Expr.Compare(Comparison.NOT_EQUAL, one, other);
    } else if (second.length() == null) {
      return differ(second, first, slots, at);
    } else if (first.length() == null) {
      return new Expr.Not(new Expr.Binary(BinaryOperation.IN, one, other, at), at);
    }
    int each = slots.add("each", Type.RELATIONSHIP);
    Expr shared = new Expr.Binary(BinaryOperation.IN, new Expr.Variable(each), other, at);
    return new Expr.Quantified(Quantifier.NONE, each, one, shared, at);
  }
}
