package io.kithdb.bench.peer;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.Kith;
import io.kithdb.bench.data.Renaming;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Folders;
import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.NamedTable;
import io.kithdb.graph.Organisations;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Places;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/**
 * The graph that LDBC's Cypher texts assume, as a Neo4j store. It is copied through the graph's
 * Java interfaces, so a fault in the model of KithDB's own Cypher cannot hide in both.
 */
public record LdbcModel(Graph graph, Neo4jImport files, boolean interactive) {
  /** The labels whose ids are unique, and the other indexes, in LDBC's BI implementation. */
  private static final String KEYED =
      "City Comment Country Forum Message Organisation Person Post Tag";

  private static final String INDEXED =
      "Country.name Person.firstName Tag.name TagClass.name "
          + "Message.creationDate Post.creationDate Forum.creationDate";

  /** The store for a data set, which is built from its graph once and kept. */
  public static Path store(Kith source, Path data, boolean interactive) {
    return Folders.derived(
        interactive ? "neo4j-ldbc-interactive" : "neo4j-ldbc-bi",
        data,
        home -> {
          Neo4jImport.copy(
              source, home, (graph, files) -> new LdbcModel(graph, files, interactive).copy());
          try (Neo4jStore store = new Neo4jStore(home)) {
            store.execute(indexes());
          }
        });
  }

  /**
   * The same graph as CSV files under {@linkplain Renaming other names}, which are written once and
   * kept in a folder.
   */
  public static CsvGraph renamedFiles(Workload workload, Path parent) {
    return new CsvGraph(
        Folders.derived(
            parent,
            workload.data(),
            folder -> {
              try (Kith source = workload.load()) {
                Neo4jImport.write(
                    source,
                    folder,
                    Renaming::ofNames,
                    (graph, files) -> new LdbcModel(graph, files, false).copy());
              }
            }));
  }

  private static List<String> indexes() {
    List<String> statements = new ArrayList<>();
    for (String label : KEYED.split(" ", -1)) {
      statements.add("CREATE CONSTRAINT FOR (n:" + label + ") REQUIRE n.id IS UNIQUE");
    }
    for (String index : INDEXED.split(" ", -1)) {
      statements.add("CREATE INDEX FOR (n:" + index.replace(".", ") ON n."));
    }
    statements.add("CREATE INDEX FOR ()-[k:KNOWS]-() ON k.creationDate");
    statements.add("CALL db.awaitIndexes(1200)");
    return statements;
  }

  private void copy() {
    copyNodes();
    copyRelationships();
  }

  private void copyNodes() {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    Forums forums = graph.forums();
    named(graph.places(), row -> "Place;" + label(graph.places().type(row)));
    named(graph.organisations(), row -> "Organisation;" + label(graph.organisations().type(row)));
    named(graph.tagClasses(), row -> "TagClass");
    named(graph.tags(), row -> "Tag");
    files.nodes(
        forums,
        row -> "Forum",
        "title," + timeColumn("creationDate"),
        row -> List.of(forums.title(row), time(forums.creationDate(row))));
    files.nodes(
        persons,
        row -> "Person",
        "firstName,lastName,gender,locationIP,browserUsed,email:string[],speaks:string[],"
            + (interactive ? "birthday:long," : "birthday:date,")
            + timeColumn("creationDate"),
        row ->
            List.of(
                persons.firstName(row),
                persons.lastName(row),
                persons.gender(row),
                persons.locationIp(row),
                persons.browserUsed(row),
                persons.emails(row),
                persons.languages(row),
                interactive ? Peer.plain(persons.birthday(row)) : persons.birthday(row),
                time(persons.creationDate(row))));
    files.nodes(
        messages,
        row -> messages.isComment(row) ? "Message;Comment" : "Message;Post",
        "content,imageFile,language,length:long,locationIP,browserUsed,"
            + timeColumn("creationDate"),
        row ->
            List.of(
                messages.content(row),
                messages.imageFile(row),
                messages.isComment(row) ? "" : messages.language(row),
                messages.length(row),
                messages.locationIp(row),
                messages.browserUsed(row),
                time(messages.creationDate(row))));
  }

  private void copyRelationships() {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    Forums forums = graph.forums();
    Places places = graph.places();
    Organisations organisations = graph.organisations();
    files.key(places, "IS_PART_OF", places, places::parent);
    files.key(organisations, "IS_LOCATED_IN", places, organisations::place);
    files.key(persons, "IS_LOCATED_IN", places, persons::city);
    files.key(messages, "IS_LOCATED_IN", places, messages::country);
    files.key(graph.tagClasses(), "IS_SUBCLASS_OF", graph.tagClasses(), graph.tagClasses()::parent);
    files.key(graph.tags(), "HAS_TYPE", graph.tagClasses(), graph.tags()::tagClass);
    files.key(forums, "HAS_MODERATOR", persons, forums::moderator);
    files.key(messages, "HAS_CREATOR", persons, messages::creator);
    files.key(messages, "REPLY_OF", messages, messages::parent);
    files.edges(messages, "HAS_TAG", graph.tags(), messages::tags);
    files.edges(forums, "HAS_TAG", graph.tags(), forums::tags);
    files.edges(persons, "HAS_INTEREST", graph.tags(), persons::interests);
    files.affiliations("STUDY_AT", persons::universities, "classYear:long");
    files.affiliations("WORK_AT", persons::companies, "workFrom:long");
    String created = timeColumn("creationDate");
    files.dated(persons, "KNOWS", persons, persons::friends, created, this::time);
    Neo4jImport back = files.reversed();
    back.key(
        messages,
        "CONTAINER_OF",
        forums,
        row -> messages.isComment(row) ? NONE : messages.forum(row));
    back.dated(messages, "LIKES", persons, messages::likers, created, this::time);
    String joined = interactive ? timeColumn("joinDate") : created;
    back.dated(persons, "HAS_MEMBER", forums, persons::memberships, joined, this::time);
  }

  private void named(NamedTable table, IntFunction<String> labels) {
    files.nodes(table, labels, "name,url", row -> List.of(table.name(row), table.url(row)));
  }

  private String timeColumn(String name) {
    return name + (interactive ? ":long" : ":datetime");
  }

  private Object time(long millis) {
    return interactive ? millis : Instant.ofEpochMilli(millis);
  }

  private static String label(Enum<?> kind) {
    return kind.name().charAt(0) + kind.name().substring(1).toLowerCase(Locale.ROOT);
  }
}
