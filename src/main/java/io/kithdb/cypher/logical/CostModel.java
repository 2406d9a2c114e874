package io.kithdb.cypher.logical;

import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.RowCount;
import io.kithdb.engine.model.NodeKinds;
import java.util.BitSet;

/**
 * Rough times of one row in each kind of work, in nanoseconds on one thread. Their ratios choose a
 * plan, and their sums say whether a stage is worth sharing among threads.
 */
public final class CostModel {
  /** Writing a row into a chunk. */
  public static final double LIST_ENTRY = 2.5;

  /** Reading a column at a row that is in the cache. */
  public static final double READ = 2;

  /** Keeping a row for later. */
  public static final double KEEP = 8;

  /** Finding the list of a node that is in the cache, and the misses that it takes otherwise. */
  public static final double OPEN_LIST = 12;

  public static final double MISSES_PER_LIST = 3;

  /** Bisecting a list or a table, or finding an id. */
  public static final double SEARCH = 40;

  /** Taking a relationship on the general path, which handles one at a time. */
  public static final double WALK = 25;

  /** Looking a row up in a small table, and in one that does not fit the cache. */
  public static final double PROBE = 4;

  public static final double LARGE_PROBE = 30;

  /** Sorting a row that is kept. */
  public static final double SORT = 60;

  /** Starting a plan. */
  public static final double CALL = 800;

  /** The rows past which a table's columns, or a hash table, mostly miss the cache. */
  public static final double CACHED_ROWS = 250_000;

  /** The values of a column that share a cache line. */
  static final double ROWS_PER_LINE = 24;

  private static final double MISS = 20;

  /** Passing a row to a subquery of several steps, and tracing its results back. */
  private static final double NESTING = 4;

  /** Decoding a text, or an operation on objects. */
  private static final double GENERAL = 30;

  /** From this time for a row, remembering a subquery is worth a try. */
  private static final double NANOS_TO_TRY = 300;

  private static final double USUAL_LIMIT = 100;

  private CostModel() {}

  /** The time of an expression for one of some rows. */
  public static double of(Expr expr, Facts rows, Statistics statistics) {
    double own = READ;
    if (expr instanceof Expr.Variable
        || expr instanceof Expr.Literal
        || expr instanceof Expr.Parameter) {
      return 0;
    } else if (expr instanceof Expr.Subquery subquery) {
      Facts results =
          Subplan.of(subquery).root().facts(Subplans.argumentOf(subquery, rows), statistics);
      return ofSubquery(Subplan.of(subquery), results, Slots.of(subquery.imports()), rows);
    } else if (expr instanceof Expr.IsNull test
        && test.operand() instanceof Expr.Property property
        && property.subject() instanceof Expr.Variable
        && statistics.model().typesOfProperty(property.key()).isEmpty()) {
      return READ;
    } else if (expr instanceof Expr.Property property
        && property.subject() instanceof Expr.Variable node) {
      NodeKinds kinds = rows.kinds(node.slot());
      own +=
          rows.missNanos(node.slot())
              + (kinds != null && statistics.isText(kinds, property.key())
                  ? GENERAL + rows.missNanos(node.slot())
                  : 0);
    } else if (expr instanceof Expr.UserCall) {
      own = CALL;
    } else if (expr instanceof Expr.Call
        || expr instanceof Expr.ListOf
        || expr instanceof Expr.MapOf) {
      own = KEEP;
    } else if (isLoop(expr)) {
      own =
          GENERAL
              * ListFacts.of(Exprs.children(expr).get(expr instanceof Expr.Reduce ? 1 : 0), rows)
                  .size();
    }
    for (Expr child : Exprs.children(expr)) {
      own += of(child, rows, statistics);
    }
    return own;
  }

  /** The time of a subquery for one of some rows, given what its plan is expected to give. */
  public static double ofSubquery(Subplan plan, Facts results, BitSet imports, Facts rows) {
    double nanos = results.nanos() / rows.rows();
    return (plan.root().input().isArgument() ? 0 : NESTING)
        + (isRemembered(plan, nanos, imports, rows)
            ? Math.min(nanos, remembered(nanos, imports, rows))
            : nanos);
  }

  /**
   * Whether a subquery that takes a time for a row is computed once for equal imports. That is so
   * if it is expected to halve the time, or is worth a try, which ends by itself if few rows
   * repeat.
   */
  public static boolean isRemembered(Subplan plan, double nanos, BitSet imports, Facts rows) {
    // What is unique in a nested plan is so only for each row that it runs for.
    boolean mayRepeat = !rows.isUniqueOn(imports) || rows.invocations() > 1;
    return mayRepeat
        && !plan.isOneJoin()
        && (nanos > NANOS_TO_TRY || 2 * remembered(nanos, imports, rows) < nanos);
  }

  /** The time of something for a row, if it is done once for each combination of some variables. */
  public static double remembered(double nanos, BitSet reads, Facts rows) {
    double kept = rows.combinations(reads);
    // A variable that has one value in each run of a nested plan has many over all runs.
    for (int slot = reads.nextSetBit(0); slot >= 0; slot = reads.nextSetBit(slot + 1)) {
      kept = Math.max(kept, Math.min(rows.variable(slot).distinct(), rows.runs(reads)));
    }
    // Each thread remembers for itself.
    return nanos * Math.min(1, 2 * kept / rows.rows())
        + probe(kept) * (reads.cardinality() > 1 ? 3 : 1);
  }

  public static boolean isLoop(Expr expr) {
    return expr instanceof Expr.Comprehension
        || expr instanceof Expr.Quantified
        || expr instanceof Expr.Reduce;
  }

  /** The time of finding a row among so many. */
  public static double probe(double entries) {
    return entries > CACHED_ROWS ? LARGE_PROBE : PROBE;
  }

  /** The time of adding a row to one of so many groups. */
  public static double grouping(Aggregate aggregate, double groups) {
    double nanos = aggregate.keys().isEmpty() ? 0 : probe(groups) + READ * aggregate.keys().size();
    for (AggregateCall call : aggregate.calls()) {
      nanos += call.distinct() || call.function() == Aggregator.COLLECT ? 2 * KEEP : 1;
    }
    return nanos;
  }

  /** The estimated rows that a sort must put in order. */
  public static double rowsWanted(Sort sort) {
    return rowsGiven(sort) + (sort.skip() == null ? 0 : valueOf(sort.skip()));
  }

  static double rowsGiven(Sort sort) {
    return sort.limit() == null ? Double.MAX_VALUE : valueOf(sort.limit());
  }

  /** The time of a cache miss at one of some nodes, weighted by its chance. */
  static double missNanos(NodeKinds kinds, Statistics statistics) {
    return statistics.count(kinds.wholeTables()) > CACHED_ROWS ? MISS : 1;
  }

  private static double valueOf(RowCount count) {
    return count.expr() instanceof Expr.Literal literal && literal.value() instanceof Long rows
        ? Math.max(0, rows)
        : USUAL_LIMIT;
  }
}
