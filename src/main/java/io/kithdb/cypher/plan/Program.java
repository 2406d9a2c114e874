package io.kithdb.cypher.plan;

import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.HintFindings;
import io.kithdb.cypher.check.ModelVocabulary;
import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.check.TextHints;
import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.syntax.Mode;
import io.kithdb.engine.Work;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.QueryContext;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.write.WriteSummary;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.Graph;
import io.kithdb.graph.QueryAbortedException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A checked text, which any number of threads may run. It keeps its last plans, and no result. */
public final class Program {

  private final Statement statement;
  private final boolean isInteractive;

  private final PlanCache plans;

  /**
   * What the last run found, since a commit may give a property another type without changing the
   * schema.
   */
  private volatile @Nullable NamesOfVersion lastNames;

  private volatile @Nullable HintFindings lastHints;

  private Program(Statement statement, boolean isInteractive) {
    this.statement = statement;
    this.isInteractive = isInteractive;
    this.plans = new PlanCache(statement, new BitSet());
  }

  /**
   * Parses a text and checks it against the names of a model.
   *
   * @throws CypherException if it is refused
   */
  public static Program compile(String text, GraphModel model) {
    return of(Checker.check(text, new ModelVocabulary(model)), model.isInteractive());
  }

  /** Prepares a statement that may have any names. Those that a graph lacks match nothing there. */
  public static Program of(Statement statement, boolean isInteractive) {
    return new Program(statement, isInteractive);
  }

  /** The state that a query was given, under this program's conventions. */
  public StoredGraph see(Graph graph) {
    return StoredGraph.of(graph, isInteractive);
  }

  public Statement statement() {
    return statement;
  }

  public Set<String> parameters() {
    return statement.parameters().keySet();
  }

  public List<String> columns() {
    return statement.columns();
  }

  /** What is known of each column before the statement runs. */
  public List<Type> columnTypes() {
    return statement.query().results().stream()
        .map(slot -> statement.slots().get(slot).type())
        .toList();
  }

  /**
   * Runs the statement. EXPLAIN needs no parameters.
   *
   * @throws CypherException if a parameter is missing, or an operation does not fit its values
   * @throws QueryAbortedException if it passes its time limit or its memory budget
   */
  public Outcome run(StoredGraph graph, Map<String, ?> parameters, Options options) {
    ProgramRun run = new ProgramRun(graph, parameters);
    PreparedPlan plan = run.prepare(options);
    try {
      return run.collect(plan, options);
    } catch (CypherException e) {
      if (!plan.isSpeculative()) {
        throw e;
      }
      // Few conditions that can fail ever do, so only then is the slower plan worth its cost.
      return run.collect(run.prepare(options.guarded()), options);
    }
  }

  /**
   * As {@link #run}, but gives the rows to a taker in batches as they come, and has none in its
   * outcome.
   */
  public Outcome stream(
      StoredGraph graph,
      Map<String, ?> parameters,
      Options options,
      Consumer<List<@Nullable Object[]>> taker) {
    ProgramRun run = new ProgramRun(graph, parameters);
    Options guarded = options.guarded().streaming();
    // Random rows could not be told again. Those of a file can, and those of routines never are.
    boolean maySpeculate =
        statement.callsRoutines()
            || statement.query().expressions().stream().allMatch(Exprs::isDeterministic);
    PreparedPlan plan = run.prepare(maySpeculate ? options.streaming() : guarded);
    long[] handedOn = {0};
    boolean[] isTaking = {false};
    try {
      return run.stream(
          plan,
          options,
          rows -> {
            isTaking[0] = true;
            handedOn[0] += rows.size();
            taker.accept(rows);
            isTaking[0] = false;
            return true;
          });
    } catch (CypherException e) {
      if (isTaking[0] || !plan.isSpeculative()) {
        throw e;
      }
    }
    Resumption rest = new Resumption(options.memoryBytes());
    if (handedOn[0] > 0) {
      run.stream(plan, options, rows -> rest.recall(rows, handedOn[0]));
    }
    return run.stream(
        run.prepare(guarded),
        options,
        rows -> {
          taker.accept(rest.due(rows));
          return true;
        });
  }

  /** The parts of the text that can only give null or no match, with values for some parameters. */
  public List<Map.Entry<String, TextPosition>> hints(
      ModelVocabulary names, Map<String, @Nullable Object> parameters) {
    HintFindings last = lastHints;
    if (last == null || !last.holdFor(names, parameters)) {
      last = TextHints.of(statement, names, parameters);
      lastHints = last;
    }
    return last.hints();
  }

  private ModelVocabulary namesOf(StoredGraph graph) {
    NamesOfVersion last = lastNames;
    long number = graph.model().whole().isExtended() ? graph.version().number() : 0;
    if (last == null || last.names.model() != graph.model() || last.number != number) {
      last = new NamesOfVersion(number, ModelVocabulary.of(graph, statement));
      lastNames = last;
    }
    return last.names;
  }

  /** The statement on one graph, with one set of parameters and one reading of the clock. */
  private final class ProgramRun {

    private final StoredGraph stored;
    private final Bindings bindings;
    private @Nullable WriteSummary written;

    ProgramRun(StoredGraph stored, Map<String, ?> parameters) {
      this.stored = stored;
      this.bindings = statement.bind(parameters, Instant.now());
    }

    PreparedPlan prepare(Options options) {
      return plans.planFor(stored, bindings, options);
    }

    Outcome collect(PreparedPlan plan, Options options) {
      List<@Nullable Object[]> rows = new ArrayList<>();
      return new Outcome(
          rows,
          execute(
              plan, options, worker -> ResultRows.kept(statement.query().results(), rows, worker)),
          plan.fired(),
          namesOf(stored),
          written);
    }

    Outcome stream(PreparedPlan plan, Options options, Predicate<List<@Nullable Object[]>> taker) {
      return new Outcome(
          List.of(),
          execute(
              plan,
              options,
              worker -> ResultRows.handedOn(statement.query().results(), taker, worker)),
          plan.fired(),
          namesOf(stored),
          written);
    }

    /** Returns the steps of the plan, if the text asks for them. */
    private List<PlanStep> execute(
        PreparedPlan plan, Options options, Function<Worker, ChunkSink> sink) {
      if (statement.mode() == Mode.EXPLAIN) {
        return PlanLine.list(plan.lines(), null);
      } else if (statement.command() != null) {
        written = RuleCommands.run(statement.command(), bindings, stored.views());
        return List.of();
      }
      QueryContext execution =
          new QueryContext(
              stored,
              bindings,
              MemoryBudget.of(options.memoryBytes(), stored.views()),
              plan.slotCount());
      try (Work work = Work.begin(stored.views())) {
        Worker worker = new Worker(execution, work);
        plan.plan().run(Chunk.UNIT, worker, sink.apply(worker));
      }
      return statement.mode() == Mode.PROFILE ? PlanLine.list(plan.lines(), execution) : List.of();
    }
  }

  private record NamesOfVersion(long number, ModelVocabulary names) {}
}
