package io.kithdb.bench;

import static io.kithdb.graph.Table.NONE;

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
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/** Copies a graph into Neo4j. This is not timed. */
final class Neo4jCopy {
  private static final int WRITES_IN_TRANSACTION = 20_000;

  private final Graph graph;
  private final GraphDatabaseService database;
  private final Map<Table, String[]> elementIds = new HashMap<>();
  private Transaction transaction;
  private long writes;

  Neo4jCopy(Graph graph, GraphDatabaseService database) {
    this.graph = graph;
    this.database = database;
    this.transaction = database.beginTx();
  }

  /** Returns the number of nodes and relationships. */
  long copy() {
    copyNodes();
    copyEdges();
    transaction.commit();
    return writes;
  }

  private void copyNodes() {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    Forums forums = graph.forums();
    named(
        graph.places(),
        row -> graph.places().type(row) == PlaceType.COUNTRY ? "Place:Country" : "Place");
    named(graph.organisations(), row -> "Organisation");
    named(graph.tagClasses(), row -> "TagClass");
    named(graph.tags(), row -> "Tag");
    nodes(
        forums,
        row -> "Forum",
        row -> Map.of("title", forums.title(row), "created", forums.creationDate(row)));
    nodes(
        persons,
        row -> "Person",
        row ->
            Map.of(
                "firstName",
                persons.firstName(row),
                "lastName",
                persons.lastName(row),
                "gender",
                persons.gender(row),
                "birthday",
                Peer.plain(persons.birthday(row)),
                "created",
                persons.creationDate(row),
                "ip",
                persons.locationIp(row),
                "browser",
                persons.browserUsed(row),
                "emails",
                persons.emails(row).toArray(String[]::new),
                "languages",
                persons.languages(row).toArray(String[]::new)));
    nodes(
        messages,
        row -> messages.isComment(row) ? "Message:Comment" : "Message:Post",
        row ->
            Map.of(
                "created",
                messages.creationDate(row),
                "text",
                messages.text(row),
                "length",
                messages.length(row),
                "ip",
                messages.locationIp(row),
                "browser",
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
    nodes(table, labels, row -> Map.of("name", table.name(row)));
  }

  private void nodes(
      Table table, IntFunction<String> labels, IntFunction<Map<String, Object>> properties) {
    String[] ids = new String[table.rowLimit()];
    table.forEach(
        row -> {
          Node node =
              write()
                  .createNode(
                      Stream.of(labels.apply(row).split(":"))
                          .map(Label::label)
                          .toArray(Label[]::new));
          node.setProperty("id", table.id(row));
          new TreeMap<>(properties.apply(row)).forEach(node::setProperty);
          ids[row] = node.getElementId();
        });
    elementIds.put(table, ids);
  }

  private void key(Table from, String type, Table to, IntUnaryOperator target) {
    from.forEach(
        row -> {
          if (target.applyAsInt(row) != NONE) {
            link(from, row, type, to, target.applyAsInt(row));
          }
        });
  }

  private void edges(Table from, String type, Table to, IntFunction<Rows> targets) {
    from.forEach(
        row ->
            Arrays.stream(targets.apply(row).toArray())
                .forEach(target -> link(from, row, type, to, target)));
  }

  /** A friendship, the one edge within a table, is stored once and matched in either direction. */
  private void dated(Table from, String type, Table to, IntFunction<DatedRows> targets) {
    from.forEach(
        row -> {
          DatedRows list = targets.apply(row);
          for (int i = 0; i < list.size(); i++) {
            if (from != to || row < list.get(i)) {
              link(from, row, type, to, list.get(i)).setProperty("created", list.date(i));
            }
          }
        });
  }

  private void affiliations(String type, IntFunction<Affiliations> targets) {
    graph
        .persons()
        .forEach(
            row -> {
              Affiliations list = targets.apply(row);
              for (int i = 0; i < list.size(); i++) {
                link(graph.persons(), row, type, graph.organisations(), list.get(i))
                    .setProperty("year", list.year(i));
              }
            });
  }

  private Relationship link(Table from, int source, String type, Table to, int target) {
    Transaction current = write();
    return current
        .getNodeByElementId(elementIds.get(from)[source])
        .createRelationshipTo(
            current.getNodeByElementId(elementIds.get(to)[target]),
            RelationshipType.withName(type));
  }

  private Transaction write() {
    if (++writes % WRITES_IN_TRANSACTION == 0) {
      transaction.commit();
      transaction = database.beginTx();
    }
    return transaction;
  }
}
