package io.kithdb.bench.peer;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.Kith;
import io.kithdb.bench.harness.Folders;
import io.kithdb.graph.Affiliations;
import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import io.kithdb.snb.workload.catalog.Values;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Copies a graph into a new Neo4j store, through CSV files and its importer. This is not timed. */
final class Neo4jImport {
  private final Graph graph;
  private final Path folder;
  private final List<Table> idSpaces;
  private final List<String> arguments;
  private final UnaryOperator<String> names;
  private final boolean reversed;

  private Neo4jImport(Graph graph, Path folder, UnaryOperator<String> names) {
    this.names = names;
    this.graph = graph;
    this.folder = folder;
    this.idSpaces = new ArrayList<>();
    this.arguments = new ArrayList<>();
    this.reversed = false;
  }

  private Neo4jImport(Neo4jImport other) {
    this.names = other.names;
    this.graph = other.graph;
    this.folder = other.folder;
    this.idSpaces = other.idSpaces;
    this.arguments = other.arguments;
    this.reversed = !other.reversed;
  }

  /** Makes the store in a folder. The model calls this class for each kind of node and edge. */
  static void copy(Kith source, Path home, BiConsumer<Graph, Neo4jImport> model)
      throws IOException {
    try (Folders.Scratch scratch = Folders.scratch()) {
      write(source, scratch.path(), UnaryOperator.identity(), model);
      Neo4jAdmin.importFiles(scratch.path(), home, "--id-type=integer", "--multiline-fields=true");
    }
  }

  /**
   * Only writes the files, with a function applied to each type, list of labels and list of
   * headings.
   */
  static void write(
      Kith source, Path folder, UnaryOperator<String> names, BiConsumer<Graph, Neo4jImport> model)
      throws IOException {
    List<String> arguments =
        source.query(
            graph -> {
              Neo4jImport files = new Neo4jImport(graph, folder, names);
              model.accept(graph, files);
              return files.arguments;
            });
    Files.write(folder.resolve(Neo4jAdmin.ARGUMENTS), arguments);
  }

  /** The same import, whose relationships point from the targets to the table that lists them. */
  Neo4jImport reversed() {
    return new Neo4jImport(this);
  }

  void nodes(
      Table table,
      IntFunction<String> labels,
      String header,
      IntFunction<List<Object>> properties) {
    idSpaces.add(table);
    Map<String, String> renamed = new HashMap<>();
    file(
        "--nodes=",
        ":ID" + space(table) + ",:LABEL," + names.apply("id:long," + header),
        table,
        (row, out) ->
            out.println(
                table.id(row)
                    + ","
                    + renamed.computeIfAbsent(labels.apply(row), names)
                    + ","
                    + table.id(row)
                    + properties.apply(row).stream()
                        .map(Neo4jImport::field)
                        .collect(Collectors.joining(",", ",", ""))));
  }

  void key(Table from, String type, Table to, IntUnaryOperator target) {
    relationships(
        from,
        type,
        to,
        "",
        (row, out) -> {
          if (target.applyAsInt(row) != NONE) {
            out.println(ends(from.id(row), to.id(target.applyAsInt(row))));
          }
        });
  }

  void edges(Table from, String type, Table to, IntFunction<Rows> targets) {
    relationships(
        from,
        type,
        to,
        "",
        (row, out) ->
            Arrays.stream(targets.apply(row).toArray())
                .forEach(target -> out.println(ends(from.id(row), to.id(target)))));
  }

  /** A friendship, the one edge within a table, is stored once, from the smaller id. */
  void dated(
      Table from,
      String type,
      Table to,
      IntFunction<DatedRows> targets,
      String column,
      LongFunction<Object> date) {
    relationships(
        from,
        type,
        to,
        "," + column,
        (row, out) -> {
          DatedRows list = targets.apply(row);
          for (int i = 0; i < list.size(); i++) {
            if (from != to || from.id(row) < to.id(list.get(i))) {
              out.println(ends(from.id(row), to.id(list.get(i))) + "," + date.apply(list.date(i)));
            }
          }
        });
  }

  void affiliations(String type, IntFunction<Affiliations> targets, String column) {
    relationships(
        graph.persons(),
        type,
        graph.organisations(),
        "," + column,
        (row, out) -> {
          Affiliations list = targets.apply(row);
          for (int i = 0; i < list.size(); i++) {
            out.println(
                ends(graph.persons().id(row), graph.organisations().id(list.get(i)))
                    + ","
                    + list.year(i));
          }
        });
  }

  private void relationships(
      Table from,
      String type,
      Table to,
      String properties,
      BiConsumer<Integer, PrintWriter> lines) {
    file(
        "--relationships=" + names.apply(type) + "=",
        ":START_ID"
            + space(reversed ? to : from)
            + ",:END_ID"
            + space(reversed ? from : to)
            + names.apply(properties),
        from,
        lines);
  }

  /**
   * Writes the lines of each row of a table, and gives the file to one of the importer's options.
   */
  private void file(
      String option, String header, Table table, BiConsumer<Integer, PrintWriter> lines) {
    Path file = folder.resolve(arguments.size() + ".csv");
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
      out.println(header);
      table.forEach(row -> lines.accept(row, out));
      if (out.checkError()) {
        throw new IOException("cannot write " + file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    arguments.add(option + file.getFileName());
  }

  private String ends(long listing, long target) {
    return reversed ? target + "," + listing : listing + "," + target;
  }

  /** Ids are unique only within a table. */
  private String space(Table table) {
    return "(table" + idSpaces.indexOf(table) + ")";
  }

  /** An empty list or text leaves its property out. */
  private static String field(Object value) {
    return value instanceof Number
        ? value.toString()
        : value.equals(List.of()) || value.equals("")
            ? ""
            : '"' + Values.text(value).replace("\"", "\"\"") + '"';
  }
}
