package io.kithdb.cypher;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.plan.Options;
import io.kithdb.cypher.plan.Outcome;
import io.kithdb.cypher.plan.Program;
import io.kithdb.cypher.plan.RowTaker;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.exec.Pool;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.snb.view.GraphView;
import io.kithdb.value.JavaValues;
import io.kithdb.value.ValueException;
import java.io.Flushable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A prepared Cypher text, with values for its parameters. It runs like any other query.
 *
 * <pre>{@code
 * record Friend(long id, String firstName) {}
 *
 * Cypher friends = Cypher.of("MATCH (:Person {id: $id})-[:KNOWS]-(f) RETURN f.id, f.firstName");
 * CypherResult result = db.query(friends.with("id", 933));
 * List<Friend> rows = db.query(friends.with("id", 933).as(Friend.class));
 * }</pre>
 *
 * <p>An instance is immutable and belongs to no database, so threads may share it. The methods that
 * start with {@code with} return a copy that shares the prepared text: keep one instance for each
 * text, and bind it for each call.
 */
public final class Cypher implements Query<CypherResult> {
  private static final long DEFAULT_MEMORY_BYTES = Runtime.getRuntime().maxMemory() / 4;

  private static final int ROWS_BETWEEN_CHECKS = 1024;

  private final PreparedText prepared;
  private final Map<String, @Nullable Object> values;
  private final long memoryBytes;

  private Cypher(PreparedText prepared, Map<String, @Nullable Object> values, long memoryBytes) {
    this.prepared = prepared;
    this.values = values;
    this.memoryBytes = memoryBytes;
  }

  /**
   * Prepares a text that reads SNB's graph, with {@link Conventions#BI}.
   *
   * @throws CypherException if the text is malformed, writes, or names what the schema lacks
   */
  public static Cypher of(String text) {
    return of(text, Conventions.BI);
  }

  /**
   * Prepares a text that reads SNB's graph.
   *
   * @throws CypherException if the text is malformed, writes, or names what the schema lacks
   */
  public static Cypher of(String text, Conventions conventions) {
    return new Cypher(
        new PreparedText(text, conventions, true), Collections.emptyMap(), DEFAULT_MEMORY_BYTES);
  }

  /**
   * Prepares a statement for any graph, with {@link Conventions#BI}.
   *
   * @throws CypherException if the text is malformed
   */
  public static Cypher prepare(String text) {
    return prepare(text, Conventions.BI);
  }

  /**
   * Prepares a statement for any graph. It differs from what {@link #of} gives in five ways.
   *
   * <ul>
   *   <li>Its names are looked up in the graph that it runs on. One that is not there matches
   *       nothing, and gets a {@linkplain CypherResult#notifications notification}.
   *   <li>It may write, if it is run by {@code execute} and not by {@code query}.
   *   <li>It may call the {@linkplain Routine routines} of the database that it runs on.
   *   <li>A time among its parameters keeps its zone, or its lack of one.
   *   <li>The nodes and relationships that it returns have their {@linkplain Node#elementId element
   *       ids}.
   * </ul>
   *
   * @throws CypherException if the text is malformed
   */
  public static Cypher prepare(String text, Conventions conventions) {
    return new Cypher(
        new PreparedText(text, conventions, false), Collections.emptyMap(), DEFAULT_MEMORY_BYTES);
  }

  /** The names of the parameters that the text reads, without the dollar sign. */
  public Set<String> parameters() {
    return Collections.unmodifiableSet(prepared.program.parameters());
  }

  /**
   * The names of the result's columns. There are none yet for a lone call of a {@link Routine} that
   * lists none after YIELD.
   */
  public List<String> columns() {
    return List.copyOf(prepared.program.columns());
  }

  /** Binds one parameter, as {@link #with(Map)} does. */
  public Cypher with(String name, @Nullable Object value) {
    return with(Collections.singletonMap(requireNonNull(name, "name"), value));
  }

