package io.kithdb.cypher.logical;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.model.NodeProperty;

/** That a node's creation date, or its day, compares so with a value. It is never {@code <>}. */
public record DateBound(Comparison comparison, Expr value, boolean ofDay) {
  /** The node of which an expression is the creation date, or -1. */
  public static int nodeOf(Expr expr) {
    return expr instanceof Expr.Property date
            && date.key().equals(NodeProperty.CREATION_DATE)
            && date.subject() instanceof Expr.Variable node
        ? node.slot()
        : NONE;
  }
}
