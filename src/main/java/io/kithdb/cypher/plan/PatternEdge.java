package io.kithdb.cypher.plan;

import io.kithdb.cypher.check.PathPattern;
import io.kithdb.cypher.syntax.Direction;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A relationship of a pattern.
 *
 * @param routes the ways from the left node to the right one
 * @param length null for exactly one relationship
 * @param clause the number of its MATCH, within which no relationship may be used twice
 */
record PatternEdge(
    int left,
    int right,
    int slot,
    List<Route> routes,
    @Nullable Length length,
    boolean undirected,
    int clause) {
  static PatternEdge of(
      int left, int right, int slot, PathPattern.Relationship written, int clause) {
    List<Route> routes = new ArrayList<>();
    Direction direction = written.direction();
    boolean either = direction == Direction.EITHER;
    for (Link link : Link.ALL) {
      if (written.types().isEmpty() || written.types().contains(link.type())) {
        boolean bothWays = either && link.isMutual();
        routes.add(Route.of(link, direction == Direction.INCOMING, bothWays, NodeKinds.ANY));
        if (either && !bothWays) {
          routes.add(Route.of(link, true, false, NodeKinds.ANY));
        }
      }
    }
    return new PatternEdge(left, right, slot, routes, written.length(), either, clause);
  }

  PatternEdge along(List<Route> fewer) {
    return new PatternEdge(left, right, slot, fewer, length, undirected, clause);
  }

  boolean touches(int node) {
    return left == node || right == node;
  }

  int otherEnd(int node) {
    return left == node ? right : left;
  }

  /** The ways from one of its ends to nodes of some kinds at the other. */
  List<Route> routesFrom(int near, NodeKinds wanted) {
    List<Route> ways = new ArrayList<>(routes.size());
    for (Route route : routes) {
      boolean backward = route.backward() == (near == left);
      ways.add(
          Route.of(
              route.link(), backward, route.bothWays(), length == null ? wanted : NodeKinds.ANY));
    }
    return ways;
  }

  /** Its link, if it is one relationship with one route. */
  @Nullable Link onlyLink() {
    return length == null && routes.size() == 1 ? routes.get(0).link() : null;
  }

  /** The node that the relationships of its first route start at. */
  int start() {
    return routes.get(0).backward() ? right : left;
  }

  int end() {
    return otherEnd(start());
  }
}
