package io.kithdb.cypher.plan;

import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import java.util.List;

/** Rules out the kinds of node and the routes that the rest of a pattern leaves no room for. */
final class KindInference {
  private KindInference() {}

  /** Returns whether the pattern can still match. */
  static boolean apply(Pattern pattern) {
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int i = 0; i < pattern.hops.size(); i++) {
        PatternEdge hop = withUsableRoutes(pattern.hops.get(i), pattern);
        pattern.hops.set(i, hop);
        changed |= narrowEnds(hop, pattern);
      }
      for (Pattern.Shortest path : pattern.shortest) {
        changed |= narrowEnds(path.hop(), pattern);
      }
    }
    return pattern.nodes.values().stream().noneMatch(NodeKinds::isEmpty);
  }

  private static PatternEdge withUsableRoutes(PatternEdge hop, Pattern pattern) {
    NodeKinds left = pattern.kinds(hop.left());
    NodeKinds right = pattern.kinds(hop.right());
    boolean repeats = hop.length() != null;
    NodeKinds starts = repeats ? left.or(closure(left, hop.routes(), true)) : left;
    NodeKinds ends = repeats ? right.or(closure(right, hop.routes(), false)) : right;
    return hop.along(
        hop.routes().stream()
            .filter(route -> route.near().overlaps(starts) && route.far().overlaps(ends))
            .toList());
  }

  private static boolean narrowEnds(PatternEdge hop, Pattern pattern) {
    boolean right = pattern.narrow(hop.right(), reached(pattern.kinds(hop.left()), hop, true));
    boolean left = pattern.narrow(hop.left(), reached(pattern.kinds(hop.right()), hop, false));
    return left || right;
  }

  private static NodeKinds reached(NodeKinds from, PatternEdge hop, boolean rightwards) {
    Length length = hop.length();
    if (length == null) {
      return step(from, hop.routes(), rightwards);
    }
    return closure(from, hop.routes(), rightwards).or(length.min() == 0 ? from : NodeKinds.EMPTY);
  }

  /** The kinds that one step or more lead to. */
  private static NodeKinds closure(NodeKinds from, List<Route> routes, boolean rightwards) {
    NodeKinds known = NodeKinds.EMPTY;
    NodeKinds next = step(from, routes, rightwards);
    while (!known.containsAll(next)) {
      known = known.or(next);
      next = step(known, routes, rightwards);
    }
    return known;
  }

  private static NodeKinds step(NodeKinds from, List<Route> routes, boolean rightwards) {
    NodeKinds to = NodeKinds.EMPTY;
    for (Route route : routes) {
      if (from.overlaps(rightwards ? route.near() : route.far())) {
        to = to.or(rightwards ? route.far() : route.near());
      }
    }
    return to;
  }
}
