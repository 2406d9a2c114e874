package io.kithdb.cypher.plan;

import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.ModelVocabulary;
import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.syntax.Mode;
import io.kithdb.engine.Work;
import io.kithdb.engine.kernel.QueryContext;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.engine.value.Entity;
import io.kithdb.engine.value.ValueSizes;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Vector;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.Graph;
import io.kithdb.graph.QueryAbortedException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A checked text, which any number of threads may run. It keeps its last plans, and no result. */
public final class Program {
  /** What a value of the result takes beside its contents. */
  private static final int CELL_BYTES = 16;

  /** What a node or a relationship takes once its properties have been copied. */
  private static final int ENTITY_BYTES = 512;

  private static final int MAX_PLANS = 16;

  private final Statement statement;
  private final GraphModel model;

  /** The latest first. Threads may lose each other's additions, which are then made again. */
  private volatile List<PreparedPlan> plans = List.of();

  private Program(Statement statement, GraphModel model) {
    this.statement = statement;
    this.model = model;
  }

  /**
   * Parses a text and checks it against the schema.
   *
   * @throws CypherException if it is refused
   */
  public static Program compile(String text, boolean interactiveConventions) {
    GraphModel model = GraphModel.of(interactiveConventions);
    return new Program(Checker.check(text, new ModelVocabulary(model)), model);
  }

  /** Prepares a statement that was checked against other names, which then match nothing. */
  public static Program of(Statement statement, boolean interactiveConventions) {
    return new Program(statement, GraphModel.of(interactiveConventions));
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
  public Outcome run(Graph graph, Map<String, ?> parameters, Options options) {
    StoredGraph stored = StoredGraph.of(graph, model);
    boolean explains = statement.mode() == Mode.EXPLAIN;
    Bindings bindings =
        explains && !parameters.keySet().containsAll(parameters())
            ? new Bindings(Map.of(), Instant.now())
            : statement.bind(parameters, Instant.now());
    PreparedPlan plan = prepare(stored, bindings, options);
    if (explains) {
      return new Outcome(List.of(), PlanLine.list(plan.lines(), null), plan.fired());
    }
    try {
      return execute(plan, graph, stored, bindings, options);
    } catch (CypherException e) {
      if (!plan.isSpeculative()) {
        throw e;
      }
      // Few conditions that can fail ever do, so only then is the slower plan worth its cost.
      return execute(
          prepare(stored, bindings, options.guarded()), graph, stored, bindings, options);
    }
  }

  private Outcome execute(
      PreparedPlan plan, Graph graph, StoredGraph stored, Bindings bindings, Options options) {
    MemoryBudget budget = new MemoryBudget(options.memoryBytes());
    QueryContext execution = new QueryContext(stored, bindings, budget, plan.slotCount());
    List<@Nullable Object[]> rows = new ArrayList<>();
    try (Work work = Work.begin(graph)) {
      Worker worker = new Worker(execution, work);
      plan.plan().run(Chunk.UNIT, worker, chunk -> addRows(chunk, rows, worker));
    }
    boolean profiled = statement.mode() == Mode.PROFILE;
    return new Outcome(
        rows, profiled ? PlanLine.list(plan.lines(), execution) : List.of(), plan.fired());
  }

  private PreparedPlan prepare(StoredGraph graph, Bindings bindings, Options options) {
    List<PreparedPlan> known = plans;
    for (PreparedPlan plan : known) {
      if (plan.suits(graph, bindings, options)) {
        return plan;
      }
    }
    PreparedPlan plan = PreparedPlan.of(statement, graph, bindings, options);
    plans = Stream.concat(Stream.of(plan), known.stream()).limit(MAX_PLANS).toList();
    return plan;
  }

  private boolean addRows(Chunk chunk, List<@Nullable Object[]> rows, Worker worker) {
    List<Integer> slots = statement.query().results();
    int first = rows.size();
    for (int row = 0; row < chunk.size; row++) {
      rows.add(new Object[slots.size()]);
    }
    for (int column = 0; column < slots.size(); column++) {
      Vector values = chunk.column(slots.get(column));
      long bytes = 0;
      for (int row = 0; row < chunk.size; row++) {
        Object value = values.get(row);
        rows.get(first + row)[column] = value;
        bytes += CELL_BYTES + (value instanceof Entity ? ENTITY_BYTES : ValueSizes.of(value));
        worker.reserve(bytes);
      }
      worker.retain(bytes);
    }
    worker.retain(2L * CELL_BYTES * chunk.size);
    worker.spend(chunk.size * slots.size());
    return true;
  }
}
