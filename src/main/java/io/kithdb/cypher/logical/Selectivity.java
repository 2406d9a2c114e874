package io.kithdb.cypher.logical;

import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.model.NodeKinds;
import java.util.BitSet;

/** Estimates the share of rows that a condition keeps. */
public final class Selectivity {
  /** Of a comparison other than {@code =} and {@code <>}. */
  public static final double RANGE = 0.4;

  private static final double USUAL = 0.5;
  private static final double RARE = 0.1;

  private Selectivity() {}

  /** A condition on one node is tried on a sample of them, and any other is judged by its form. */
  public static double of(Expr condition, Facts rows, Statistics statistics) {
    double guess = byForm(condition, rows, statistics);
    BitSet reads = Exprs.reads(condition);
    int slot = reads.nextSetBit(0);
    NodeKinds kinds = reads.cardinality() == 1 ? rows.kinds(slot) : null;
    boolean namesOne = kinds != null && guess * statistics.count(kinds) <= Facts.ABOUT_ONE;
    return kinds == null || namesOne
        ? guess
        : statistics.sampledShare(condition, slot, kinds, guess);
  }

  private static double byForm(Expr condition, Facts rows, Statistics statistics) {
    if (condition instanceof Expr.Not not) {
      return Math.max(RARE, 1 - byForm(not.operand(), rows, statistics));
    } else if (condition instanceof Expr.And and) {
      return and.operands().stream()
          .mapToDouble(each -> byForm(each, rows, statistics))
          .reduce(1, (a, b) -> a * b);
    } else if (condition instanceof Expr.Or or) {
      return Math.min(
          1, or.operands().stream().mapToDouble(each -> byForm(each, rows, statistics)).sum());
    } else if (condition instanceof Expr.Compare compare) {
      double equal =
          Math.min(
              ofOneValue(compare.left(), rows, statistics),
              ofOneValue(compare.right(), rows, statistics));
      return switch (compare.comparison()) {
        case EQUAL -> equal;
        case NOT_EQUAL -> 1 - equal / 2;
        default -> RANGE;
      };
    } else if (condition instanceof Expr.Binary binary && binary.operator() == BinaryOperation.IN) {
      double items = Math.max(1, ListFacts.of(binary.right(), rows).size());
      return Math.min(USUAL, ofOneValue(binary.left(), rows, statistics) * items);
    }
    return condition instanceof Expr.IsNull || condition instanceof Expr.Binary ? RARE : USUAL;
  }

  /** The share of rows in which an expression has a given one of its values. */
  private static double ofOneValue(Expr expr, Facts rows, Statistics statistics) {
    Expr subject =
        expr instanceof Expr.Property property
            ? property.subject()
            : expr instanceof Expr.Call call
                    && (call.function() == Function.ID || call.function() == Function.ELEMENT_ID)
                ? call.arguments().get(0)
                : expr;
    NodeKinds kinds = subject instanceof Expr.Variable node ? rows.kinds(node.slot()) : null;
    if (kinds == null) {
      return RARE;
    }
    return 1
        / (expr instanceof Expr.Property property
            ? statistics.distinctValues(kinds, property.key())
            : statistics.count(kinds));
  }
}
