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
import io.kithdb.value.Entity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One state of the database, under one model.
 *
 * <p>It never changes, unless it belongs to a statement that writes. That statement {@linkplain
 * #advance moves it on} between its clauses, while no plan runs. Rows keep their numbers within a
 * transaction, so the nodes and relationships that it holds then show the newer state.
 */
public final class StoredGraph {

  private final Graph views;
  private Version version;
  private GraphModel model;
  private @Nullable PendingWrites pendingWrites;

  /** The views give the query's workers. */
  public StoredGraph(Graph views, Version version, GraphModel model) {
    requireIdentities(version);
    this.views = views;
    this.version = version;
    this.model = model;
  }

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
  private static void requireIdentities(Version version) {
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

  /** What the query was given, with its workers. It stays behind when the graph moves on. */
  public Graph views() {
    return views;
  }

  public Version version() {
    return version;
  }

  public GraphModel model() {
    return model;
  }

  /** Another state of the database, for the same query. */
  public StoredGraph at(Version other) {
    return new StoredGraph(
        views, other, GraphModel.of(other.dynamic().schema(), model.isInteractive()));
  }

  /** Moves on to a version that the same transaction has built. */
  public void advance(Version next) {
    if (next != version) {
      requireIdentities(next);
      version = next;
      model =
          model.whole() == next.dynamic().schema()
              ? model
              : GraphModel.of(next.dynamic().schema(), model.isInteractive());
    }
  }

  /** Has the graph's elements ask a statement's writes first, or for null no longer. */
  public void readThrough(@Nullable PendingWrites writes) {
    pendingWrites = writes;
  }

  @Nullable PendingWrites pendingWrites() {
    return pendingWrites;
  }

  boolean isDeleted(Entity element) {
    return pendingWrites != null && pendingWrites.isDeleted(element);
  }

  /** Makes sure that the version has an element. */
  StoredGraph showing(Entity element) {
    if (pendingWrites != null) {
      pendingWrites.reveal(element);
    }
    return this;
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
