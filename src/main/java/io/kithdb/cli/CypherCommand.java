package io.kithdb.cli;

import io.kithdb.Kith;
import io.kithdb.bulk.export.AdminFiles;
import io.kithdb.cli.shell.Format;
import io.kithdb.cli.shell.Printer;
import io.kithdb.cli.shell.Settings;
import io.kithdb.cypher.Cypher;
import io.kithdb.format.csv.Records;
import io.kithdb.frontend.Assignments;
import io.kithdb.graph.CypherException;
import io.kithdb.snb.workload.texts.TextFile;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Runs one Cypher text. The text and its parameters are checked before the data is loaded, and so
 * are its names if the data can only be SNB's.
 */
@Command(name = "cypher", description = "Run one Cypher statement and print its rows.")
final class CypherCommand extends LanguageCommand {
  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "TEXT",
      description = "The query, unless --file is given.")
  @Nullable String first;

  @Parameters(
      index = "2..*",
      paramLabel = "NAME=VALUE",
      description =
          "A parameter: a number, a day, a Cypher literal such as ['en','zh'], or else a string."
              + " NAME:STRING=VALUE is always a string.")
  List<String> arguments = new ArrayList<>();

  @Option(names = "--file", paramLabel = "FILE", description = "A file that holds the query.")
  @Nullable Path file;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description =
          "Write the rows to a new file, whose name ends in .csv, .jsonl, .json or .parquet.")
  @Nullable Path output;

  @Override
  public Integer call() {
    Settings settings = settings();
    Printer printer = printer(settings);
    try {
      String text = text();
      Cypher checked = settings.prepare(text, !writes && canOnlyBeSnb());
      Map<String, @Nullable Object> values = valuesFor(checked, settings);
      Function<Kith, Cypher> query = db -> Assignments.bind(settings.prepare(text, db), values);
      if (output != null) {
        writeFile(output, checked.columns(), query, printer);
        return 0;
      }
      try (Kith db = open()) {
        printer.run(db, query.apply(db));
      }
      return 0;
    } catch (CypherException e) {
      printer.failure("kith: ", e);
      return Main.FAILED;
    }
  }

  /** The file is checked before the data is loaded, and appears only if the query ends well. */
  private void writeFile(
      Path path, List<String> columns, Function<Kith, Cypher> query, Printer printer) {
    if (columns.isEmpty()) {
      throw new IllegalArgumentException(
          "the statement returns no columns, so --output has nothing to write");
    }
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    if (options.format != Format.TABLE
        && (name.endsWith(".parquet") || formatOf(name) != options.format)) {
      throw new IllegalArgumentException(
          "--format names another format than the ending of " + path + "; leave it out");
    }
    if (name.endsWith(".parquet")) {
      try (ParquetOutput rows = new ParquetOutput(path, columns);
          Kith db = open()) {
        Cypher bound = query.apply(db);
        rows.expect(printer.settings().columnTypes(bound, db));
        if (printer.run(db, bound, rows, out())) {
          rows.publish();
        }
      }
      return;
    }
    Format format = formatOf(name);
    try (LineOutput text = new LineOutput(path, out());
        Kith db = open()) {
      if (printer.run(
          db,
          query.apply(db),
          printer.display().open(new PrintWriter(text), format, columns, 0),
          out())) {
        text.finish();
      }
    }
  }

  /**
   * Only loading tells what is in a database, an archive, extra columns, or an export of more than
   * SNB's schema.
   */
  private boolean canOnlyBeSnb() {
    return !isDatabase()
        && !keepsExtraColumns
        && !Files.isRegularFile(data)
        && !Files.exists(data.resolve(AdminFiles.ARGUMENTS))
        && AdminFiles.additionsAround(data).isEmpty();
  }

  private Format formatOf(String fileName) {
    return switch (fileName.substring(fileName.lastIndexOf('.') + 1)) {
      case "csv" -> Format.CSV;
      case "jsonl", "ndjson" -> Format.JSONL;
      case "json" -> Format.JSON;
      default -> {
        if (options.format == Format.TABLE) {
          throw new IllegalArgumentException(
              "the name after --output must end in .csv, .jsonl, .json or .parquet; or add --format");
        }
        yield options.format;
      }
    };
  }

  private String text() {
    if (file != null) {
      return TextFile.read(file);
    } else if (first == null) {
      throw new IllegalArgumentException(
          "give a query as TEXT, or with --file FILE; the first argument is DATA");
    } else if (first.matches("\\S+\\.(cypher|cql|cyp)")) {
      throw new IllegalArgumentException("to run the query in a file, write --file " + first);
    }
    return first;
  }

  private Map<String, @Nullable Object> valuesFor(Cypher query, Settings settings) {
    List<String> given = new ArrayList<>(arguments);
    if (file != null && first != null) {
      given.add(0, first);
    }
    Map<String, @Nullable Object> values;
    try (Kith nothing = Kith.builder().threads(1).empty()) {
      values = settings.assignments(nothing).parseAll(given);
    }
    for (String name : values.keySet()) {
      if (!query.parameters().contains(name)) {
        err().println("hint: the query has no parameter $" + Records.printable(name));
      }
    }
    for (String name : query.parameters()) {
      if (!values.containsKey(name) && !Settings.onlyExplains(query)) {
        throw new IllegalArgumentException(
            "the query needs the parameter $" + name + "; add " + name + "=VALUE");
      }
    }
    return values;
  }
}
