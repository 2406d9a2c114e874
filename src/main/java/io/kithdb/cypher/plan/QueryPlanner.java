package io.kithdb.cypher.plan;

import io.kithdb.cypher.check.Clause;
import io.kithdb.cypher.check.Union;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.op.Apply;
import io.kithdb.engine.op.Collector;
import io.kithdb.engine.op.Materialize;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.op.Operators;
import io.kithdb.engine.op.OptionalApply;
import io.kithdb.engine.op.SubPipeline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Plans the clauses of a query, one after the other. */
final class QueryPlanner {
  /** The estimated time from which the last steps are worth sharing among threads. */
  private static final double NANOS_TO_SHARE = 500_000;

  /** The most relationships that consecutive MATCH clauses are planned with at once. */
  private static final int MAX_MERGED = 32;

  private QueryPlanner() {}

  static Pipeline planStatement(Planning planning, Union query) {
    Pipeline pipeline = new Pipeline(planning);
    plan(pipeline, query, Needs.Rows.LISTED, query.results());
    if (pipeline.pendingNanos() > NANOS_TO_SHARE && !planning.isPlain()) {
      Collector all = new Materialize(Slots.of(query.results()));
      pipeline.collect(all, pipeline.note("Gather", "", 1, CostModel.KEEP), Paging.ALL, false);
    }
    return pipeline;
  }

  /**
   * Adds the steps that run a query for each row of a pipeline.
   *
   * @param results those of its columns that will be read
   */
  static void planForEachRow(
      Pipeline pipeline, Union query, Needs.Rows rows, List<Integer> results) {
    if (isStreaming(query)) {
      plan(pipeline, query, rows, results);
    } else if (query.distinct()) {
      Pipeline whole = pipeline.forEachRow();
      plan(whole, query, rows, results);
      call(pipeline, List.of(whole), List.of(query.results()), query.results());
    } else {
      callBranches(pipeline, query);
    }
  }

  /** Whether a projection turns each row into one row, by itself. */
  static boolean isStreaming(Clause.Projection projection) {
    return projection.aggregates().isEmpty()
        && !projection.distinct()
        && projection.order().isEmpty()
        && projection.skip() == null
        && projection.limit() == null;
  }

  /** Whether a query can run on many rows at once, as steps among the others. */
  private static boolean isStreaming(Union query) {
    return query.branches().size() == 1
        && query.branches().get(0).clauses().stream()
            .allMatch(clause -> !(clause instanceof Clause.Projection each) || isStreaming(each));
  }

  private static void plan(Pipeline pipeline, Union query, Needs.Rows rows, List<Integer> results) {
    if (query.branches().size() == 1) {
      planClauses(pipeline, query.branches().get(0).clauses(), Needs.of(rows, results));
      return;
    }
    callBranches(pipeline, query);
    if (query.distinct()) {
      Map<Integer, Expr> columns = new LinkedHashMap<>();
      query.results().forEach(slot -> columns.put(slot, new Expr.Variable(slot)));
      GroupPlanner.plan(pipeline, columns, List.of(), Paging.ALL, false);
    }
  }

  private static void callBranches(Pipeline pipeline, Union query) {
    List<Pipeline> branches = new ArrayList<>();
    for (Union.Branch branch : query.branches()) {
      Pipeline own = pipeline.forEachRow();
      planClauses(own, branch.clauses(), Needs.of(Needs.Rows.LISTED, branch.results()));
      branches.add(own);
    }
    List<List<Integer>> columns = query.branches().stream().map(Union.Branch::results).toList();
    call(pipeline, branches, columns, query.results());
  }

  private static void call(
      Pipeline pipeline,
      List<Pipeline> branches,
      List<List<Integer>> columns,
      List<Integer> results) {
    List<Apply.Branch> plans = new ArrayList<>();
    double fanOut = 0;
    for (int i = 0; i < branches.size(); i++) {
      plans.add(new Apply.Branch(branches.get(i).toPlan(), columns.get(i)));
      pipeline.nest(branches.get(i).notes());
      fanOut += branches.get(i).rows();
    }
    for (int column = 0; column < results.size(); column++) {
      NodeKinds kinds = NodeKinds.EMPTY;
      for (int i = 0; kinds != null && i < branches.size(); i++) {
        NodeKinds own = branches.get(i).scope().kinds(columns.get(i).get(column));
        kinds = own == null ? null : kinds.or(own);
      }
      pipeline.scope().allow(results.get(column), kinds);
    }
    Note note = pipeline.note(branches.size() == 1 ? "Call" : "Union", "", fanOut, CostModel.CALL);
    BitSet reads = pipeline.scope().bound();
    pipeline.add(new Apply(plans, results), note, reads, Slots.of(results), Planned.Role.NESTS);
  }

