package io.kithdb.engine.model;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.Edge;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.store.DynamicPart;
import io.kithdb.store.Version;
import io.kithdb.value.Entity;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nodes and relationships that one commit may have made differ, from its changes and the
 * states before and after it, which number their rows alike.
 *
 * <p>The changes name what was touched. A cascade is found by walking the relationships of each
 * removed node in the earlier state, since all that goes with a node is joined to it. So the cost
 * follows the size of the commit, and each element takes O(log degree).
 */
public final class CommitDifference {
  private final StoredGraph before;
  private final StoredGraph after;
  private final ElementPairs pairs;
  private final Set<String> seen = new HashSet<>();
  private final Deque<StoredNode> removed = new ArrayDeque<>();
  private final Map<NodeTable, List<Route>> declaredRoutes = new HashMap<>();

  private CommitDifference(StoredGraph before, StoredGraph after, ElementPairs pairs) {
    this.before = before;
    this.after = after;
    this.pairs = pairs;
  }

  /** Reports each touched element once. One that is in neither state is left out. */
  public static void find(
      StoredGraph before, StoredGraph after, List<Change> changes, ElementPairs pairs) {
    CommitDifference difference = new CommitDifference(before, after, pairs);
    for (Change change : changes) {
      difference.follow(change);
      while (!difference.removed.isEmpty()) {
        difference.walkFrom(difference.removed.remove());
      }
    }
  }

  private void follow(Change change) {
    if (change instanceof DynamicChange dynamic) {
      ElementId element = dynamic.element();
      if (element != null) {
        touch(element);
      }
    } else if (change instanceof Change.AddEdge edge) {
      touch(linkOf(edge.edge()), edge.fromId(), edge.toId());
    } else if (change instanceof Change.RemoveEdge edge) {
      touch(linkOf(edge.edge()), edge.fromId(), edge.toId());
    } else if (change instanceof Change.AddNode node) {
      touchWithKeys(node.type().table(), node.id());
      node.links().forEach(edge -> touch(linkOf(edge.edge()), node.id(), edge.toId()));
    } else if (change instanceof Change.EditNode node) {
      touchWithKeys(node.type().table(), node.id());
    } else {
      Change.RemoveNode node = (Change.RemoveNode) change;
      touchNode(node.type().table(), node.id());
    }
  }

  private void touch(ElementId element) {
    if (after.version().dynamic().schema().find(element.table()) instanceof NodeTable table) {
      touchNode(table, element.id());
    } else {
      report(relationship(before, element), relationship(after, element));
    }
  }

  private void touch(Link declared, long fromId, long toId) {
    report(
        relationship(before, declared, fromId, toId), relationship(after, declared, fromId, toId));
  }

  private void touchNode(NodeTable table, long id) {
    StoredNode earlier = node(before, table, id);
    if (report(earlier, node(after, table, id))
        && earlier != null
        && isGone(table, earlier.row())) {
      removed.add(earlier);
    }
  }

  private void touchWithKeys(NodeTable table, long id) {
    touchNode(table, id);
    for (StoredGraph graph : List.of(before, after)) {
      StoredNode node = node(graph, table, id);
      for (Route route : routesFrom(table)) {
        if (node != null && route.key() != null) {
          walk(node, route);
        }
      }
    }
  }

  private void walkFrom(StoredNode node) {
    for (Route route : routesFrom(node.table())) {
      walk(node, route);
    }
    DynamicPart part = before.version().dynamic();
    for (RelationshipTable table : part.schema().touching(node.table())) {
      for (boolean atStart : new boolean[] {true, false}) {
        if ((atStart ? table.from() : table.to()).equals(node.table())) {
          for (int row : part.relationships(table).at(table, node.row(), atStart)) {
            report(relationship(before, table, row), null);
          }
        }
      }
    }
  }

  /** Touches a node's relationships along a declared route, and the far nodes that are gone. */
  private void walk(StoredNode node, Route route) {
    Version version = node.graph().version();
    if (!route.near().admits(version, node.table(), node.row())) {
      return;
    }
    Attribute key = route.key();
    if (key != null) {
      step(node, route, version.column(key).values().getInt(node.row()));
    }
    if (route.lacksIndex() && route.link().edge() != null) {
      scan(node, route);
    }
    for (Relation lists : route.lists()) {
      for (int far : version.list(lists, node.row()).toArray()) {
        step(node, route, far);
      }
    }
  }

