package io.kithdb.cypher.write;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.plan.Options;
import io.kithdb.cypher.plan.PlanStep;
import io.kithdb.cypher.plan.QueryPart;
import io.kithdb.cypher.plan.ResultRows;
import io.kithdb.engine.Work;
import io.kithdb.engine.kernel.QueryContext;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.op.CollectorState;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.engine.scalar.Frame;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.write.DynamicWriter;
import io.kithdb.engine.write.ElementWriter;
import io.kithdb.engine.write.Rebinding;
import io.kithdb.engine.write.RowEditor;
import io.kithdb.engine.write.WriteSummary;
import io.kithdb.engine.write.declared.DeclaredWriter;
import io.kithdb.store.write.PendingCommit;
import io.kithdb.store.write.WriteAccess;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A statement while it runs, either within one transaction or on a snapshot between its
 * transactions.
 */
final class WriteRun implements QueryPart.PartContext {
  private final StatementSettings settings;
  private final Work work;
  private final MemoryBudget budget;
  private final WriteSummary summary = new WriteSummary();
  private StoredGraph graph;

  /** Null on a snapshot. */
  private final @Nullable ElementWriter writer;

  private @Nullable RowEditor editor;
  private boolean hasDeleted;

  /** A run on a snapshot. */
  WriteRun(StatementSettings settings, StoredGraph graph, Work work) {
    this.settings = settings;
    this.graph = graph;
    this.work = work;
    this.budget = MemoryBudget.of(settings.options.memoryBytes(), graph.views());
    this.writer = null;
  }

  private WriteRun(WriteRun outer, PendingCommit pending) {
    this.settings = outer.settings;
    this.graph = outer.graph.at(pending.version());
    this.work = outer.work;
    this.budget = outer.budget.forStep();
    DynamicWriter dynamic = new DynamicWriter(pending, graph, summary, budget);
    this.writer =
        graph.version().schema().tables().isEmpty() ? dynamic : new DeclaredWriter(dynamic, budget);
  }

  @Override
  public StoredGraph graph() {
    return graph;
  }

  @Override
  public Bindings bindings() {
    return settings.bindings;
  }

  @Override
  public MemoryBudget budget() {
    return budget;
  }

  @Override
  public Work work() {
    return work;
  }

  @Override
  public void measured(Object part, List<PlanStep> steps) {
    requireNonNull(settings.profile).measure(part, steps);
  }

  /** What it has changed, with the transactions that it has committed. */
  WriteSummary summary() {
    return summary;
  }

  /**
   * Runs a body behind a savepoint as the one writer, and returns the number of the commit that
   * this makes, if any.
   */
  long transact(Consumer<WriteRun> body) {
    WriteSummary changed = new WriteSummary();
    changed.commit =
        requireNonNull(settings.access)
            .write(
                pending ->
                    pending.runStatement(
                        () -> {
                          WriteRun own = new WriteRun(this, pending);
                          own.graph.readThrough(own.writer);
                          try {
                            body.accept(own);
                          } finally {
                            own.graph.readThrough(null);
                          }
                          changed.add(own.summary);
                        }));
    summary.add(changed);
    return changed.commit;
  }

  /** Goes on to the newest state of the database. */
  void takeSnapshot() {
    graph = graph.at(requireNonNull(settings.access).current());
  }

  /** Some variables of rows that come from another state, as this one has them. */
  Chunk adopt(Chunk rows, int[] slots) {
    return StepSlots.rebind(rows, slots, element -> Rebinding.find(element, graph));
  }

  /** Runs some steps one after the other. */
  Chunk all(List<WriteStep> steps, Chunk first, Chunk seed) {
    Chunk rows = first;
    for (WriteStep step : steps) {
      long start = settings.profile == null ? 0 : System.nanoTime();
      rows = step.run(rows, seed, this);
      if (settings.profile != null) {
        measured(step, List.of(new PlanStep(0, "", "", 0, rows.size, System.nanoTime() - start)));
      }
    }
    return rows;
  }

  /** Ends the writes of a transaction, and gives some variables of its last rows. */
  Chunk finish(Chunk rows, int[] slots) {
    requireNonNull(writer).finish();
    return resolve(rows, slots);
  }

  /** Adds some variables of each row to a list, as an array. */
  void list(Chunk rows, List<Integer> slots, List<@Nullable Object[]> into) {
    CollectorState.inChunks(rows, ResultRows.kept(slots, into, worker(budget.forStep())));
  }

  /** Makes the graph show all writes so far. */
  void build() {
    if (writer != null) {
      writer.build();
    }
  }

  void startDeleting() {
    build();
    hasDeleted = true;
  }

  /** Some rows, with the stored elements in the place of their stand-ins in some variables. */
  Chunk resolve(Chunk rows, int[] slots) {
    return writer == null || !writer.hasStandIns()
        ? rows
        : StepSlots.rebind(rows, slots, writer::resolve);
  }

  /**
   * How to plan a part. Only expressions that are computed by rows can tell that a variable's
   * element has been deleted.
   */
  Options optionsFor(boolean takesVariables) {
    Options usual = settings.options;
    return hasDeleted && takesVariables
        ? new Options(usual.memoryBytes(), usual.rules(), true)
        : usual;
  }

  RowEditor editor() {
    if (editor == null) {
      editor = new RowEditor(requireNonNull(writer), frame());
    }
    return editor;
  }

  /** A new row for expressions. */
  Frame frame() {
    return worker(budget).frame();
  }

  private Worker worker(MemoryBudget memory) {
    return new Worker(new QueryContext(graph, settings.bindings, memory, settings.slotCount), work);
  }

  /**
   * What is fixed for the whole statement.
   *
   * @param access null under EXPLAIN
   * @param profile null unless it is measured
   */
  record StatementSettings(
      Bindings bindings,
      Options options,
      int slotCount,
      @Nullable WriteAccess access,
      @Nullable PlanListing profile) {}
}
