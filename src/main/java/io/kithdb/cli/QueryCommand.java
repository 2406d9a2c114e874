package io.kithdb.cli;

import io.kithdb.Kith;
import io.kithdb.catalog.Catalog;
import io.kithdb.catalog.QueryType;
import io.kithdb.catalog.Values;
import io.kithdb.csv.Records;
import io.kithdb.graph.Query;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs one query. */
@Command(name = "query", description = "Run one query and print its rows.")
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class QueryCommand extends DataCommand {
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

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv or json.")
  Format format = Format.TABLE;

  @Option(
      names = "--no-formula-guard",
      description = "In CSV, put no apostrophe before text that a spreadsheet would run.")
  boolean unguarded;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Stop the query after this long.")
  double timeoutSeconds = Double.POSITIVE_INFINITY;

  @Override
  public Integer call() {
    QueryType type = Catalog.find(name);
    Query<?> query = type.create(values(type));
    if (!(timeoutSeconds >= 0)) {
      throw new IllegalArgumentException("--timeout must not be negative: " + timeoutSeconds);
    }
    try (Kith db = load()) {
      db.query(new NameHints(query))
          .forEach(hint -> err().println("hint: " + Records.printable(hint)));
      long start = System.nanoTime();
      Object result = db.query(query, Duration.ofNanos((long) (timeoutSeconds * 1e9)));
      String time = millisSince(start);
      List<List<Object>> rows = QueryType.rows(result);
      err().flush();
      switch (format) {
        case CSV -> CsvOutput.print(out(), type.columns(), rows, !unguarded);
        case JSON -> out().println(Values.json(type, result, false).toPrettyString());
        default -> TextTable.print(out(), type.columns(), rows);
      }
      out().flush();
      err().println(rows.size() + (rows.size() == 1 ? " row in " : " rows in ") + time);
    }
    return 0;
  }

  private Map<String, String> values(QueryType type) {
    Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String argument : arguments) {
      int equals = argument.indexOf('=');
      if (equals < 0 || !type.hasParameter(argument.substring(0, equals))) {
        throw new IllegalArgumentException(
            "found "
                + Records.show(argument)
                + ", expected NAME=VALUE; "
                + type.name()
                + " takes "
                + String.join(" ", type.signature()));
      }
      if (values.put(argument.substring(0, equals), argument.substring(equals + 1)) != null) {
        throw new IllegalArgumentException(argument.substring(0, equals) + " is given twice");
      }
    }
    return values;
  }

  enum Format {
    TABLE,
    CSV,
    JSON;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static final class QueryNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Catalog.ALL.stream().map(QueryType::name).iterator();
    }
  }
}
