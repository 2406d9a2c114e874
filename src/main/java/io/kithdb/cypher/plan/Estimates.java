package io.kithdb.cypher.plan;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.Dictionary;
import io.kithdb.column.RowDirectory;
import io.kithdb.engine.model.Census;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts and degrees of the graph that a statement is planned on. */
final class Estimates {
  /** No estimate grows past this, so that products of them stay finite. */
  private static final double HUGE = 1e100;

  private static final int SAMPLE = 1024;
  private static final double MAX_SKEW = 12;

  /** The length past which a pattern without an upper bound is not expected to find much. */
  private static final int USUAL_DEPTH = 6;

  private final StoredGraph graph;
  private final Map<NodeKinds, Double> counts = new HashMap<>();
  private final Map<List<?>, Double> relationships = new HashMap<>();
  private final Map<Relation, Double> skews = new EnumMap<>(Relation.class);

  private final Map<Probe, Double> probes = new HashMap<>();
  private final Map<String, @Nullable Object> parameters;

  Estimates(StoredGraph graph, Map<String, @Nullable Object> parameters) {
    this.parameters = parameters;
    this.graph = graph;
  }

  /** A number that changes when any table, or the friendships, have doubled or halved. */
  static long scaleOf(Version version) {
    long scale = Long.numberOfLeadingZeros(version.adjacency(Relation.FRIENDS).entries());
    for (int table = 0; table < NodeTable.ALL.size(); table++) {
      RowDirectory rows = version.table(NodeTable.ALL.get(table)).rows();
      scale = scale * 64 + Integer.numberOfLeadingZeros(rows.rows() - rows.deleted().count());
    }
    return scale;
  }

  static double times(double first, double second) {
    return Math.min(HUGE, first * second);
  }

  /** What a probe finds for the parameters of the run that is being planned. */
  double measure(Probe probe) {
    return probes.computeIfAbsent(probe, any -> probe.measure(graph, parameters));
  }

  /** The probes that have been measured. */
  Map<Probe, Double> probes() {
    return Map.copyOf(probes);
  }

  GraphModel model() {
    return graph.model();
  }

  /** Stops the planning of a query that is out of time. */
  void checkCancelled() {
    graph.views().workers().checkCancelled();
  }

  /** The nodes of some kinds, but at least 1. */
  double count(NodeKinds kinds) {
    return counts.computeIfAbsent(
        kinds, any -> (double) Math.max(1, Census.count(graph.version(), kinds)));
  }

  /** The property of a name in each table of some kinds that has one. */
  List<NodeProperty> properties(NodeKinds kinds, String name) {
    List<NodeProperty> found = new ArrayList<>();
    for (NodeTable table : kinds.tables()) {
      NodeProperty property = graph.model().property(table, name);
      if (property != null) {
        found.add(property);
      }
    }
    return found;
  }

  /** The number of different values that a property has among nodes of some kinds. */
  double distinctValues(NodeKinds kinds, String name) {
    double values = 1;
    for (NodeProperty property : properties(kinds, name)) {
      double nodes = count(kinds.and(NodeKinds.of(property.table())));
      if (property.isWord()) {
        Dictionary words = graph.version().column(requireNonNull(property.attribute())).words();
        values += Math.min(nodes, words.size()) - 1;
      } else {
        boolean unique = property.attribute() == null;
        values += unique ? nodes - 1 : Math.sqrt(nodes);
      }
    }
    return values;
  }

  /** The relationships along some routes between nodes of some kinds. */
  double relationships(List<Route> routes, NodeKinds near, NodeKinds far) {
    double total = 0;
    for (Route route : routes) {
      Link link = route.link();
      NodeKinds from = (route.backward() ? far : near).and(link.from());
      NodeKinds to = (route.backward() ? near : far).and(link.to());
      double found =
          relationships.computeIfAbsent(
              List.of(link.type(), from, to),
              any -> Math.max(1, Census.relationships(graph.version(), link, from, to)));
      total += route.bothWays() ? 2 * found : found;
    }
    return total;
  }

  /** The trails of some lengths along some routes, between nodes of some kinds. */
  double trails(List<Route> routes, Length length, NodeKinds near, NodeKinds far) {
    NodeKinds all = near.or(far);
    for (Route route : routes) {
      all = all.or(route.near()).or(route.far());
    }
    double degree = relationships(routes, all, all) / count(all);
    double fromEach = 0;
    int longest = Math.min(length.max(), Math.min(length.min(), USUAL_DEPTH) + USUAL_DEPTH);
    for (int steps = Math.min(length.min(), longest); steps <= longest; steps++) {
      fromEach += Math.pow(degree, steps);
    }
    double between = count(near) * fromEach * share(far, all);
    return Math.max(between, Math.min(count(near), count(far)));
  }

  /**
   * How much longer than the mean to expect a route's list, since questions tend to be about
   * popular nodes. It is the quadratic mean of a sample of the lists that are not empty, over their
   * plain mean.
   */
  double skew(Route route) {
    double skew = 1;
    for (Relation lists : route.lists()) {
      skew =
          Math.max(skew, skews.computeIfAbsent(lists, any -> sampleSkew(lists, route.nearTable())));
    }
    return skew;
  }

  private double sampleSkew(Relation relation, NodeTable table) {
    int rows = graph.view(table).rowLimit();
    int sample = Math.min(rows, table == NodeTable.MESSAGE ? 0 : SAMPLE);
    double sum = 0;
    double squares = 0;
    int lists = 0;
    for (int i = 0; i < sample; i++) {
      double size = graph.version().adjacency(relation).size((int) ((long) i * rows / sample));
      sum += size;
      squares += size * size;
      lists += size > 0 ? 1 : 0;
    }
    return sum == 0 ? 1 : Math.min(MAX_SKEW, Math.sqrt(squares * lists) / sum);
  }

  /** The share of the nodes of some kinds that are also of some others. */
  double share(NodeKinds part, NodeKinds whole) {
    return part.overlaps(whole) ? count(part.and(whole)) / count(whole) : 0;
  }
}