  private static void planClauses(Pipeline pipeline, List<Clause> written, Needs atEnd) {
    List<Clause> clauses = pipeline.planning().isPlain() ? written : inlineCalls(written);
    Needs[] after = new Needs[clauses.size()];
    for (int i = clauses.size() - 1; i >= 0; i--) {
      after[i] = i == clauses.size() - 1 ? atEnd : after[i + 1].before(clauses.get(i + 1));
    }
    for (int i = 0; i < clauses.size(); i++) {
      Clause clause = clauses.get(i);
      if (clause instanceof Clause.Match match && match.optional()) {
        planOptional(pipeline, match, after[i]);
      } else if (clause instanceof Clause.Match) {
        List<Clause.Match> merged = mergedFrom(pipeline.planning(), clauses, i);
        i += merged.size() - 1;
        MatchPlanner.plan(pipeline, merged, after[i]);
      } else if (clause instanceof Clause.Unwind unwind) {
        planUnwind(pipeline, unwind);
      } else if (clause instanceof Clause.Call call) {
        planForEachRow(pipeline, call.query(), Needs.Rows.LISTED, call.query().results());
      } else {
        ProjectionPlanner.plan(pipeline, (Clause.Projection) clause, after[i]);
      }
    }
  }

  /** No two variables share a slot, so the clauses of a streaming CALL can stand in its place. */
  private static List<Clause> inlineCalls(List<Clause> clauses) {
    List<Clause> flat = new ArrayList<>();
    for (Clause clause : clauses) {
      if (clause instanceof Clause.Call call && isStreaming(call.query())) {
        flat.addAll(inlineCalls(call.query().branches().get(0).clauses()));
      } else {
        flat.add(clause);
      }
    }
    return flat;
  }

  /**
   * The clauses from a MATCH on that can be planned as one pattern. A WITH that only passes
   * variables on counts as a MATCH of nothing, with its condition.
   */
  private static List<Clause.Match> mergedFrom(Planning planning, List<Clause> clauses, int first) {
    List<Clause.Match> merged = new ArrayList<>();
    int relationships = 0;
    for (Clause clause : clauses.subList(first, clauses.size())) {
      Clause.Match match = asMatch(clause, ((Clause.Match) clauses.get(first)).at());
      if (match == null) {
        break;
      }
      if (!merged.isEmpty() && match.where() != null && !planning.riskEarlyFailure()) {
        break;
      }
      merged.add(match);
      relationships += match.patterns().stream().mapToInt(path -> path.nodes().size()).sum();
      if (!planning.mayMergeRows() || relationships > MAX_MERGED) {
        break;
      }
    }
    return merged;
  }

  private static Clause.@Nullable Match asMatch(Clause clause, TextPosition at) {
    if (clause instanceof Clause.Match match) {
      return match.optional() ? null : match;
    }
    return clause instanceof Clause.Projection projection
            && isStreaming(projection)
            && projection.items().stream()
                .allMatch(item -> item.expr().equals(new Expr.Variable(item.slot())))
        ? new Clause.Match(false, List.of(), projection.where(), at)
        : null;
  }

  private static void planOptional(Pipeline pipeline, Clause.Match match, Needs needs) {
    Pipeline inner = pipeline.forChunks();
    MatchPlanner.plan(inner, List.of(match), needs);
    BitSet binds = Slots.without(inner.scope().bound(), pipeline.scope().bound());
    binds.stream().forEach(slot -> pipeline.scope().allow(slot, inner.scope().kinds(slot)));
    pipeline.nest(inner.notes());
    SubPipeline steps = SubqueryPlanner.nested(inner.steps(), pipeline.planning(), match.at());
    Note note =
        pipeline.note("Optional", "", Math.max(1, Note.fanOut(inner.notes())), CostModel.KEEP);
    BitSet reads = pipeline.scope().bound();
    pipeline.add(new OptionalApply(steps, binds), note, reads, binds, Planned.Role.NESTS);
  }

  private static void planUnwind(Pipeline pipeline, Clause.Unwind unwind) {
    Operator step = Operators.unwind(pipeline.formula(unwind.list()), unwind.slot());
    double items = pipeline.scope().listSize(unwind.list());
    Planning planning = pipeline.planning();
    String details = planning.print(unwind.list()) + " AS " + planning.name(unwind.slot());
    Note note = pipeline.note("Unwind", details, items, CostModel.KEEP * items);
    pipeline.add(
        step, note, Exprs.reads(unwind.list()), Slots.of(unwind.slot()), Planned.Role.BRANCHES);
  }
}
