package io.kithdb.cypher.rule;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.logical.Condition;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Subplans;
import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Adds what all alternatives of an OR say about one node, which can then be sought by it.
 *
 * <pre>
 * WHERE (a.id = 1 AND b.id = 2) OR (a.id = 2 AND b.id = 1)
 *   =>   the same AND a.id IN [1, 2] AND b.id IN [2, 1]
 * </pre>
 */
final class ImplyFromOr implements PatternRule {
  @Override
  public QueryGraph apply(QueryGraph graph, Facts input, RuleContext context) {
    List<Condition> conditions = new ArrayList<>();
    for (Condition condition : graph.conditions()) {
      List<Expr> implied = implied(condition.expr(), input.bound());
      implied.forEach(each -> conditions.add(new Condition(each, condition.at(), true)));
      conditions.add(
          implied.isEmpty() ? condition : new Condition(condition.expr(), condition.at(), false));
    }
    return conditions.size() == graph.conditions().size()
        ? graph
        : graph.withConditions(conditions);
  }

  /** A value of one alternative is computed even if an earlier one holds. */
  @Override
  public boolean isSpeculative() {
    return true;
  }

  private static List<Expr> implied(Expr condition, BitSet bound) {
    if (!(condition instanceof Expr.Or or) || Subplans.occurIn(or)) {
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

  /** The known values that an alternative gives new nodes or their properties. */
  private static Map<Expr, Expr> equalities(Expr alternative, BitSet bound) {
    Map<Expr, Expr> values = new LinkedHashMap<>();
    for (Expr part : Exprs.conjuncts(alternative)) {
      if (part instanceof Expr.Compare compare && compare.comparison() == Comparison.EQUAL) {
        boolean rightIsKnown = Slots.within(Exprs.reads(compare.right()), bound);
        Expr side = rightIsKnown ? compare.left() : compare.right();
        Expr value = rightIsKnown ? compare.right() : compare.left();
        Expr subject = side instanceof Expr.Property property ? property.subject() : side;
        if (subject instanceof Expr.Variable node
            && !bound.get(node.slot())
            && Slots.within(Exprs.reads(value), bound)) {
          values.put(side, value);
        }
      }
    }
    return values;
  }
}
