package io.kithdb.snb.workload.catalog;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.procedure.Invocation;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.engine.procedure.ProcedureSignature;
import io.kithdb.format.csv.Dates;
import io.kithdb.graph.Query;
import io.kithdb.schema.RecordShape;
import io.kithdb.snb.view.GraphView;
import io.kithdb.value.JavaValues;
import io.kithdb.value.Kind;
import io.kithdb.value.TypeSet;
import io.kithdb.value.ValueException;
import java.lang.reflect.RecordComponent;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Map;

/**
 * A built-in query as a procedure: {@code snb.bi2} for bi-2, and {@code snb.bi8Draft} for
 * bi-8-draft. A date or a time may also be given in epoch milliseconds, and is returned so under
 * Interactive's conventions.
 */
public final class QueryProcedure implements Procedure {
  private static final Map<Class<?>, Kind> KINDS =
      Map.of(
          long.class,
          Kind.INTEGER,
          int.class,
          Kind.INTEGER,
          String.class,
          Kind.STRING,
          List.class,
          Kind.LIST,
          LocalDate.class,
          Kind.DATE,
          Instant.class,
          Kind.DATETIME);

  private final QueryType type;
  private final ProcedureSignature signature;

  public QueryProcedure(QueryType type) {
    this.type = type;
    ProcedureSignature made =
        ProcedureSignature.of(
            "snb." + type.name().replace("-draft", "Draft").replace("-", ""),
            "Runs the built-in query " + type.name() + ", " + type.type().getSimpleName() + ".");
    for (RecordComponent parameter : type.parameters()) {
      Kind kind = requireNonNull(KINDS.get(parameter.getType()));
      made =
          made.argument(
              parameter.getName(),
              kind == Kind.LIST
                  ? TypeSet.of(Kind.STRING).listed()
                  : kind.hasDate()
                      ? TypeSet.of(Kind.DATE)
                          .or(TypeSet.of(Kind.DATETIME))
                          .or(TypeSet.of(Kind.INTEGER))
                      : TypeSet.of(kind));
    }
    for (String column : type.columns()) {
      made = made.output(column, TypeSet.ANY);
    }
    this.signature = made;
  }

  @Override
  public ProcedureSignature signature() {
    return signature;
  }

  @Override
  public double estimateRows(StoredGraph graph) {
    return 20;
  }

  @Override
  public void call(Invocation call) {
    StoredGraph graph = call.graph();
    boolean inMillis = graph.model().isInteractive();
    Object result = query(call).run(GraphView.of(graph.version(), graph.views().workers()));
    for (List<Object> row : QueryType.cypherRows(result)) {
      if (!call.emitRow(
          row.stream()
              .map(value -> JavaValues.exactly(inMillis ? inMillis(value) : value))
              .toArray())) {
        return;
      }
    }
  }

  private Query<?> query(Invocation call) {
    try {
      return type.type()
          .cast(
              RecordShape.of(type.type())
                  .create(
                      parameter ->
                          fit(
                              requireNonNull(call.argument(type.parameters().indexOf(parameter))),
                              parameter.getType())));
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      throw new ValueException(signature.name() + " refuses its arguments: " + e.getMessage(), e);
    }
  }

  private static Object fit(Object value, Class<?> target) {
    if (target == int.class) {
      return Math.toIntExact((Long) value);
    } else if (target != Instant.class && target != LocalDate.class) {
      return value;
    }
    Instant time =
        value instanceof Long millis
            ? Instant.ofEpochMilli(millis)
            : value instanceof LocalDate day
                ? day.atStartOfDay().toInstant(ZoneOffset.UTC)
                : Instant.from((Temporal) value);
    if (target == LocalDate.class && time.toEpochMilli() % Dates.DAY != 0) {
      throw new IllegalArgumentException(
          "found " + time + ", expected a date or a time of 00:00 UTC");
    }
    return target == Instant.class ? time : LocalDate.ofInstant(time, ZoneOffset.UTC);
  }

  /** Only whole columns of the built-in queries are times. */
  private static Object inMillis(Object value) {
    if (value instanceof LocalDate day) {
      return day.toEpochDay() * Dates.DAY;
    }
    return value instanceof Instant time ? (Object) time.toEpochMilli() : value;
  }
}
