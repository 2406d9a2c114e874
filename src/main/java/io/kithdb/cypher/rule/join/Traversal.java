package io.kithdb.cypher.rule.join;

import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.PatternOperator.EdgeAccess;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.RegularPath;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.cypher.logical.TrailMode;
import io.kithdb.engine.model.Forest;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import java.util.List;

/**
 * One direction of an edge, with its estimates.
 *
 * @param yields the kinds of the nodes that it gives
 * @param fanOut the relationships, or the trails, of each near node
 * @param farFactor how many times likelier they are to lead to a node with the far labels than to
 *     any
 */
record Traversal(
    PatternEdge edge,
    int near,
    List<Route> routes,
    EdgeAccess access,
    NodeKinds yields,
    double fanOut,
    double farFactor) {
  /** Taking a relationship in a search that keeps its nodes in bit sets. */
  private static final double SEARCH_STEP = 4;

  static Traversal of(
      PatternEdge edge, int near, QueryGraph graph, Popularity popularity, Statistics statistics) {
    NodeKinds from = graph.kinds(near);
    NodeKinds wanted = graph.kinds(edge.otherEnd(near));
    List<Route> routes = edge.routesFrom(near, wanted);
    Length length = edge.length();
    EdgeAccess access = length == null ? accessOf(routes) : EdgeAccess.GENERAL;
    NodeKinds yields = access == EdgeAccess.GENERAL ? wanted : routes.get(0).yields();
    double all =
        length == null
            ? statistics.relationships(routes, from, yields)
            : statistics.trails(routes, length, from, wanted);
    return new Traversal(
        edge,
        near,
        routes,
        access,
        yields,
        all / statistics.count(from) * popularity.factor(edge) * popularity.ofLabels(edge, near),
        popularity.ofLabels(edge, edge.otherEnd(near)));
  }

  private static EdgeAccess accessOf(List<Route> routes) {
    if (routes.size() != 1) {
      return EdgeAccess.GENERAL;
    }
    Route route = routes.get(0);
    if (route.lacksIndex()) {
      Forest forest = Forest.of(route.link());
      return forest != null && forest.toRoot().equals(route.link())
          ? EdgeAccess.DESCENT
          : EdgeAccess.GENERAL;
    }
    return route.key() != null ? EdgeAccess.KEY : EdgeAccess.LISTS;
  }

  Traversal withAtLeast(double relationships) {
    return new Traversal(
        edge, near, routes, access, yields, Math.max(fanOut, relationships), farFactor);
  }

  int far() {
    return edge.otherEnd(near);
  }

  /** The rows that it gives for each, which may be fewer than the trails. */
  double rowsEach(Statistics statistics) {
    return Math.min(fanOut, edge.mostPerPair() * statistics.count(yields));
  }

  /** The time for each of some rows before the first entry is read. */
  double openNanos(Facts rows) {
    double miss = rows.missNanos(near);
    return switch (access) {
      case KEY ->
          CostModel.READ + miss + (routes.get(0).keysToFollow().size() - 1) * CostModel.KEEP;
      case LISTS ->
          routes.get(0).lists().size()
              * (CostModel.OPEN_LIST * Math.min(1, 0.3 + fanOut)
                  + CostModel.MISSES_PER_LIST * miss);
      case DESCENT, GENERAL -> routes.size() * (CostModel.WALK + CostModel.MISSES_PER_LIST * miss);
    };
  }

  /** The time of the entries of one row. */
  double entriesNanos(Statistics statistics) {
    if (edge.length() != null) {
      double relationships = statistics.relationships(routes, NodeKinds.ANY, NodeKinds.ANY);
      RegularPath regular = edge.regular();
      if (regular != null && !regular.isPlainShortest()) {
        return CostModel.WALK * (Math.min(fanOut, relationships) + rowsEach(statistics));
      }
      return edge.mode() == TrailMode.REACH || regular != null
          ? SEARCH_STEP * Math.min(fanOut, relationships)
          : CostModel.WALK * fanOut;
    }
    return fanOut
        * switch (access) {
          case KEY -> 0;
          case LISTS ->
              CostModel.LIST_ENTRY * (routes.get(0).checksDirection() ? 4 : 1)
                  + routes.get(0).keysToFollow().size() * CostModel.LARGE_PROBE / 2;
          case DESCENT -> CostModel.SEARCH;
          case GENERAL -> CostModel.WALK;
        };
  }

  /** The time of building the lists that the store lacks, which a run does once. */
  double buildNanos(Statistics statistics) {
    double nodes = 0;
    for (Route route : routes) {
      nodes +=
          access == EdgeAccess.GENERAL && route.lacksIndex() ? statistics.count(route.far()) : 0;
    }
    return 4 * CostModel.WALK * nodes;
  }
}
