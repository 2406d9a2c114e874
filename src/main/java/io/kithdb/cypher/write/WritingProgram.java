package io.kithdb.cypher.write;

import io.kithdb.cypher.check.Clause;
import io.kithdb.cypher.check.ModelVocabulary;
import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.check.Union;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.plan.Options;
import io.kithdb.cypher.plan.Outcome;
import io.kithdb.cypher.syntax.Mode;
import io.kithdb.engine.Work;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.graph.KithException;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.store.view.VersionedGraph;
import io.kithdb.store.write.WriteAccess;
import io.kithdb.value.ValueSizes;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A checked text that writes, which any number of threads may run.
 *
 * <p>Its steps run in one transaction, behind a savepoint, and do all their reading there. Only IN
 * TRANSACTIONS and the steps before it run outside, on snapshots.
 */
public final class WritingProgram {
  private final Statement statement;
  private final List<WriteStep> steps;
  private final int[] results;

  /** The number of first steps that run outside the statement's own transaction. */
  private final int outside;

  /** Where the first clause that writes stands. */
  private final TextPosition at;

  public WritingProgram(Statement statement, boolean isInteractive) {
    Union query = statement.query();
    BitSet wanted = Slots.of(query.results());
    StepPlanner planner = new StepPlanner(statement, isInteractive);
    this.statement = statement;
    this.steps =
        query.branches().size() == 1
            ? planner.forOneRow(query.branches().get(0).clauses(), new BitSet(), wanted)
            : List.of(
                new CallStep(
                    new Clause.Call(List.of(), query, null), planner, new BitSet(), wanted));
    this.results = wanted.stream().toArray();
    this.at =
        query.branches().stream()
            .flatMap(branch -> branch.clauses().stream())
            .filter(Clause.Writes.class::isInstance)
            .map(clause -> ((Clause.Writes) clause).at())
            .findFirst()
            .orElseThrow();
    int batched = 0;
    boolean writesLater = false;
    for (int i = 0; i < steps.size(); i++) {
      batched = steps.get(i) instanceof TransactionsStep ? i + 1 : batched;
      writesLater |=
          !(steps.get(i) instanceof TransactionsStep || steps.get(i) instanceof ReadStep);
    }
    this.outside = writesLater ? batched : steps.size();
  }

  public Statement statement() {
    return statement;
  }

  /**
   * Runs the statement.
   *
   * @param beforeCommit gets the rows while they can still read the graph. If it throws, the
   *     statement has failed
   * @throws CypherException if it may not write, a parameter is missing, or an operation does not
   *     fit its values
   * @throws UpdateRefusedException if what it writes does not fit the graph
   * @throws QueryAbortedException if it passes its time limit or its memory budget
   */
  public Outcome run(
      StoredGraph graph,
      Map<String, ?> parameters,
      Options options,
      Consumer<List<@Nullable Object[]>> beforeCommit) {
    Bindings bindings = statement.bind(parameters, Instant.now());
    boolean explains = statement.mode() == Mode.EXPLAIN;
    PlanListing listing = statement.mode() == Mode.RUN ? null : new PlanListing(statement);
    WriteRun.StatementSettings settings =
        new WriteRun.StatementSettings(
            bindings,
            besideParameters(options, bindings),
            statement.slots().size(),
            explains ? null : accessOf(graph),
            explains ? null : listing);
    List<@Nullable Object[]> rows = new ArrayList<>();
    try (Work work = Work.begin(graph.views())) {
      WriteRun run = new WriteRun(settings, graph, work);
      StoredGraph last = explains ? graph : execute(run, rows, beforeCommit);
      return new Outcome(
          rows,
          listing == null ? List.of() : listing.list(steps, run),
          List.of(),
          new ModelVocabulary(last.model()),
          run.summary());
    } catch (QueryAbortedException e) {
      if (e.reason() != QueryAbortedException.Reason.RESULT_TOO_LARGE || outside > 0) {
        throw e;
      }
      throw new QueryAbortedException(
          e.reason(),
          "the statement's rows and changes outgrew its memory budget, and nothing was changed; write in parts with CALL { } IN TRANSACTIONS, or raise the budget");
    }
  }

  /** Returns the state that the statement leaves. */
  private StoredGraph execute(
      WriteRun run,
      List<@Nullable Object[]> rows,
      Consumer<List<@Nullable Object[]>> beforeCommit) {
    try {
      return execute(
          run, run.all(steps.subList(0, outside), Chunk.UNIT, Chunk.UNIT), rows, beforeCommit);
    } catch (KithException e) {
      if (run.summary().commit != WriteAccess.NO_COMMIT && e.getSuppressed().length == 0) {
        e.addSuppressed(new KithException("what IN TRANSACTIONS has committed stays", null));
      }
      throw e;
    }
  }

  /** Goes on from the rows of the steps outside the transaction. */
  private StoredGraph execute(
      WriteRun run,
      Chunk first,
      List<@Nullable Object[]> rows,
      Consumer<List<@Nullable Object[]>> beforeCommit) {
    if (outside == steps.size()) {
      answer(run, first, rows, beforeCommit);
      return run.graph();
    }
    int[] carried =
        outside == 0
            ? IntArrays.EMPTY_ARRAY
            : ((TransactionsStep) steps.get(outside - 1)).outputs();
    StoredGraph[] last = new StoredGraph[1];
    run.transact(
        own -> {
          Chunk given =
              own.all(
                  steps.subList(outside, steps.size()),
                  outside == 0 ? first : own.adopt(first, carried),
                  Chunk.UNIT);
          answer(own, own.finish(given, results), rows, beforeCommit);
          last[0] = own.graph();
        });
    return last[0];
  }

  private void answer(
      WriteRun run,
      Chunk given,
      List<@Nullable Object[]> rows,
      Consumer<List<@Nullable Object[]>> beforeCommit) {
    if (results.length > 0) {
      run.list(given, statement.query().results(), rows);
      beforeCommit.accept(rows);
    }
  }

  private WriteAccess accessOf(StoredGraph graph) {
    WriteAccess access = graph.views() instanceof VersionedGraph own ? own.writes() : null;
    if (access == null) {
      throw Statement.notAllowedToWrite(at);
    } else if (outside > 0 && !access.commitsEachWrite()) {
      throw at.error("IN TRANSACTIONS commits by itself, so it cannot run inside a transaction");
    }
    return access;
  }

  /** The rows that UNWIND takes from a parameter are counted, but take no memory of their own. */
  private static Options besideParameters(Options options, Bindings bindings) {
    long bytes = 0;
    for (Object value : bindings.parameters().values()) {
      bytes += value instanceof List ? ValueSizes.of(value) : 0;
    }
    return bytes == 0
        ? options
        : new Options(
            Math.max(options.memoryBytes(), options.memoryBytes() + bytes),
            options.rules(),
            options.rowAtATime());
  }
}
