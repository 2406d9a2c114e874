package io.kithdb.cypher.logical;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.TextPosition;
import java.util.BitSet;
import java.util.function.UnaryOperator;

/**
 * What every match of a pattern must satisfy.
 *
 * @param selective false if it rules little out, or only what other conditions are counted for
 */
public record Condition(Expr expr, TextPosition at, boolean selective) {
  public Condition map(UnaryOperator<Expr> rewrite) {
    return new Condition(rewrite.apply(expr), at, selective);
  }

  public BitSet reads() {
    return Exprs.reads(expr);
  }
}
