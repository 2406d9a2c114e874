package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Listing;
import io.kithdb.schema.Relation;
import java.util.List;

/**
 * Looks for a relationship in the store's lists of just those that close a triangle, if the pattern
 * has that triangle.
 *
 * <pre>
 * Match((p)&lt;-[:HAS_MEMBER]-(f),             =>   Match((p)&lt;-[those with a post]-(f),
 *       (p)&lt;--(:Post)&lt;-[:CONTAINER_OF]-(f))            (p)&lt;--(:Post)&lt;-[:CONTAINER_OF]-(f))
 * </pre>
 */
final class NarrowEdge implements PatternRule {
  @Override
  public QueryGraph apply(QueryGraph graph, Facts input, RuleContext context) {
    QueryGraph result = graph;
    for (Relation part :
        graph.edges().size() < 3 ? List.<Relation>of() : context.model().schema().relations()) {
      if (part.listing() instanceof Listing.OfBoth both
          && both.other().listing() instanceof Listing.OfKeys keys) {
        for (PatternEdge edge : graph.edges()) {
          Link link = edge.singleLink();
          if (link != null
              && link.edge() == both.entries().edges().edge()
              && !link.isCounted()
              && link.lists() == null) {
            int owner = both.entries().edges().isReversed() ? edge.end() : edge.start();
            if (areJoined(graph, keys, owner, edge.otherEnd(owner))) {
              Route route = edge.routes().get(0);
              result =
                  result.replacing(
                      edge,
                      List.of(
                          edge.withRoutes(
                              List.of(
                                  Route.of(
                                      link.within(part),
                                      route.backward(),
                                      route.bothWays(),
                                      NodeKinds.ANY)))));
            }
          }
        }
      }
    }
    return result;
  }

  /** Whether a node of the pattern names one node by a listing's path, and another by its key. */
  private static boolean areJoined(QueryGraph graph, Listing.OfKeys keys, int owner, int named) {
    return graph.nodes().keySet().stream()
        .anyMatch(
            node ->
                NodeKinds.of(keys.type()).containsAll(graph.kinds(node))
                    && names(graph, node, keys.path(), owner)
                    && names(graph, node, List.of(keys.key()), named));
  }

  private static boolean names(QueryGraph graph, int holder, List<Attribute> keys, int other) {
    return graph.edgesAt(holder).stream()
        .anyMatch(
            edge ->
                edge.holder() == holder
                    && edge.otherEnd(holder) == other
                    && edge.routes().get(0).link().keys().equals(keys));
  }
}
