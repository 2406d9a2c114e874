package io.kithdb.cypher;

import com.fasterxml.jackson.annotation.JsonValue;
import io.kithdb.cypher.check.ModelVocabulary;
import io.kithdb.cypher.plan.Outcome;
import io.kithdb.cypher.plan.ZonedRow;
import io.kithdb.engine.write.WriteSummary;
import io.kithdb.graph.CypherException;
import io.kithdb.store.write.WriteAccess;
import io.kithdb.value.Kind;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAmount;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.RandomAccess;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The whole answer to a Cypher query. It is immutable, and keeps nothing of the graph alive.
 *
 * <p>Jackson writes it as an object with its {@code columns}, {@code rows} and {@code plan}. A row
 * is an array, and times and durations are ISO 8601 strings.
 */
public final class CypherResult {
  private final ResultHeader header;
  private final Map<String, @Nullable Object> parameters;
  private final boolean hasZones;
  private final List<String> names;
  private final ModelVocabulary graphNames;
  private final List<@Nullable Object[]> rows;
  private final List<Step> plan;
  private final @Nullable WriteSummary written;

  /** Null until they are asked for. A race only works them out twice. */
  private volatile @Nullable List<Column> columns;

  CypherResult(
      ResultHeader header,
      Map<String, @Nullable Object> parameters,
      Outcome outcome,
      boolean hasZones) {
    this.header = header;
    this.parameters = parameters;
    this.hasZones = hasZones;
    this.names = header.program.columns();
    this.rows = outcome.rows();
    this.written = outcome.written();
    this.graphNames = outcome.names();
    this.plan =
        outcome.plan().isEmpty()
            ? List.of()
            : outcome.plan().stream()
                .map(
                    step ->
                        new Step(
                            step.depth(),
                            step.operator(),
                            step.details(),
                            step.estimatedRows(),
                            step.rows(),
                            step.nanos()))
                .toList();
  }

  /**
   * The columns, in the order of {@code RETURN}. A type that the text does not settle, such as that
   * of a parameter, is found by reading the rows.
   */
  public List<Column> columns() {
    List<Column> known = columns;
    if (known == null) {
      known =
          IntStream.range(0, names.size())
              .mapToObj(column -> new Column(names.get(column), typeOf(column)))
              .toList();
      columns = known;
    }
    return known;
  }

  /** The rows. Their order is only defined by {@code ORDER BY}. {@code EXPLAIN} gives none. */
  public List<Row> rows() {
    return new Rows();
  }

  /** The steps of the plan under {@code EXPLAIN} or {@code PROFILE}, and otherwise none. */
  public List<Step> plan() {
    return plan;
  }

  /**
   * The first few parts of the text that can only give null or no match: a name that the graph
   * lacks, an arrow that points the wrong way, a property that a label lacks, or an id that is
   * compared with a string. They are worked out when this is called.
   */
  public List<Notification> notifications() {
    return header.program.hints(graphNames, parameters).stream()
        .map(
            hint -> {
              CypherException place = hint.getValue().error(hint.getKey());
              return new Notification(hint.getKey(), place.line(), place.column());
            })
        .toList();
  }

  /** What the statement has changed. */
  public ChangeCounts counts() {
    WriteSummary sum = written != null ? written : new WriteSummary();
    return new ChangeCounts(
        sum.nodesCreated,
        sum.nodesDeleted,
        sum.relationshipsCreated,
        sum.relationshipsDeleted,
        sum.propertiesSet,
        sum.labelsAdded,
        sum.labelsRemoved,
        sum.indexesAdded,
        sum.indexesRemoved,
        sum.constraintsAdded,
        sum.constraintsRemoved);
  }

  /**
   * The number of the commit that the statement has made, or of the last under IN TRANSACTIONS. It
   * is empty if it changed nothing, or ran within a transaction.
   */
  public OptionalLong commit() {
    return written == null || written.commit == WriteAccess.NO_COMMIT
        ? OptionalLong.empty()
        : OptionalLong.of(written.commit);
  }

  @Override
  public String toString() {
    return names + " " + rows();
  }

  @JsonValue
  Map<String, @Nullable Object> toJson() {
    return JsonValues.object(List.of("columns", "rows", "plan"), columns(), rows(), plan);
  }

  private Type typeOf(int column) {
    Set<Kind> possible = header.program.columnTypes().get(column).kinds();
    if (possible.size() == 1) {
      String kind = possible.iterator().next().name();
      return Stream.of(Type.values())
          .filter(type -> type.name().equals(kind))
          .findAny()
          .orElse(Type.ANY);
    }
    List<Type> found =
        rows.stream()
            .filter(row -> row[column] != null)
            .map(row -> Type.of(row[column]))
            .distinct()
            .limit(2)
            .toList();
    return found.size() == 1 ? found.get(0) : Type.ANY;
  }

