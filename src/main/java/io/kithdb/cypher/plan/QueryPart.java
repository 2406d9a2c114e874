package io.kithdb.cypher.plan;

import io.kithdb.cypher.check.Clause;
import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.syntax.Mode;
import io.kithdb.engine.Work;
import io.kithdb.engine.kernel.QueryContext;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.op.CarriedRows;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Vector;
import io.kithdb.graph.CypherException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The clauses that read, between two that write. They are planned like any query, but only when
 * their turn comes, since the writes before them may have added labels, types and properties.
 */
public final class QueryPart {

  /** Rows that number within a factor of two to this power share their plans. */
  private static final int SCALE_BITS = 3;

  private final Statement whole;
  private final List<Clause> clauses;
  private final BitSet imports;
  private final @Nullable List<Integer> carried;
  private final int[] results;
  private final AtomicReferenceArray<@Nullable PlanCache> plans =
      new AtomicReferenceArray<>(Integer.SIZE / SCALE_BITS + 1);

  /**
   * Describes a part.
   *
   * @param imports the variables of the row that its subquery runs for
   * @param carried the variables of the rows that it starts from; null if it starts from that one
   *     row
   */
  public QueryPart(
      Statement whole,
      List<Clause> clauses,
      BitSet imports,
      @Nullable BitSet carried,
      BitSet results) {
    this.whole = whole;
    this.clauses = List.copyOf(clauses);
    this.imports = imports;
    this.carried =
        carried == null ? null : Slots.without(carried, imports).stream().boxed().toList();
    this.results = results.stream().toArray();
  }

  /** All its rows, each with the result's variables. */
  public Chunk collect(Chunk seed, Chunk rows, PartContext context, Options options) {
    PreparedPlan plan = planFor(rows.size, context, options);
    try {
      return collect(plan, seed, rows, context);
    } catch (CypherException e) {
      if (!plan.isSpeculative()) {
        throw e;
      }
      return collect(planFor(rows.size, context, options.guarded()), seed, rows, context);
    }
  }

  /**
   * Gives its rows to a sink on the calling thread, as they come. A guarded plan could not seek by
   * a value such as {@code row.id}, so it is the fallback, for as long as no row has been given.
   */
  public void stream(Chunk seed, Chunk rows, PartContext context, Options options, ChunkSink sink) {
    PreparedPlan plan = planFor(rows.size, context, options.streaming());
    boolean[] hasGiven = {false};
    try {
      run(
          plan,
          seed,
          rows,
          context,
          context.budget().forStep(),
          chunk -> {
            hasGiven[0] = true;
            return sink.accept(chunk);
          });
    } catch (CypherException e) {
      if (hasGiven[0] || !plan.isSpeculative()) {
        throw e;
      }
      run(
          planFor(rows.size, context, options.guarded().streaming()),
          seed,
          rows,
          context,
          context.budget().forStep(),
          sink);
    }
  }

  /** The plan that it would have on the graph as it is. */
  public List<PlanStep> explain(PartContext context, Options options) {
    return PlanLine.list(planFor(1, context, options).lines(), null);
  }

  private Chunk collect(PreparedPlan plan, Chunk seed, Chunk rows, PartContext context) {
    MemoryBudget budget = context.budget().forStep();
    RowBuffer found = new RowBuffer(results.length, budget.lease());
    run(
        plan,
        seed,
        rows,
        context,
        budget,
        chunk -> {
          Vector[] columns = new Vector[results.length];
          for (int i = 0; i < columns.length; i++) {
            columns[i] = lasting(chunk.column(results[i]));
          }
          found.add(columns, chunk.size);
          return true;
        });
    return Chunk.of(results, found.columns(), found.size());
  }

  /** A vector without the copies of properties that a write could outdate. */
  private static Vector lasting(Vector values) {
    return values instanceof RelationshipVector edges && edges.payloads != null
        ? new RelationshipVector(edges.graph, edges.identities, null, edges.size)
        : values;
  }

  @SuppressWarnings("try")
  private void run(
      PreparedPlan plan,
      Chunk seed,
      Chunk rows,
      PartContext context,
      MemoryBudget budget,
      ChunkSink sink) {
    QueryContext execution =
        new QueryContext(context.graph(), context.bindings(), budget, plan.slotCount());
    if (carried != null) {
      CarriedRows.offer(execution, rows);
    }
    try (Work.Scope scope = context.work().scope()) {
      plan.plan().run(seed, new Worker(execution, context.work()), sink);
    }
    if (whole.mode() == Mode.PROFILE) {
      context.measured(this, PlanLine.list(plan.lines(), execution));
    }
  }

  private PreparedPlan planFor(int rows, PartContext context, Options options) {
    int scale =
        carried == null || rows <= 1
            ? 0
            : 1 + (31 - Integer.numberOfLeadingZeros(rows)) / SCALE_BITS;
    PlanCache known = plans.get(Math.min(scale, plans.length() - 1));
    if (known == null) {
      List<Clause> all = new ArrayList<>(clauses);
      if (carried != null) {
        all.add(0, new Clause.Carried(carried, Math.max(1, Math.scalb(0.5, SCALE_BITS * scale))));
      }
      known = new PlanCache(whole.part(all, IntStream.of(results).boxed().toList()), imports);
      plans.set(Math.min(scale, plans.length() - 1), known);
    }
    return known.planFor(context.graph(), context.bindings(), options);
  }

  /** What a part takes from the running statement. */
  public interface PartContext {
    StoredGraph graph();

    Bindings bindings();

    MemoryBudget budget();

    Work work();

    /** Takes what PROFILE has measured in one run of a part. */
    void measured(Object part, List<PlanStep> steps);
  }
}
