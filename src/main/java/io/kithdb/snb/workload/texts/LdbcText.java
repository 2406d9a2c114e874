package io.kithdb.snb.workload.texts;

import io.kithdb.cypher.Conventions;
import io.kithdb.cypher.Cypher;
import io.kithdb.format.csv.Dates;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.DataException;
import io.kithdb.graph.Query;
import io.kithdb.schema.RecordShape;
import io.kithdb.snb.workload.catalog.QueryType;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;

/** The prepared text of one read, which takes its parameters from the built-in query. */
public final class LdbcText {
  private final Path file;
  private final boolean interactive;
  private final Cypher text;
  private final BuiltInResult result;

  LdbcText(QueryType type, Path file) {
    this.file = file;
    this.interactive = !type.name().startsWith("bi-");
    try {
      this.text =
          Cypher.of(TextFile.read(file), interactive ? Conventions.INTERACTIVE : Conventions.BI);
    } catch (CypherException e) {
      throw failure(e);
    }
    this.result = new BuiltInResult(type, file);
    if (text.columns().size() != type.columns().size()) {
      throw new DataException(
          file.toString(),
          "found the columns "
              + String.join(", ", text.columns())
              + ", expected as many as in "
              + String.join(", ", type.columns()));
    }
  }

  /** The prepared text, without parameters. */
  public Cypher cypher() {
    return text;
  }

  /**
   * The parameters as LDBC's drivers bind them. A day is its first instant: a datetime in BI, and
   * epoch milliseconds in Interactive, where a duration in days also gives an {@code endDate}.
   */
  public Map<String, Object> parametersOf(Query<?> builtIn) {
    Map<String, Object> parameters = new HashMap<>();
    Iterator<Object> values = RecordShape.valuesOf(builtIn).iterator();
    for (String name : RecordShape.of(builtIn.getClass()).names()) {
      Object value = values.next();
      if (value instanceof LocalDate day) {
        long millis = day.toEpochDay() * Dates.DAY;
        value = interactive ? millis : Instant.ofEpochMilli(millis);
      }
      parameters.put(name, value);
    }
    if (parameters.get("durationDays") instanceof Integer days
        && parameters.get("startDate") instanceof Long start) {
      parameters.put("endDate", start + days * Dates.DAY);
    }
    return parameters;
  }

  @SuppressWarnings("unchecked") // The result is built from the query's declared result type.
  <R> Query<R> standInFor(Query<R> builtIn) {
    Cypher bound = text.with(parametersOf(builtIn));
    return graph -> {
      try {
        return (R) result.of(bound.run(graph).rows());
      } catch (CypherException e) {
        throw failure(e);
      }
    };
  }

  /** Keeps the cause and its place. The excerpt with the caret would not fit a one-line report. */
  private DataException failure(CypherException e) {
    return new DataException(
        file.toString(), String.valueOf(e.getMessage()).lines().findFirst().orElse(""), e);
  }
}
