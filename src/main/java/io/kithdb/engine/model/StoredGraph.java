package io.kithdb.engine.model;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.ListView;
import io.kithdb.graph.Graph;
import io.kithdb.graph.KithException;
import io.kithdb.graph.Window;
import io.kithdb.schema.Edge;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;
import io.kithdb.store.view.EdgeList;
import io.kithdb.store.view.TableView;
import io.kithdb.store.view.VersionedGraph;
import java.util.List;

/**
 * One state of the database, under one model.
 *
 * @param views that state as its query was given it, with the query's workers
 */
public record StoredGraph(Graph views, Version version, GraphModel model) {
  /**
   * The state that a query was given.
   *
   * @throws IllegalArgumentException if the graph does not come from a database
   */
  public static StoredGraph of(Graph graph, boolean interactive) {
    if (!(graph instanceof VersionedGraph own)) {
      throw new IllegalArgumentException("Cypher reads only the graph that a database gives it");
    }
    Version version = own.version();

    return new StoredGraph(graph, version, GraphModel.of(version.dynamic().schema(), interactive));
  }

  /** Refuses a state whose relationships would not all have an identity. */
  public StoredGraph {
    List<Edge> edges = version.schema().edges();
    for (int i = 0; i < edges.size(); i++) {
      NodeTable from = edges.get(i).from().table();
      NodeTable to = edges.get(i).to().table();
      NodeTable narrow = from.ordinal() < to.ordinal() ? from : to;
      if (version.table(narrow).rows().rows() > Link.MAX_NARROW_ROWS) {
        throw new KithException(
            "Cypher reads at most "
                + Link.MAX_NARROW_ROWS
                + " nodes with the label "
                + narrow.label(),
            null);
      }
    }
  }

  public TableView view(NodeTable table) {
    return TableView.of(version, table);
  }

  /** The list of a row or a word, as a {@link Window} can slice it. */
  public EdgeList list(Relation relation, int node) {
    return EdgeList.of(version, relation, node);
  }

  /** The node with an identity. */
  public StoredNode node(long identity) {
    return new StoredNode(this, StoredNode.tableOf(version, identity), (int) identity);
  }

  /** The link of a relationship's identity. */
  public Link link(long identity) {
    return model.links().get(Link.numberOf(identity));
  }

  /** The date or year of a relationship whose edge has one. O(log degree). */
  public long payload(long identity) {
    Link link = link(identity);
    Relation lists = version.schema().firstRelation(requireNonNull(link.edge()));
    boolean fromStart = !lists.edges().isReversed();
    ListView list = version.list(lists, link.endOf(version, identity, fromStart));
    return list.payload(list.indexOf(link.endOf(version, identity, !fromStart)));
  }
}
