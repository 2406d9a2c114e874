package io.kithdb.cypher.rule.join;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.PatternOperator.SeekBy;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.Route;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How many times more relationships than the mean each edge of a pattern is expected to have,
 * because it lies near a node that the text or an earlier clause has picked out.
 */
final class Popularity {
  /** Nodes that are more than this share of their kind are no longer a popular few. */
  private static final double FEW = 0.05;

  private final QueryGraph graph;
  private final Statistics statistics;
  private final List<Restriction> restrictions;
  private final Map<Integer, Double> factors = new HashMap<>();

  private final Map<List<Integer>, Double> skews = new HashMap<>();
  private final Int2DoubleMap probed;
  private final BitSet picked = new BitSet();
  private final BitSet given;

  Popularity(QueryGraph graph, List<Restriction> restrictions, Facts input, SearchContext context) {
    this.graph = graph;
    this.given = input.bound();
    this.restrictions = restrictions;
    this.statistics = context.statistics();
    this.probed = context.probed();
    graph
        .nodes()
        .forEach(
            (node, kinds) ->
                picked.set(
                    node,
                    input.bound().get(node)
                        && input.variable(node).distinct() <= FEW * statistics.count(kinds)));
    List<Restriction.SeekKey> keys =
        restrictions.stream()
            .filter(each -> each.share() <= FEW)
            .flatMap(each -> each.keys().stream())
            .toList();
    keys.forEach(key -> picked.set(key.node()));

    for (Restriction each : restrictions) {
      for (Restriction.ElementBound bound : each.bounds()) {
        if (each.share() <= FEW
            && bound.bound().test().kind().isPoint()
            && statistics.model().whole().isExtended()) {
          picked.set(bound.slot(), graph.nodes().containsKey(bound.slot()));
        }
      }
    }

    for (PatternEdge edge : graph.edges()) {
      double left = picked.get(edge.left()) ? skewFrom(edge, edge.left()) : 1;
      factors.put(
          edge.slot(), left * (picked.get(edge.right()) ? skewFrom(edge, edge.right()) : 1));
    }
    keys.forEach(this::probeAround);
  }

  /** The factor for the number of an edge's relationships, from whichever end it is walked. */
  double factor(PatternEdge edge) {
    return probed.getOrDefault(edge.slot(), (double) requireNonNull(factors.get(edge.slot())));
  }

  /**
   * How many times more of an edge's relationships a node has for the labels that it must have,
   * than any node of its table.
   */
  double ofLabels(PatternEdge edge, int node) {
    double factor = 1;
    for (Restriction each : restrictions) {
      double share = shareAt(edge, node, each);
      factor *= share < 0 ? 1 : share / each.share();
    }
    // The labels of a node from an earlier clause are not known, but likely suit the edge.
    boolean mayHaveLabels =
        given.get(node)
            && edge.singleLink() != null
            && restrictions.stream().allMatch(each -> each.labelOf(node) == null);
    return mayHaveLabels
        ? 1 / statistics.shareWithLists(edge.routesFrom(node, NodeKinds.ANY).get(0))
        : factor;
  }

  /**
   * The share of an edge's relationships whose node at one end passes a restriction; -1 unless that
   * is a test of its marks.
   */
  double shareAt(PatternEdge edge, int node, Restriction restriction) {
    String label = restriction.labelOf(node);
    return label == null
            || edge.singleLink() == null
            || edge.left() == edge.right()
            || restriction.share() <= 0
        ? NONE
        : statistics.shareOfEnds(edge.routes().get(0), node == edge.left(), label);
  }

  /** Whether the text or an earlier clause has picked out a node. */
  boolean isPicked(int node) {
    return picked.get(node);
  }

  /** How many times more rows than expected to fear from a node that a walk has led to. */
  double risk(PatternEdge edge, int near) {
    return picked.get(near) ? 1 : skewFrom(edge, near);
  }

  private double skewFrom(PatternEdge edge, int near) {
    return skews.computeIfAbsent(
        List.of(edge.slot(), near),
        any ->
            edge.routesFrom(near, NodeKinds.ANY).stream()
                .mapToDouble(statistics::skew)
                .max()
                .orElse(1));
  }

  private void probeAround(Restriction.SeekKey key) {
    int node = key.node();
    boolean isGiven = key.value() instanceof Expr.Literal || key.value() instanceof Expr.Parameter;
    boolean hasChoice = picked.cardinality() > 1 || graph.edgesAt(node).size() > 1;
    List<NodeProperty> properties = statistics.properties(graph.kinds(node), key.property());
    if (key.by() != SeekBy.PROPERTY
        || key.isList()
        || !isGiven
        || !hasChoice
        || properties.size() != 1) {
      return;
    }
    for (PatternEdge first : graph.edgesAt(node)) {
      ListProbe near = probe(new ListProbe(properties.get(0), key.value(), List.of()), first, node);
      int middle = first.otherEnd(node);
      // Beyond the static tables, lists are too many and too alike for a sample to tell much.
      if (near != null && !near.path().get(0).farTable().isDated()) {
        graph.edgesAt(middle).stream()
            .filter(edge -> !picked.get(edge.otherEnd(middle)))
            .forEach(edge -> probe(near, edge, middle));
      }
    }
  }

  /**
   * Takes a probe one edge further if that has lists, and sets the edge's factor by what it finds.
   */
  private @Nullable ListProbe probe(ListProbe before, PatternEdge edge, int near) {
    List<Route> routes = edge.routesFrom(near, graph.kinds(edge.otherEnd(near)));
    if (edge.singleLink() == null || routes.get(0).lists().isEmpty()) {
      return null;
    }
    ListProbe probe =
        new ListProbe(
            before.property(),
            before.value(),
            Stream.concat(before.path().stream(), routes.stream()).toList());
    double found = statistics.measure(probe);
    if (found > 0) {
      NodeKinds kinds = graph.kinds(near);
      probed.put(
          edge.slot(),
          found
              * statistics.count(kinds)
              / statistics.relationships(routes, kinds, routes.get(0).yields()));
    }
    return probe;
  }
}
