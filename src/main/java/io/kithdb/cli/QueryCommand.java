package io.kithdb.cli;

import io.kithdb.format.csv.Records;
import io.kithdb.frontend.Assignments;
import io.kithdb.frontend.CsvOutput;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.snb.workload.catalog.Values;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Runs one query. */
@Command(name = "query", description = "Run one query and print its rows.")
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class QueryCommand extends EngineCommand {
  @Parameters(
      index = "1",
      paramLabel = "QUERY",
      completionCandidates = QueryNames.class,
      description = "A name such as bi-2, bi-8-draft, is-3 or ic-1.")
  String name;

  @Parameters(
      index = "2..*",
      paramLabel = "NAME=VALUE",
      description =
          "The parameters that 'kith queries' lists. Semicolons separate the items of a list.")
  List<String> arguments = new ArrayList<>();

  @Mixin ResultOptions options;

  @Override
  public Integer call() {
    QueryType type = Catalog.find(name);
    Query<?> query = type.create(Assignments.forBuiltIn(type, arguments));
    Duration timeout = options.timeout();
    if (backend != null) {
      backend.requireAnswerable(query);
    }
    try (Engine engine = engine(until)) {
      engine.hints(query).forEach(hint -> err().println("hint: " + Records.printable(hint)));
      long start = System.nanoTime();
      Object result = engine.query(query, timeout);
      String time = millisSince(start);
      List<List<Object>> rows = QueryType.rows(result);
      err().flush();
      switch (options.format) {
        case CSV -> {
          CsvOutput csv = new CsvOutput(out(), type.columns(), Values::text, !options.unguarded);
          rows.forEach(csv::add);
          csv.finish();
        }
        case JSONL -> Values.json(type, result, false).forEach(row -> out().print(row + "\n"));
        case JSON -> out().println(Values.json(type, result, false).toPrettyString());
        default -> TablePrinter.print(out(), type.columns(), rows);
      }
      out().flush();
      err().println(rows.size() + (rows.size() == 1 ? " row in " : " rows in ") + time);
    }
    return 0;
  }

  @Override
  String snbUser() {
    return "the built-in query " + name;
  }

  static final class QueryNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Catalog.ALL.stream().map(QueryType::name).iterator();
    }
  }
}
