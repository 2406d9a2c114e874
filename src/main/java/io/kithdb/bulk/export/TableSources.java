package io.kithdb.bulk.export;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.bulk.export.ExportedTable.ElementSource;
import io.kithdb.bulk.export.ExportedTable.EndSpaces;
import io.kithdb.bulk.export.ExportedTable.ExportedElement;
import io.kithdb.column.DeletedRows;
import io.kithdb.column.ListView;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.RelationshipProperty;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Edge;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the tables of a graph as Cypher sees them, whichever way they are stored. */
final class TableSources {
  private static final int MAX_NAME = 40;
  private final StoredGraph graph;
  private final Version version;

  /** By the ordinals of the tables. */
  private final List<String> spaces = new ArrayList<>();

  TableSources(StoredGraph graph) {
    this.graph = graph;
    this.version = graph.version();
    Set<String> taken = new HashSet<>();
    for (NodeTable table : graph.model().whole().tables()) {
      String space = safe(table.label());
      while (!taken.add(space)) {
        space += "_" + table.ordinal();
      }
      spaces.add(space);
    }
  }

  /**
   * The tables of nodes, and then those of relationships.
   *
   * @param withDeclared whether they include the labels, properties and relationships that the
   *     schema declares
   */
  List<ExportedTable> tables(boolean withDeclared) {
    List<ExportedTable> tables = new ArrayList<>();
    for (NodeTable table : graph.model().whole().tables()) {
      tables.add(
          new ExportedTable(
              space(table),
              null,
              version.rows(table).rows(),
              live(table, withDeclared || !table.isDeclared() ? nodes(table) : additions(table))));
    }
    for (Link link : graph.model().links()) {
      if (withDeclared || link.table() != null) {
        tables.add(relationships(link));
      }
    }
    return tables;
  }

  private ElementSource nodes(NodeTable table) {
    return (row, sink) -> {
      StoredNode node = new StoredNode(graph, table, row);
      sink.accept(new ExportedElement(id(table, row), 0, node.labels(), node.properties()));
    };
  }

  private ElementSource additions(NodeTable table) {
    List<String> marks = graph.model().whole().marks(table).keys();
    return (row, sink) -> {
      List<String> labels =
          marks.stream().filter(label -> version.dynamic().marks(table, label).has(row)).toList();
      Map<String, Object> properties = new LinkedHashMap<>();
      version.dynamic().copyProperties(table, row, properties);
      if (!labels.isEmpty() || !properties.isEmpty()) {
        sink.accept(new ExportedElement(id(table, row), 0, labels, properties));
      }
    };
  }

  private ExportedTable relationships(Link link) {
    Edge edge = link.edge();
    if (link.table() != null) {
      return relationships(
          link,
          link.table(),
          (row, sink) -> {
            StoredRelationship stored = new StoredRelationship(graph, link.identity(row));
            sink.accept(
                relationship(link, stored.start().row(), stored.end().row(), stored.properties()));
          });
    }
    if (edge != null) {
      Relation lists = version.schema().firstRelation(edge);
      return relationships(link, lists.edges().near(), listed(link, lists));
    }
    Attribute key = requireNonNull(link.key());
    return relationships(
        link,
        key.table(),
        (row, sink) -> {
          int other = version.column(key).values().getInt(row);
          if (other != NONE && version.table(key.table()).isOf(key.owner(), row)) {
            sink.accept(
                link.pointsAtHolder()
                    ? relationship(link, other, row, Map.of())
                    : relationship(link, row, other, Map.of()));
          }
        });
  }

  private ExportedTable relationships(Link link, ElementTable holder, ElementSource source) {
    return new ExportedTable(
        safe(link.type()),
        new EndSpaces(space(link.fromTable()), space(link.toTable())),
        version.rows(holder).rows(),
        live(holder, source));
  }

  /** A mutual edge is in the lists of both its ends, and is read from the one that it starts at. */
  private ElementSource listed(Link link, Relation lists) {
    RelationshipProperty property = graph.model().property(link);
    boolean isReversed = lists.edges().isReversed();
    return (row, sink) -> {
      ListView list = version.list(lists, row);
      for (int i = 0; i < list.size(); i++) {
        int from = isReversed ? list.get(i) : row;
        int to = isReversed ? row : list.get(i);
        if (!link.isMutual() || link.pointsFrom(version, from, to)) {
          sink.accept(
              relationship(
                  link,
                  from,
                  to,
                  property == null
                      ? Map.of()
                      : Map.of(property.name(), property.type().box(list.payload(i)))));
        }
      }
    };
  }

  private ExportedElement relationship(
      Link link, int from, int to, Map<String, Object> properties) {
    return new ExportedElement(
        id(link.fromTable(), from), id(link.toTable(), to), List.of(link.type()), properties);
  }

  private ElementSource live(ElementTable table, ElementSource source) {
    DeletedRows deleted = version.rows(table).deleted();
    return (row, sink) -> {
      if (!deleted.contains(row)) {
        source.read(row, sink);
      }
    };
  }

  private long id(NodeTable table, int row) {
    return version.rows(table).ids().get(row);
  }

  private String space(NodeTable table) {
    return spaces.get(table.ordinal());
  }

  private static String safe(String name) {
    return name.isEmpty()
        ? "Node"
        : name.substring(0, Math.min(name.length(), MAX_NAME)).replaceAll("\\W", "_");
  }
}
