package io.kithdb.cypher.plan;

import io.kithdb.cypher.check.Clause;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.RowCount;
import io.kithdb.engine.kernel.Worker;
import java.util.function.ToLongFunction;

/**
 * SKIP and LIMIT.
 *
 * @param most an estimate of the most rows that pass
 * @param details how a plan shows them after a collector's own
 */
record Paging(
    ToLongFunction<Worker> skip, ToLongFunction<Worker> limit, double most, String details) {
  static final Paging ALL = new Paging(worker -> 0, worker -> Long.MAX_VALUE, Double.MAX_VALUE, "");

  private static final double USUAL_LIMIT = 100;

  boolean isWritten() {
    return !details.isEmpty();
  }

  static Paging of(Clause.Projection projection, Pipeline pipeline) {
    RowCount skip = projection.skip();
    RowCount limit = projection.limit();
    Planning planning = pipeline.planning();
    double most = limit == null ? ALL.most : USUAL_LIMIT;
    if (limit != null && limit.expr() instanceof Expr.Literal literal) {
      most = literal.value() instanceof Long rows ? Math.max(0, rows) : most;
    }
    return new Paging(
        skip == null ? ALL.skip : planning.compile(pipeline, formulas -> formulas.rowCount(skip)),
        limit == null
            ? ALL.limit
            : planning.compile(pipeline, formulas -> formulas.rowCount(limit)),
        most,
        (skip == null ? "" : " SKIP " + planning.print(skip.expr()))
            + (limit == null ? "" : " LIMIT " + planning.print(limit.expr())));
  }
}