  /**
   * Binds parameters to copies of values, which never become part of the text. A name that the text
   * does not read is ignored.
   *
   * <p>A value is null, a boolean, a number, a string, an enum constant or a {@code UUID}; a date,
   * a time of day, a time on a date, which for {@link #of} becomes a datetime in UTC, a {@code
   * Duration} or a {@code Period}; or a collection, an array, an {@code Optional} or a string-keyed
   * map of values.
   *
   * @throws IllegalArgumentException for any other value
   */
  public Cypher with(Map<String, ? extends @Nullable Object> parameters) {
    Map<String, @Nullable Object> bound = new HashMap<>(values);
    // A registered procedure that is called without parentheses reads parameters that are not known
    // yet.
    Set<String> read = prepared.program.parameters();
    for (String name : prepared.isOpen && read.isEmpty() ? parameters.keySet() : read) {
      if (parameters.containsKey("$" + name)) {
        throw new IllegalArgumentException(
            "name the parameter $" + name + " without its dollar sign");
      } else if (parameters.containsKey(name)) {
        try {
          bound.put(
              name,
              prepared.isStrict
                  ? JavaValues.convert(parameters.get(name))
                  : JavaValues.exactly(parameters.get(name)));
        } catch (ValueException e) {
          throw new IllegalArgumentException("the parameter $" + name + ": " + e.getMessage(), e);
        }
      }
    }
    return new Cypher(prepared, bound, memoryBytes);
  }

  /**
   * Sets about how much memory one run may hold, its result included. The default is a quarter of
   * the largest heap; lower it if many large queries run at once.
   *
   * @throws IllegalArgumentException unless the number is positive
   */
  public Cypher withMemoryBudget(long bytes) {
    if (bytes <= 0) {
      throw new IllegalArgumentException("the memory budget must be positive: " + bytes);
    }
    return new Cypher(prepared, values, bytes);
  }

  /**
   * The same query, with each row as a record, a bean, a Kotlin data class or a {@code Map}. A
   * member takes the column of its name, or else the one column whose name ends in a dot and its
   * name; other columns are ignored. Only a bean may have members without a column. Any other type
   * is that of the only column. A node, a relationship or a map that is the only column fills the
   * members by its properties, and such a map is the row's {@code Map}.
   *
   * <p>{@link CypherResult.Row#get(String, Class)} says which types a value can become. The query
   * throws {@link IllegalArgumentException}, naming the row and the column, if one does not fit.
   *
   * @throws IllegalArgumentException if a member has no column
   */
  public <T> Query<List<T>> as(Class<T> type) {
    return prepared.isOpen
        ? graph -> this.<T>mapped(prepared.programFor(see(graph)), type).run(graph)
        : mapped(prepared.program, type);
  }

  /**
   * The same query, which gives each row to an action as it comes and keeps none. Its result has
   * the columns, the plan and the notifications, and no rows. {@code Kith.stream} gives the same
   * rows as a stream.
   *
   * <p>The action runs on the thread that runs the query, and its time does not count towards a
   * timeout. What it throws stops the query, and reaches the caller unchanged. An action that is
   * {@link Flushable} is flushed whenever the query goes on to look for more rows.
   *
   * <p>A statement that writes keeps its rows until it has succeeded, and its changes stand
   * whatever the action then does.
   */
  public Query<CypherResult> forEach(Consumer<? super CypherResult.Row> action) {
    return new StreamedQuery(requireNonNull(action, "action"));
  }

  /**
   * {@inheritDoc}
   *
   * @throws CypherException if a parameter has no value, or an expression fails
   * @throws QueryAbortedException if the run outgrows its memory budget or its time limit
   */
  @Override
  public CypherResult run(Graph graph) {
    StoredGraph stored = see(graph);
    Detacher detacher = detacher(graph);
    Program program = prepared.programFor(stored);
    Outcome outcome = collect(program, stored, detacher::detach);
    return new CypherResult(new ResultHeader(program), values, outcome, detacher.hasZones());
  }