  /** Removing a node at the end of an edge without lists has cost the store a scan too. */
  private void scan(StoredNode node, Route route) {
    Version version = node.graph().version();
    for (int far = 0; far < version.rows(route.farTable()).rows(); far++) {
      if (route.joins(version, node.row(), far)) {
        step(node, route, far);
      }
    }
  }

  private void step(StoredNode node, Route route, int far) {
    if (far != NONE) {
      Version version = node.graph().version();
      long nearId = version.rows(node.table()).ids().get(node.row());
      long farId = version.rows(route.farTable()).ids().get(far);
      touch(route.link(), route.backward() ? farId : nearId, route.backward() ? nearId : farId);
      if (isGone(route.farTable(), far)) {
        touchNode(route.farTable(), farId);
      }
    }
  }

  /** Returns whether the element is in either state, and was not reported before. */
  private boolean report(@Nullable Entity earlier, @Nullable Entity later) {
    Entity either = earlier != null ? earlier : later;
    String id = either == null ? null : either.elementId();
    if (id == null || !seen.add(id)) {
      return false;
    }
    pairs.accept(id, earlier, later);
    return true;
  }

  private boolean isGone(NodeTable table, int row) {
    return after.version().rows(table).deleted().contains(row);
  }

  private Link linkOf(Edge edge) {
    return before.model().links().get(edge.ordinal());
  }

  private List<Route> routesFrom(NodeTable table) {
    if (!table.isDeclared()) {
      return List.of();
    }
    return declaredRoutes.computeIfAbsent(
        table,
        first -> {
          List<Route> routes = new ArrayList<>();
          for (Link link : before.model().links().subList(0, declaredLinks(before))) {
            if (link.fromTable().equals(table)) {
              routes.add(Route.of(link, false, false, NodeKinds.ANY));
            }
            if (link.toTable().equals(table) && !link.isMutual()) {
              routes.add(Route.of(link, true, false, NodeKinds.ANY));
            }
          }
          return routes;
        });
  }

  private static int declaredLinks(StoredGraph graph) {
    return graph.model().links().size() - graph.model().whole().relationshipTables().size();
  }

  private static @Nullable StoredNode node(StoredGraph graph, NodeTable table, long id) {
    int row = graph.version().rows(table).find(id);
    return row == NONE ? null : new StoredNode(graph, table, row);
  }

  private static @Nullable StoredRelationship relationship(StoredGraph graph, ElementId element) {
    if (!(graph.version().dynamic().schema().find(element.table())
        instanceof RelationshipTable table)) {
      return null;
    }
    int row = graph.version().rows(table).find(element.id());
    return row == NONE ? null : relationship(graph, table, row);
  }

  private static StoredRelationship relationship(
      StoredGraph graph, RelationshipTable table, int row) {
    Link link = graph.model().links().get(declaredLinks(graph) + table.ordinal());
    return new StoredRelationship(graph, link.identity(row));
  }

  private static @Nullable StoredRelationship relationship(
      StoredGraph graph, Link link, long fromId, long toId) {
    Version version = graph.version();
    int from = version.rows(link.fromTable()).find(fromId);
    int to = version.rows(link.toTable()).find(toId);
    if (from == NONE
        || to == NONE
        || !link.from().admits(version, link.fromTable(), from)
        || !link.to().admits(version, link.toTable(), to)) {
      return null;
    }
    long identity = link.identity(from, to);
    Edge edge = link.edge();
    boolean exists =
        edge != null
            ? version.hasEdge(edge, from, to)
            : link.endOf(version, identity, true) == from
                && link.endOf(version, identity, false) == to;
    return exists ? new StoredRelationship(graph, identity) : null;
  }

  /**
   * Takes an element as it is in the two states, in one of which it may be missing. The two may be
   * equal in all that they hold.
   */
  @FunctionalInterface
  public interface ElementPairs {
    void accept(String elementId, @Nullable Entity before, @Nullable Entity after);
  }
}
