package io.kithdb.cypher.plan;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.Clause.SortKey;
import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.logical.Demand;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.CollectOrder;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.cypher.logical.SlotTable;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.cypher.logical.Subplan;
import io.kithdb.cypher.logical.Subplans;
import io.kithdb.cypher.plan.PipelineBuilder.Paging;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.RowCount;
import io.kithdb.engine.kernel.Memoized;
import io.kithdb.engine.kernel.Rowwise;
import io.kithdb.engine.kernel.VectorCompiler;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.VectorPredicate;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.op.Aggregation;
import io.kithdb.engine.op.SortSpec;
import io.kithdb.engine.vector.LongVector;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Compiles the expressions of one plan, with the subqueries in them. */
final class ExpressionPlanner implements VectorCompiler.Surroundings {
  /** The estimated time for a row from which it pays to stop at that row's first match. */
  private static final double NANOS_TO_GO_SINGLY = 2_000;

  private final PhysicalPlanner planner;
  private final Statistics statistics;
  private final VectorCompiler compiler;
  private final boolean rowAtATime;

  /** Where the expression that is being compiled stands. */
  private @Nullable Site site;

  ExpressionPlanner(
      PhysicalPlanner planner, SlotTable slots, Statistics statistics, boolean rowAtATime) {
    this.planner = planner;
    this.statistics = statistics;
    this.rowAtATime = rowAtATime;
    this.compiler =
        new VectorCompiler(statistics.model(), () -> slots.add("operand", Type.ANY), this);
  }

  /**
   * The compiler for the expressions that the next operator of a pipeline evaluates for some rows.
   */
  Site at(PipelineBuilder pipeline, Facts rows) {
    return new Site(pipeline, rows);
  }

  @Override
  public NodeKinds kindsOf(int slot) {
    NodeKinds known = requireNonNull(site).rows.kinds(slot);
    return known == null ? statistics.model().allKinds() : known;
  }

  @Override
  public VectorExpr compile(Expr.Subquery subquery) {
    Site outer = requireNonNull(site);
    Subplan plan = Subplan.of(subquery);
    Facts argument = Subplans.argumentOf(subquery, outer.rows);
    PipelineBuilder inner =
        planner.planOnChunks(plan.root(), argument, Demand.of(subquery), outer.pipeline);
    VectorExpr known = inner.count();
    VectorExpr value =
        switch (subquery.kind()) {
          case COLLECT ->
              planner.toSubPipeline(inner, subquery.at()).collect(plan.results().get(0));
          case COUNT ->
              known != null ? integers(known) : planner.toSubPipeline(inner, subquery.at()).count();
          case EXISTS ->
              known != null
                  ? positive(known)
                  : planner
                      .toSubPipeline(inner, subquery.at())
                      .exists(
                          plan.root().facts(argument, statistics).nanos() / argument.rows()
                              > NANOS_TO_GO_SINGLY);
        };
    return plan.memoized() ? new Memoized(value, Slots.of(subquery.imports())) : value;
  }

  private static VectorPredicate positive(VectorExpr count) {
    return (chunk, worker) -> {
      long[] counts = ((LongVector) count.evaluate(chunk, worker)).values;
      long[] truths = new long[chunk.size];
      for (int row = 0; row < truths.length; row++) {
        truths[row] = Long.signum(counts[row]);
      }
      return truths;
    };
  }

  /** A count may come as truths. */
  private static VectorExpr integers(VectorExpr count) {
    return (chunk, worker) ->
        new LongVector(
            LongVector.Meaning.INTEGER,
            ((LongVector) count.evaluate(chunk, worker)).values,
            chunk.size);
  }

  /** A place in a plan, for which expressions are compiled. */
  final class Site {
    private final PipelineBuilder pipeline;
    private final Facts rows;

    private Site(PipelineBuilder pipeline, Facts rows) {
      this.pipeline = pipeline;
      this.rows = rows;
    }

    Facts rows() {
      return rows;
    }

    VectorExpr compile(Expr expr) {
      return rowAtATime ? rowwise(expr) : here(() -> compiler.compile(expr));
    }

    List<VectorExpr> compileAll(Collection<Expr> exprs) {
      return exprs.stream().map(this::compile).toList();
    }

    Rowwise rowwise(Expr expr) {
      return here(() -> compiler.rowwise(expr));
    }

    SortSpec order(List<SortKey> keys) {
      boolean[] descending = new boolean[keys.size()];
      for (int i = 0; i < descending.length; i++) {
        descending[i] = keys.get(i).descending();
      }
      return new SortSpec(compileAll(keys.stream().map(SortKey::expr).toList()), descending);
    }

    Paging paging(Sort sort) {
      RowCount skip = sort.skip();
      RowCount limit = sort.limit();
      return new Paging(
          skip == null ? Paging.ALL.skip() : compiler.rowCount(skip),
          limit == null ? Paging.ALL.limit() : compiler.rowCount(limit));
    }

    List<Aggregation> aggregations(Aggregate aggregate) {
      List<Aggregation> all = new ArrayList<>();
      for (AggregateCall call : aggregate.calls()) {
        Aggregation plain =
            new Aggregation(
                call,
                compileAll(call.arguments()),
                call.arguments().isEmpty() ? null : rows.tableOf(call.arguments().get(0)));
        CollectOrder order = aggregate.orders().get(call.slot());
        all.add(
            order == null ? plain : Aggregation.firstOf(plain, order(order.keys()), order.limit()));
      }
      return all;
    }

    private <T> T here(Supplier<T> compile) {
      Site outer = site;
      site = this;
      T compiled = compile.get();
      site = outer;
      return compiled;
    }
  }
}