  /** The text. */
  @Override
  public String toString() {
    return prepared.text;
  }

  private <T> Query<List<T>> mapped(Program program, Class<T> type) {
    return new MappedQuery<>(new RowMapper(program.columns(), program.columnTypes(), type));
  }

  /**
   * Runs the text and gives all its rows to a taker, whose failure undoes what the text has
   * written.
   */
  private Outcome collect(
      Program program, StoredGraph stored, Consumer<List<@Nullable Object[]>> taker) {
    if (prepared.writes) {
      return prepared.writing(program).run(stored, values, Options.optimized(memoryBytes), taker);
    }
    Outcome outcome = program.run(stored, values, Options.optimized(memoryBytes));
    taker.accept(outcome.rows());
    return outcome;
  }

  private StoredGraph see(Graph graph) {
    return prepared.program.see(GraphView.unwrapped(graph));
  }

  private Detacher detacher(Graph graph) {
    return new Detacher(graph.workers(), memoryBytes, !prepared.isStrict);
  }

  private final class MappedQuery<T> implements Query<List<T>> {
    private final RowMapper mapper;

    MappedQuery(RowMapper mapper) {
      this.mapper = mapper;
    }

    @Override
    @SuppressWarnings("unchecked") // Class.cast refuses the box of a primitive type.
    public List<T> run(Graph graph) {
      List<@Nullable Object> mapped = new ArrayList<>();
      StoredGraph stored = see(graph);
      collect(
          prepared.programFor(stored),
          stored,
          rows -> {
            detacher(graph).detach(rows);
            for (@Nullable Object[] row : rows) {
              mapped.add(mapper.map(row, () -> "row " + (mapped.size() + 1) + ", "));
              if (mapped.size() % ROWS_BETWEEN_CHECKS == 0) {
                graph.workers().checkCancelled();
              }
            }
          });
      return (List<T>) Collections.unmodifiableList(mapped);
    }
  }

  private final class StreamedQuery implements Query<CypherResult> {
    private final Consumer<? super CypherResult.Row> action;

    StreamedQuery(Consumer<? super CypherResult.Row> action) {
      this.action = action;
    }

    @Override
    public CypherResult run(Graph graph) {
      StoredGraph stored = see(graph);
      ResultHeader header = new ResultHeader(prepared.programFor(stored));
      if (action instanceof RowTaker taker) {
        return new CypherResult(header, values, runFor(taker, header.program, stored), false);
      } else if (prepared.writes) {
        Detacher detacher = detacher(graph);
        Outcome written = collect(header.program, stored, detacher::detach);
        handOn(header, written.rows(), detacher.hasZones());
        return new CypherResult(header, values, written.withoutRows(), false);
      }
      Outcome outcome =
          header.program.stream(
              stored,
              values,
              Options.optimized(memoryBytes),
              rows -> {
                boolean hasZones = detacher(graph).detach(rows);
                Pool.runUntimed(graph.workers(), () -> handOn(header, rows, hasZones));
                graph.workers().checkCancelled();
              });
      return new CypherResult(header, values, outcome, false);
    }

    private Outcome runFor(RowTaker taker, Program program, StoredGraph stored) {
      taker.begin(program.statement());
      return prepared.writes
          ? collect(program, stored, taker::take).withoutRows()
          : program.stream(
              stored,
              values,
              Options.optimized(memoryBytes),
              rows -> Pool.runUntimed(stored.views().workers(), () -> taker.take(rows)));
    }

    private void handOn(ResultHeader header, List<@Nullable Object[]> rows, boolean hasZones) {
      rows.forEach(row -> action.accept(new CypherResult.Row(header, row, hasZones)));
      try {
        if (action instanceof Flushable buffered) {
          buffered.flush();
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
