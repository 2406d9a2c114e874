package io.kithdb.engine.model;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.ListView;
import io.kithdb.graph.Graph;
import io.kithdb.graph.KithException;
import io.kithdb.graph.Window;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;
import io.kithdb.store.view.EdgeList;
import io.kithdb.store.view.TableView;

/** One state of the database, under one model. */
public record StoredGraph(Graph views, Version version, GraphModel model) {
  /**
   * The state that a query was given.
   *
   * @throws IllegalArgumentException if the graph does not come from a database
   */
  public static StoredGraph of(Graph graph, GraphModel model) {
    if (!(graph.persons() instanceof TableView stored)) {
      throw new IllegalArgumentException("Cypher reads only the graph that a database gives it");
    }
    int narrow = Math.max(graph.tags().rowLimit(), graph.organisations().rowLimit());
    if (Math.max(narrow, stored.rowLimit()) > Link.MAX_NARROW_ROWS) {
      throw new KithException(
          "Cypher reads at most " + Link.MAX_NARROW_ROWS + " persons, tags or organisations", null);
    }
    return new StoredGraph(graph, stored.version(), model);
  }

  public TableView view(NodeTable table) {
    return (TableView)
        switch (table) {
          case PLACE -> views.places();
          case ORGANISATION -> views.organisations();
          case TAG_CLASS -> views.tagClasses();
          case TAG -> views.tags();
          case PERSON -> views.persons();
          case FORUM -> views.forums();
          case MESSAGE -> views.messages();
        };
  }

  /** The list of a row or a word, as a {@link Window} can slice it. */
  public EdgeList list(Relation relation, int node) {
    return ((TableView) views.persons()).list(relation, node);
  }

  /** The node with an identity. */
  public StoredNode node(long identity) {
    return new StoredNode(this, StoredNode.tableOf(identity), (int) identity);
  }

  /** The date or year of a relationship whose edge has one. O(log degree). */
  public long payload(long identity) {
    Link link = Link.of(identity);
    Relation lists = Relation.of(requireNonNull(link.edge())).get(0);
    boolean fromStart = !lists.edges().isReversed();
    ListView list = version.list(lists, link.endOf(version, identity, fromStart));
    return list.payload(list.indexOf(link.endOf(version, identity, !fromStart)));
  }
}
