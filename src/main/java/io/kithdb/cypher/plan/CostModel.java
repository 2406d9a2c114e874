package io.kithdb.cypher.plan;

import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;

/** Rough times of one row in each kind of work, in nanoseconds. Only their ratios choose a plan. */
final class CostModel {
  /** Writing a row into a chunk. */
  static final double LIST_ENTRY = 3;

  /** Reading a column at a row. */
  static final double READ = 6;

  static final double KEEP = 8;
  static final double GROUP = 8;

  /** Finding the list of a node. */
  static final double OPEN_LIST = 25;

  /** Bisecting a list or a table, or finding an id. */
  static final double SEARCH = 45;

  /** Taking a relationship on the general path, which handles one at a time. */
  static final double WALK = 30;

  /** Putting a node into an index that one run builds. */
  static final double INDEX = 120;

  /** Starting a plan. */
  static final double CALL = 500;

  /** An operation that is computed on objects. */
  private static final double GENERAL = 30;

  private CostModel() {}

  /** The time of an expression, without that of its subqueries. */
  static double of(Expr expr) {
    double own = GENERAL;
    if (expr instanceof Expr.Variable
        || expr instanceof Expr.Literal
        || expr instanceof Expr.Parameter) {
      own = 0;
    } else if (expr instanceof Expr.Property) {
      own = READ;
    } else if (expr instanceof Expr.Compare
        || expr instanceof Expr.Not
        || expr instanceof Expr.IsNull) {
      own = 2;
    } else if (expr instanceof Expr.Binary binary && binary.operator() == BinaryOperation.IN) {
      own = READ;
    } else if (expr instanceof Expr.ListOf) {
      own = KEEP;
    } else if (expr instanceof Expr.Comprehension
        || expr instanceof Expr.Quantified
        || expr instanceof Expr.Reduce) {
      own = CALL;
    }
    for (Expr child : Exprs.children(expr)) {
      own += of(child);
    }
    return own;
  }

  static boolean hasSubquery(Expr expr) {
    return Exprs.contains(expr, Expr.Subquery.class::isInstance);
  }
}
