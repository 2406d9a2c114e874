package io.kithdb.cypher.plan;

import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.model.NodeKinds;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Estimates the share of rows that a condition keeps. */
final class Selectivity {
  static final double USUAL = 0.5;

  private static final double RANGE = 0.4;
  private static final double RARE = 0.1;

  private final Estimates estimates;
  private final Scope scope;
  private final IntFunction<@Nullable NodeKinds> kinds;

  /** The function gives the kinds of the node in a slot, if it holds one. */
  Selectivity(Estimates estimates, Scope scope, IntFunction<@Nullable NodeKinds> kinds) {
    this.estimates = estimates;
    this.scope = scope;
    this.kinds = kinds;
  }

  double of(Expr condition) {
    if (condition instanceof Expr.Not not) {
      return Math.max(RARE, 1 - of(not.operand()));
    } else if (condition instanceof Expr.And and) {
      return and.operands().stream().mapToDouble(this::of).reduce(1, (a, b) -> a * b);
    } else if (condition instanceof Expr.Or or) {
      return Math.min(1, or.operands().stream().mapToDouble(this::of).sum());
    } else if (condition instanceof Expr.Compare compare) {
      double equal = Math.min(ofOneValue(compare.left()), ofOneValue(compare.right()));
      return switch (compare.comparison()) {
        case EQUAL -> equal;
        case NOT_EQUAL -> 1 - equal / 2;
        default -> RANGE;
      };
    } else if (condition instanceof Expr.Binary binary && binary.operator() == BinaryOperation.IN) {
      return Math.min(
          USUAL, ofOneValue(binary.left()) * Math.max(1, scope.listSize(binary.right())));
    }
    return condition instanceof Expr.IsNull || condition instanceof Expr.Binary ? RARE : USUAL;
  }

  /** The share of rows in which an expression has a given one of its values. */
  private double ofOneValue(Expr expr) {
    Expr subject = expr instanceof Expr.Property property ? property.subject() : expr;
    NodeKinds found = subject instanceof Expr.Variable node ? kinds.apply(node.slot()) : null;
    if (found == null) {
      return RARE;
    }
    return expr instanceof Expr.Property property
        ? 1 / estimates.distinctValues(found, property.key())
        : 1 / estimates.count(found);
  }
}
