package io.kithdb.bench;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.Kith;
import io.kithdb.catalog.Values;
import io.kithdb.graph.Affiliations;
import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.NamedTable;
import io.kithdb.graph.Persons;
import io.kithdb.graph.PlaceType;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.neo4j.cli.AdminTool;
import org.neo4j.cli.ExecutionContext;
import org.neo4j.io.fs.DefaultFileSystemAbstraction;

/** Copies a graph into a new Neo4j store, through CSV files and its importer. This is not timed. */
final class Neo4jImport {
  private final Graph graph;
  private final Path folder;
  private final List<Table> idSpaces = new ArrayList<>();
  private final List<String> arguments =
      new ArrayList<>(
          List.of(
              "database",
              "import",
              "full",
              "neo4j",
              "--id-type=integer",
              "--multiline-fields=true",
              "--max-off-heap-memory=2g"));

  private Neo4jImport(Graph graph, Path folder) {
    this.graph = graph;
    this.folder = folder;
    arguments.add("--report-file=" + folder.resolve("report"));
  }

  static void copy(Kith source, Path home) throws IOException {
    try (Folders.Scratch scratch = Folders.scratch()) {
      String[] arguments =
          source.query(graph -> new Neo4jImport(graph, scratch.path()).writeFiles());
      PrintStream silence = new PrintStream(OutputStream.nullOutputStream());
      int status =
          AdminTool.execute(
              new ExecutionContext(
                  home, scratch.path(), silence, System.err, new DefaultFileSystemAbstraction()),
              arguments);
      if (status != 0) {
        throw new IOException("Neo4j's importer ended with status " + status);
      }
    }
  }

  /** Returns the importer's arguments. */
  private String[] writeFiles() {
    copyNodes();
    copyEdges();
    return arguments.toArray(String[]::new);
  }

  private void copyNodes() {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    Forums forums = graph.forums();
    named(
        graph.places(),
        row -> graph.places().type(row) == PlaceType.COUNTRY ? "Place;Country" : "Place");
    named(graph.organisations(), row -> "Organisation");
    named(graph.tagClasses(), row -> "TagClass");
    named(graph.tags(), row -> "Tag");
    nodes(
        forums,
        row -> "Forum",
        "title,created:long",
        row -> List.of(forums.title(row), forums.creationDate(row)));
    nodes(
        persons,
        row -> "Person",
        "firstName,lastName,gender,birthday:long,created:long,ip,browser,emails:string[],languages:string[]",
        row ->
            List.of(
                persons.firstName(row),
                persons.lastName(row),
                persons.gender(row),
                Peer.plain(persons.birthday(row)),
                persons.creationDate(row),
                persons.locationIp(row),
                persons.browserUsed(row),
                persons.emails(row),
                persons.languages(row)));
    nodes(
        messages,
        row -> messages.isComment(row) ? "Message;Comment" : "Message;Post",
        "created:long,text,length:int,ip,browser",
        row ->
            List.of(
                messages.creationDate(row),
                messages.text(row),
                messages.length(row),
                messages.locationIp(row),
                messages.browserUsed(row)));
  }

  private void copyEdges() {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    key(graph.places(), "PART_OF", graph.places(), graph.places()::parent);
    key(graph.organisations(), "LOCATED_IN", graph.places(), graph.organisations()::place);
    key(graph.tagClasses(), "SUBCLASS_OF", graph.tagClasses(), graph.tagClasses()::parent);
    key(graph.tags(), "OF_CLASS", graph.tagClasses(), graph.tags()::tagClass);
    key(persons, "LIVES_IN", graph.places(), persons::city);
    key(graph.forums(), "MODERATED_BY", persons, graph.forums()::moderator);
    key(
        messages,
        "POSTED_BY",
        persons,
        row -> messages.isComment(row) ? NONE : messages.creator(row));
    key(
        messages,
        "COMMENTED_BY",
        persons,
        row -> messages.isComment(row) ? messages.creator(row) : NONE);
    key(messages, "WRITTEN_IN", graph.places(), messages::country);
    key(messages, "REPLY_OF", messages, messages::parent);
    key(
        messages,
        "POSTED_IN",
        graph.forums(),
        row -> messages.isComment(row) ? NONE : messages.forum(row));
    edges(messages, "TAGGED", graph.tags(), messages::tags);
    edges(graph.forums(), "ABOUT", graph.tags(), graph.forums()::tags);
    edges(persons, "INTERESTED_IN", graph.tags(), persons::interests);
    dated(persons, "KNOWS", persons, persons::friends);
    dated(persons, "MEMBER_OF", graph.forums(), persons::memberships);
    dated(messages, "LIKED_BY", persons, messages::likers);
    affiliations("STUDIED_AT", persons::universities);
    affiliations("WORKS_AT", persons::companies);
  }

  private void named(NamedTable table, IntFunction<String> labels) {
    nodes(table, labels, "name", row -> List.of(table.name(row)));
  }

  private void nodes(
      Table table,
      IntFunction<String> labels,
      String header,
      IntFunction<List<Object>> properties) {
    idSpaces.add(table);
    file(
        "--nodes=",
        "id:ID" + space(table) + ",:LABEL," + header,
        table,
        (row, out) ->
            out.println(
                table.id(row)
                    + ","
                    + labels.apply(row)
                    + properties.apply(row).stream()
                        .map(Neo4jImport::field)
                        .collect(Collectors.joining(",", ",", ""))));
  }

  private void key(Table from, String type, Table to, IntUnaryOperator target) {
    relationships(
        from,
        type,
        to,
        "",
        (row, out) -> {
          if (target.applyAsInt(row) != NONE) {
            out.println(from.id(row) + "," + to.id(target.applyAsInt(row)));
          }
        });
  }

  private void edges(Table from, String type, Table to, IntFunction<Rows> targets) {
    relationships(
        from,
        type,
        to,
        "",
        (row, out) ->
            Arrays.stream(targets.apply(row).toArray())
                .forEach(target -> out.println(from.id(row) + "," + to.id(target))));
  }

  /** A friendship, the one edge within a table, is stored once and matched in either direction. */
  private void dated(Table from, String type, Table to, IntFunction<DatedRows> targets) {
    relationships(
        from,
        type,
        to,
        ",created:long",
        (row, out) -> {
          DatedRows list = targets.apply(row);
          for (int i = 0; i < list.size(); i++) {
            if (from != to || row < list.get(i)) {
              out.println(from.id(row) + "," + to.id(list.get(i)) + "," + list.date(i));
            }
          }
        });
  }

  private void affiliations(String type, IntFunction<Affiliations> targets) {
    relationships(
        graph.persons(),
        type,
        graph.organisations(),
        ",year:int",
        (row, out) -> {
          Affiliations list = targets.apply(row);
          for (int i = 0; i < list.size(); i++) {
            out.println(
                graph.persons().id(row)
                    + ","
                    + graph.organisations().id(list.get(i))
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
        "--relationships=" + type + "=",
        ":START_ID" + space(from) + ",:END_ID" + space(to) + properties,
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
    arguments.add(option + file);
  }

  /** Ids are unique only within a table. */
  private String space(Table table) {
    return "(table" + idSpaces.indexOf(table) + ")";
  }

  /** An empty list leaves its property out. */
  private static String field(Object value) {
    return value instanceof Number
        ? value.toString()
        : value.equals(List.of()) ? "" : '"' + Values.text(value).replace("\"", "\"\"") + '"';
  }
}
