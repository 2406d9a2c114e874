package io.kithdb.cypher.plan;

import io.kithdb.cypher.check.Union;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.expr.SubqueryKind;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.Memoized;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.VectorPredicate;
import io.kithdb.engine.op.SubPipeline;
import io.kithdb.engine.vector.LongVector;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Plans a query that stands in an expression, or a part of a pattern that is only counted. */
final class SubqueryPlanner {
  /** The estimated time for a row from which remembering an answer pays. */
  private static final double NANOS_TO_REMEMBER = 150;

  /** The estimated time for a row from which it pays to stop at that row's first match. */
  private static final double NANOS_TO_GO_SINGLY = 2_000;

  private SubqueryPlanner() {}

  static VectorExpr plan(Pipeline outer, Expr.Subquery subquery) {
    Pipeline inner = outer.forChunks();
    Union query = (Union) subquery.query();
    SubqueryKind kind = subquery.kind();
    Needs.Rows rows =
        switch (kind) {
          case EXISTS -> Needs.Rows.DISTINCT;
          case COUNT -> Needs.Rows.COUNTED;
          case COLLECT -> Needs.Rows.LISTED;
        };
    boolean listed = kind == SubqueryKind.COLLECT;
    // Variables of a comprehension around it are bound, though no step has bound them.
    inner.scope().bind(Slots.of(subquery.imports()));
    QueryPlanner.planForEachRow(inner, query, rows, listed ? query.results() : List.of());
    outer.nest(inner.notes());
    Planning planning = outer.planning();
    VectorExpr formula =
        listed
            ? nested(inner.steps(), planning, subquery.at()).collect(query.results().get(0))
            : count(inner.steps(), kind == SubqueryKind.EXISTS, planning, subquery.at());
    return remembered(formula, inner.steps(), Slots.of(subquery.imports()), planning);
  }

  /** The number of rows that some steps give each row, or whether they give it any. */
  static VectorExpr count(
      List<Planned> steps, boolean onlyWhether, Planning planning, TextPosition at) {
    VectorExpr known = steps.size() == 1 ? steps.get(0).count() : null;
    if (known != null) {
      VectorExpr count =
          planning.isProfiled() ? steps.get(0).note().meter().aroundCount(known) : known;
      return onlyWhether ? positive(count) : integers(count);
    }
    SubPipeline nested = nested(steps, planning, at);
    return onlyWhether
        ? nested.exists(Note.nanos(Planned.notes(steps)) > NANOS_TO_GO_SINGLY)
        : nested.count();
  }

  /** A formula that runs some steps, with a memory if they are costly. */
  static VectorExpr remembered(
      VectorExpr formula, List<Planned> steps, BitSet reads, Planning planning) {
    boolean onlyCounts = steps.size() == 1 && steps.get(0).count() != null;
    return planning.mayMergeRows()
            && !onlyCounts
            && Note.nanos(Planned.notes(steps)) > NANOS_TO_REMEMBER
        ? new Memoized(formula, reads)
        : formula;
  }

  static SubPipeline nested(List<Planned> steps, Planning planning, TextPosition at) {
    return new SubPipeline(Pipeline.toSteps(steps), planning.newSlot("origin"), at);
  }

  /** Replaces the size of a pattern comprehension by the count of its matches. */
  static Expr countWithoutListing(Expr expr) {
    return Exprs.rewrite(
        expr,
        part ->
            part instanceof Expr.Call call
                    && call.function() == Function.SIZE
                    && call.arguments().get(0) instanceof Expr.Subquery list
                    && list.kind() == SubqueryKind.COLLECT
                ? new Expr.Subquery(SubqueryKind.COUNT, list.imports(), list.query(), list.at())
                : part);
  }

  private static VectorPredicate positive(VectorExpr count) {
    return (chunk, worker) -> {
      long[] counts = ((LongVector) count.evaluate(chunk, worker)).values;
      long[] truths = new long[chunk.size];
      Arrays.setAll(truths, row -> Long.signum(counts[row]));
      return truths;
    };
  }

  private static VectorExpr integers(VectorExpr count) {
    return (chunk, worker) ->
        LongVector.integers(((LongVector) count.evaluate(chunk, worker)).values);
  }
}
