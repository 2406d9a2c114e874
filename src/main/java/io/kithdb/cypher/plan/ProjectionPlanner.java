package io.kithdb.cypher.plan;

import io.kithdb.cypher.check.Clause;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.op.Collector;
import io.kithdb.engine.op.Materialize;
import io.kithdb.engine.op.Sort;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Plans WITH and RETURN. A column is computed as late as it can be, so that texts are decoded only
 * for the rows that outlast the sort and the limit.
 */
final class ProjectionPlanner {
  private final Pipeline pipeline;
  private final Clause.Projection projection;
  private final Needs after;

  /** The slots that have not been computed yet. Each expression reads only ones that have. */
  private final Map<Integer, Expr> pending = new LinkedHashMap<>();

  private ProjectionPlanner(Pipeline pipeline, Clause.Projection projection, Needs after) {
    this.pipeline = pipeline;
    this.projection = projection;
    this.after = after;
  }

  static void plan(Pipeline pipeline, Clause.Projection projection, Needs after) {
    new ProjectionPlanner(pipeline, projection, after).plan();
  }

  private void plan() {
    Paging paging = Paging.of(projection, pipeline);
    boolean sorts = !projection.order().isEmpty();
    boolean aggregates = !projection.aggregates().isEmpty();
    if (aggregates) {
      Map<Integer, Expr> keys = new LinkedHashMap<>();
      projection.keys().forEach(key -> keys.put(key.slot(), key.expr()));
      Paging own = sorts || projection.distinct() ? Paging.ALL : paging;
      pending.putAll(
          GroupPlanner.plan(pipeline, keys, projection.aggregates(), own, leadsByCount()));
    }
    Map<Integer, Expr> items = items();
    if (projection.distinct()) {
      pending.clear();
      pending.putAll(
          GroupPlanner.plan(pipeline, items, List.of(), sorts ? Paging.ALL : paging, false));
    } else {
      items.forEach(this::defer);
    }
    if (pipeline.planning().isPlain()) {
      compute(Slots.of(pending.keySet()));
    }
    if (sorts) {
      sort(paging);
    } else if (!aggregates && !projection.distinct() && !QueryPlanner.isStreaming(projection)) {
      Note note = pipeline.note("Page", paging.details().strip(), share(paging), CostModel.KEEP);
      pipeline.collect(new Materialize(kept()), note, paging, projection.limit() != null);
    }
    finish();
  }

  private boolean leadsByCount() {
    if (projection.order().isEmpty()
        || !projection.order().get(0).descending()
        || projection.distinct()
        || (projection.limit() == null && after.distinctRows() == 0)) {
      return false;
    }
    Expr key = Needs.firstKey(projection);
    return projection.aggregates().stream()
        .anyMatch(
            each ->
                each.function() == Aggregator.COUNT && key.equals(new Expr.Variable(each.slot())));
  }

  private Map<Integer, Expr> items() {
    // Nothing may be inlined before all that must be computed has been.
    projection.items().forEach(item -> prepareFor(item.expr()));
    Map<Integer, Expr> items = new LinkedHashMap<>();
    projection.items().forEach(item -> items.put(item.slot(), inline(item.expr())));
    return items;
  }

  private void defer(int slot, Expr expr) {
    if (!expr.equals(new Expr.Variable(slot))) {
      pending.put(slot, expr);
      pipeline.scope().setListSize(slot, pipeline.scope().listSize(expr));
    }
  }

  private void sort(Paging paging) {
    List<Clause.SortKey> order = projection.order();
    order.forEach(key -> prepareFor(key.expr()));
    List<Expr> keys = order.stream().map(key -> inline(key.expr())).toList();
    boolean[] descending = new boolean[keys.size()];
    StringJoiner details = new StringJoiner(", ", "", paging.details());
    for (int i = 0; i < descending.length; i++) {
      descending[i] = order.get(i).descending();
      details.add(pipeline.planning().print(keys.get(i)) + (descending[i] ? " DESC" : ""));
    }
    boolean feedsDistinct =
        projection.where() == null
            && !paging.isWritten()
            && !after.slots().intersects(Slots.of(pending.keySet()))
            && pipeline.planning().mayMergeRows();
    Collector sorting =
        new Sort(
            pipeline.formulas(keys),
            descending,
            kept(),
            feedsDistinct ? after.distinctRows() : 0,
            pipeline.cutoff());
    boolean top = projection.limit() != null;
    double nanos = CostModel.of(keys.get(0)) + CostModel.KEEP;
    Note note = pipeline.note(top ? "Top" : "Sort", details.toString(), share(paging), nanos);
    pipeline.collect(sorting, note, paging, false);
  }

  private void finish() {
    List<Expr> conditions = Exprs.conjuncts(projection.where());
    compute(Slots.readBy(conditions));
    pipeline.filter(
        conditions,
        projection.at(),
        conditions.stream().mapToDouble(any -> Selectivity.USUAL).toArray());
    compute(after.slots());
  }

  private double share(Paging paging) {
    return Math.min(1, paging.most() / Math.max(pipeline.rows(), Double.MIN_NORMAL));
  }

  /** The slots that the rest of this clause, or a later one, reads. */
  private BitSet kept() {
    BitSet read = Slots.union(after.slots(), Slots.readBy(Exprs.conjuncts(projection.where())));
    pending.forEach((slot, expr) -> read.or(read.get(slot) ? Exprs.reads(expr) : new BitSet()));
    return pipeline.toKeep(read);
  }

  /** Computes those pending slots of an expression that cannot be inlined into it. */
  private void prepareFor(Expr expr) {
    BitSet slots = Exprs.reads(expr);
    if (!CostModel.hasSubquery(expr)) {
      pending.forEach((slot, value) -> slots.set(slot, slots.get(slot) && !isRepeatable(value)));
    }
    compute(slots);
  }

  private static boolean isRepeatable(Expr expr) {
    return Exprs.isDeterministic(expr)
        && CostModel.of(expr) < CostModel.CALL
        && !CostModel.hasSubquery(expr);
  }

  private Expr inline(Expr expr) {
    return Exprs.rewrite(
        expr,
        part ->
            part instanceof Expr.Variable known ? pending.getOrDefault(known.slot(), part) : part);
  }

  private void compute(BitSet slots) {
    Map<Integer, Expr> due = new LinkedHashMap<>(pending);
    due.keySet().removeIf(slot -> !slots.get(slot));
    pending.keySet().removeAll(due.keySet());
    pipeline.project(due);
  }
}
