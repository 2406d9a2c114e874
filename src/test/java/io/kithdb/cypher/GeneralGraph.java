package io.kithdb.cypher;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Commits;
import io.kithdb.Kith;
import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.TableName;
import io.kithdb.testing.cypher.ListedGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A database that a test fills with nodes and relationships which no schema declares. */
final class GeneralGraph implements AutoCloseable {
  final Kith db;
  private final List<Change> changes = new ArrayList<>();
  private long nextId;

  GeneralGraph() {
    this(Kith.builder().threads(1).withoutSchema().empty());
  }

  GeneralGraph(Kith db) {
    this.db = db;
  }

  static ElementId declared(String label, long id) {
    return new ElementId(new TableName.OfLabel(label), id);
  }

  /** The labels have colons between them, and the first names the table. */
  ElementId node(String labels, Map<String, Object> properties) {
    List<String> all = List.of(labels.split(":", -1));
    return add(
        new DynamicChange.CreateNode(
            new TableName.OfLabel(all.get(0)),
            nextId++,
            all.subList(1, all.size()),
            ListedGraph.stored(properties)));
  }

  ElementId link(ElementId start, String type, ElementId end, Map<String, Object> properties) {
    return add(
        new DynamicChange.CreateRelationship(
            new TableName.OfType(
                type, (TableName.OfLabel) start.table(), (TableName.OfLabel) end.table()),
            nextId++,
            start.id(),
            end.id(),
            ListedGraph.stored(properties)));
  }

  ElementId add(DynamicChange change) {
    changes.add(change);
    return change.element();
  }

  /** Commits what has been added. */
  Kith commit() {
    List<Change> due = List.copyOf(changes);
    changes.clear();
    if (!due.isEmpty()) {
      Commits.inOneCall(db, due);
    }
    return db;
  }

  void assertRows(String expected, String text) {
    assertEquals(expected, commit().execute(text).rows().toString(), text);
  }

  String plan(String text) {
    return commit().execute("EXPLAIN " + text).plan().stream()
        .map(step -> step.operator() + " " + step.details())
        .collect(Collectors.joining("\n"));
  }

  @Override
  public void close() {
    db.close();
  }
}
