package io.kithdb.engine.algo;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.value.Spelling;
import io.kithdb.value.Texts;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The relationships of the option {@code types} between chosen nodes. Only a direction for which
 * the store has no lists is copied.
 */
final class StoredEdges implements GraphEdges {
  private final AlgorithmRun run;
  private final StoredGraph graph;
  private final StoredNodes nodes;
  private final List<Link> links;
  private final @Nullable String weight;
  private final Map<Route, List<EdgeSource>> sources = new HashMap<>();

  StoredEdges(AlgorithmRun run, StoredGraph graph) {
    AlgorithmOptions options = run.options();
    GraphModel model = graph.model();
    this.run = run;
    this.graph = graph;
    this.weight = options.string("weight");
    this.nodes = new StoredNodes(run, graph);
    Collection<String> types =
        options.has("types")
            ? Set.copyOf(options.names("types", "relationship type", model.relationshipTypes()))
            : model.relationshipTypes();
    this.links =
        model.links().stream()
            .filter(
                link ->
                    types.contains(link.type())
                        && nodes.of(link.fromTable()) != null
                        && nodes.of(link.toTable()) != null)
            .toList();
    if (weight != null) {
      checkWeights(weight);
    }
  }

  @Override
  public NodeSpace nodes() {
    return nodes;
  }

  @Override
  public boolean isWeighted() {
    return weight != null;
  }

  @Override
  public boolean hasBothDirections() {
    return links.stream()
        .noneMatch(link -> route(link, false).lacksIndex() || route(link, true).lacksIndex());
  }

  @Override
  public List<EdgeSource> sources(boolean backward) {
    return links.stream().flatMap(link -> sourcesOf(route(link, backward)).stream()).toList();
  }

  /** A friendship is already in the lists of both its ends. */
  @Override
  public List<EdgeSource> mutualSources() {
    return links.stream()
        .flatMap(
            link ->
                link.isMutual()
                    ? Stream.of(Route.of(link, false, true, NodeKinds.ANY))
                    : Stream.of(route(link, false), route(link, true)))
        .flatMap(route -> sourcesOf(route).stream())
        .toList();
  }

  private static Route route(Link link, boolean backward) {
    return Route.of(link, backward, false, NodeKinds.ANY);
  }

  private List<EdgeSource> sourcesOf(Route route) {
    List<EdgeSource> found = sources.get(route);
    if (found == null) {
      found = open(route);
      sources.put(route, found);
    }
    return found;
  }

  private List<EdgeSource> open(Route route) {
    TableNodes near = requireNonNull(nodes.of(route.nearTable()));
    TableNodes far = requireNonNull(nodes.of(route.farTable()));
    if (route.lacksIndex()) {
      return sourcesOf(route.reversed()).stream()
          .<EdgeSource>map(
              source -> FlatSource.reverse(run, source, near.first, near.end, isWeighted()))
          .toList();
    }
    RouteWeights weights =
        weight == null ? null : new RouteWeights(run.options(), graph, route, weight);
    return route.key() != null
        ? List.of(new RouteSource(graph.version(), route, null, near, far, weights))
        : route.lists().stream()
            .<EdgeSource>map(
                lists -> new RouteSource(graph.version(), route, lists, near, far, weights))
            .toList();
  }

  /**
   * Reads every weight that may be bad, so that an error does not depend on which edges an
   * algorithm reaches.
   */
  private void checkWeights(String name) {
    Collection<String> present = graph.model().properties();
    if (!links.isEmpty() && !present.contains(name)) {
      Set<String> known =
          links.stream()
              .map(Link::type)
              .distinct()
              .flatMap(type -> graph.model().propertiesOfType(type).stream())
              .collect(Collectors.toSet());
      throw run.options()
          .error(
              "the weight "
                  + Texts.quote(name)
                  + " is missing, as no relationship has that property"
                  + Spelling.hintOrAll(name, known));
    }
    List<EdgeSource> doubtful =
        links.stream()
            .map(link -> route(link, false))
            .filter(route -> !new RouteWeights(run.options(), graph, route, name).isSound())
            .flatMap(route -> sourcesOf(route).stream())
            .toList();
    if (!doubtful.isEmpty()) {
      run.forEachRange(
          nodes.count(),
          new EdgeLists(run, nodes.count(), doubtful).readers(true),
          (edges, from, to) -> {
            for (int node = from; node < to; node++) {
              edges.strength(node);
            }
          });
    }
  }
}
