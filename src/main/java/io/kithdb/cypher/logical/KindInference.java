package io.kithdb.cypher.logical;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import io.kithdb.schema.NodeType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Rules out the kinds of node and the routes that the rest of a pattern leaves no room for. */
public final class KindInference {
  private KindInference() {}

  /** The pattern with all that is ruled out. It cannot match if a node is left without kinds. */
  public static QueryGraph narrow(QueryGraph graph) {
    Map<Integer, NodeKinds> nodes = new LinkedHashMap<>(graph.nodes());
    List<PatternEdge> edges = new ArrayList<>(graph.edges());
    for (Map<Integer, NodeKinds> before = Map.of(); !before.equals(nodes); ) {
      before = new HashMap<>(nodes);
      edges.replaceAll(edge -> withUsableRoutes(edge, nodes));
      edges.forEach(edge -> narrowEnds(edge, nodes));
    }
    return new QueryGraph(nodes, edges, graph.conditions(), graph.at());
  }

  /** Leaves each end of an edge only the kinds that the other can reach. */
  static void narrowEnds(PatternEdge edge, Map<Integer, NodeKinds> nodes) {
    nodes.merge(
        edge.right(), reached(requireNonNull(nodes.get(edge.left())), edge, true), NodeKinds::and);
    nodes.merge(
        edge.left(), reached(requireNonNull(nodes.get(edge.right())), edge, false), NodeKinds::and);
  }

  private static PatternEdge withUsableRoutes(PatternEdge edge, Map<Integer, NodeKinds> nodes) {
    NodeKinds left = requireNonNull(nodes.get(edge.left()));
    NodeKinds right = requireNonNull(nodes.get(edge.right()));
    boolean repeats = edge.length() != null;
    NodeKinds starts = repeats ? left.or(closure(left, edge.routes(), true)) : left;
    NodeKinds ends = repeats ? right.or(closure(right, edge.routes(), false)) : right;
    return edge.withRoutes(
        edge.routes().stream()
            .filter(route -> route.near().overlaps(starts) && route.far().overlaps(ends))
            .toList());
  }

  private static NodeKinds reached(NodeKinds from, PatternEdge edge, boolean rightwards) {
    Length length = edge.length();
    if (length == null) {
      return step(from, edge.routes(), rightwards);
    }
    return closure(from, edge.routes(), rightwards).or(length.min() == 0 ? from : NodeKinds.EMPTY);
  }

  /** The kinds that one step or more lead to. */
  private static NodeKinds closure(NodeKinds from, List<Route> routes, boolean rightwards) {
    Map<NodeType, List<NodeKinds>> onward = new HashMap<>();
    for (Route route : routes) {
      for (NodeType kind : (rightwards ? route.near() : route.far()).list()) {
        onward
            .computeIfAbsent(kind, any -> new ArrayList<>())
            .add(rightwards ? route.far() : route.near());
      }
    }
    List<NodeKinds> reached = new ArrayList<>(List.of(step(from, routes, rightwards)));
    for (int i = 0; i < reached.size(); i++) {
      for (NodeType kind : reached.get(i).list()) {
        reached.addAll(Objects.requireNonNullElse(onward.remove(kind), List.of()));
      }
    }
    return NodeKinds.union(reached.stream());
  }

  private static NodeKinds step(NodeKinds from, List<Route> routes, boolean rightwards) {
    return NodeKinds.union(
        routes.stream()
            .filter(route -> from.overlaps(rightwards ? route.near() : route.far()))
            .map(rightwards ? Route::far : Route::near));
  }
}