  /** A column, with the type that all its values have unless they are null. */
  public record Column(String name, Type type) {}

  /** The types of values. */
  public enum Type {
    BOOLEAN(Boolean.class),
    INTEGER(Long.class),
    FLOAT(Double.class),
    STRING(String.class),
    DATE(LocalDate.class),
    DATETIME(Instant.class),
    /** An amount in months, days, seconds and nanoseconds, which prints as in ISO 8601. */
    DURATION(TemporalAmount.class),
    LIST(List.class),
    MAP(Map.class),
    NODE(Node.class),
    RELATIONSHIP(Relationship.class),
    PATH(GraphPath.class),
    /**
     * Several types, one that is not known, or a {@code LocalDateTime}, a {@code LocalTime} or an
     * {@code OffsetTime}.
     */
    ANY(Object.class);

    private final Class<?> javaType;

    Type(Class<?> javaType) {
      this.javaType = javaType;
    }

    /** The class that values of this type are instances of. */
    public Class<?> javaType() {
      return javaType;
    }

    static Type of(@Nullable Object value) {
      return value instanceof ZonedDateTime
          ? DATETIME
          : Stream.of(values())
              .filter(any -> any.javaType.isInstance(value))
              .findFirst()
              .orElse(ANY);
    }
  }

  /**
   * A remark on a text that runs, but probably does not say what was meant.
   *
   * @param message for people; its wording may change
   * @param line where the part is, counted from 1
   * @param column the same within that line
   */
  public record Notification(String message, int line, int column) {}

  /**
   * One step of a plan. The operators and their details are for people, and may change.
   *
   * @param depth how many steps this one is nested in, as the steps of a subquery are
   * @param rows the rows that it gave; -1 under {@code EXPLAIN}
   * @param nanos the time that it took; -1 under {@code EXPLAIN}
   */
  public record Step(
      int depth, String operator, String details, double estimatedRows, long rows, long nanos) {}

  /** The values of one row, by position or by the name of their column. */
  public static final class Row extends AbstractList<@Nullable Object> implements RandomAccess {
    private final ResultHeader header;
    private final @Nullable Object[] values;
    private final boolean mayHaveZones;

    Row(ResultHeader header, @Nullable Object[] values, boolean mayHaveZones) {
      this.header = header;
      this.values = values;
      this.mayHaveZones = mayHaveZones;
    }

    /** The value in a column. A datetime is an {@code Instant}, whatever its zone. */
    @Override
    public @Nullable Object get(int column) {
      return mayHaveZones ? Conversion.withoutZones(values[column]) : values[column];
    }

    /**
     * The value in a column.
     *
     * @throws IllegalArgumentException if there is no such column
     */
    public @Nullable Object get(String column) {
      return get(indexOf(column));
    }

    /**
     * The value in a column, as a type. Beside its own class, an integer can be an {@code int} if
     * it fits or a {@code double}; a string an enum constant or a {@code UUID}; a datetime a {@code
     * ZonedDateTime} or an {@code OffsetDateTime}, with its own zone, or a {@code LocalDateTime} in
     * UTC; a duration a {@code Duration} or a {@code Period} if nothing is lost; a list a {@code
     * Set}; and a map, node or relationship a record, a bean or a Kotlin data class, by the names
     * of its members. Null is null, or an empty {@code Optional}, {@code OptionalLong}, {@code
     * OptionalInt} or {@code OptionalDouble}.
     *
     * @throws IllegalArgumentException if there is no such column, or the value does not fit
     */
    @SuppressWarnings("unchecked") // Class.cast refuses the box of a primitive type.
    public <T> @Nullable T get(String column, Class<T> type) {
      return (T) Conversion.convert(values[indexOf(column)], type, () -> "column " + column);
    }

    /**
     * The whole row as a type, by the rules of {@link Cypher#as}.
     *
     * @throws IllegalArgumentException if the columns or a value do not fit
     */
    @SuppressWarnings("unchecked") // Class.cast refuses the box of a primitive type.
    public <T> @Nullable T as(Class<T> type) {
      return (T)
          (type == ZonedRow.class
              ? new ZonedRow(Arrays.asList(values))
              : header.mapperTo(type).map(values, () -> ""));
    }

    private int indexOf(String column) {
      List<String> names = header.program.columns();
      int index = names.indexOf(column);
      if (index < 0) {
        throw new IllegalArgumentException(
            "there is no column " + column + "; the columns are " + String.join(", ", names));
      }
      return index;
    }

    @Override
    public int size() {
      return values.length;
    }

    @JsonValue
    List<@Nullable Object> toJson() {
      return JsonValues.ofAll(Arrays.asList(values));
    }
  }

  private final class Rows extends AbstractList<Row> implements RandomAccess {
    @Override
    public Row get(int index) {
      return new Row(header, rows.get(index), hasZones);
    }

    @Override
    public int size() {
      return rows.size();
    }
  }
}
