package io.kithdb.cypher.logical;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.kernel.DateUnit;
import io.kithdb.engine.model.NodeProperty;

/** That a node's creation date, in some unit, compares so with a value. It is never {@code <>}. */
public record DateBound(Comparison comparison, Expr value, DateUnit unit) {
  /** The node of which an expression is the creation date, or -1. */
  public static int nodeOf(Expr expr) {
    return expr instanceof Expr.Property date
            && date.key().equals(NodeProperty.CREATION_DATE)
            && date.subject() instanceof Expr.Variable node
        ? node.slot()
        : NONE;
  }

  /** The unit in which an expression would give its first operand, were that a date. */
  public static DateUnit unitOf(Expr expr) {
    if (expr instanceof Expr.Call call
        && call.function() == Function.DATE
        && call.arguments().size() == 1) {
      return DateUnit.DAY;
    }
    return expr instanceof Expr.Property field && field.key().equalsIgnoreCase("year")
        ? DateUnit.YEAR
        : DateUnit.MILLISECOND;
  }
}
