package io.kithdb.cli.shell;

import io.kithdb.frontend.Assignments;
import io.kithdb.frontend.Notation;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.NameHints;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.snb.workload.catalog.Values;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The built-in queries in the shell. */
final class BuiltIns {
  private BuiltIns() {}

  static void list(Printer printer) {
    printer.rows(
        List.of("query", "class", "parameters"),
        Catalog.ALL.stream()
            .map(
                type ->
                    List.of(
                        type.name(),
                        type.type().getSimpleName(),
                        String.join(" ", type.signature())))
            .toList());
  }

  /** Runs "NAME NAME=VALUE...". A parameter that is left out is the session's of that name. */
  static void run(Session session, String line) {
    String[] parts = line.split("\\s+", 2);
    QueryType type = Catalog.find(parts[0]);
    session.schema().requireSnb(type);
    Map<String, String> values =
        new LinkedHashMap<>(
            Assignments.forBuiltIn(type, Words.assignments(parts.length < 2 ? "" : parts[1])));
    values.replaceAll((name, value) -> Words.unquoted(value));
    session
        .parameters()
        .forEach(
            (name, given) -> {
              Object value = given instanceof ZonedDateTime time ? time.toInstant() : given;
              if (value != null && type.hasParameter(name)) {
                values.putIfAbsent(
                    name, value instanceof List ? Values.text(value) : Notation.cell(value));
              }
            });
    Query<?> query = type.create(values);
    Printer printer = session.printer();
    session
        .transaction()
        .peek(new NameHints(query))
        .forEach(hint -> printer.remark("hint: " + hint));
    long start = System.nanoTime();
    Object result = session.transaction().run(query, session.settings().timeout());
    long nanos = System.nanoTime() - start;
    List<List<Object>> rows = QueryType.cypherRows(result);
    printer.rows(type.columns(), rows);
    printer.timing(rows.size(), nanos);
  }
}
