package io.kithdb.cypher.plan;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.match.NodeLookup;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.Route;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How many times more relationships than the mean each hop of a pattern is expected to have,
 * because it lies near a node that the text or an earlier clause has picked out.
 */
final class Popularity {
  private final Pattern pattern;
  private final Planning planning;
  private final Map<Integer, Double> factors = new HashMap<>();
  private final BitSet picked;

  Popularity(Pattern pattern, List<Restriction> restrictions, Pipeline pipeline) {
    this.pattern = pattern;
    this.planning = pipeline.planning();
    this.picked = Slots.common(pipeline.scope().bound(), Slots.of(pattern.nodes.keySet()));
    List<Restriction.Key> keys =
        restrictions.stream().flatMap(each -> each.keys().stream()).toList();
    keys.forEach(key -> picked.set(key.node()));
    for (PatternEdge hop : pattern.hops) {
      double factor = 1;
      for (int end : List.of(hop.left(), hop.right())) {
        factor *= picked.get(end) ? skewFrom(hop, end) : 1;
      }
      factors.put(hop.slot(), factor);
    }
    if (!planning.isPlain()) {
      keys.forEach(this::probeAround);
    }
  }

  /** The factor for the number of a hop's relationships, from whichever end it is walked. */
  double factor(PatternEdge hop) {
    return requireNonNull(factors.get(hop.slot()));
  }

  /** How many times more rows than expected to fear from a walk. */
  double risk(PatternEdge hop, int near) {
    return picked.get(near) ? 1 : skewFrom(hop, near);
  }

  private double skewFrom(PatternEdge hop, int near) {
    return hop.routesFrom(near, NodeKinds.ANY).stream()
        .mapToDouble(planning.estimates()::skew)
        .max()
        .orElse(1);
  }

  private void probeAround(Restriction.Key key) {
    int node = key.node();
    String name = key.property();
    boolean isGiven = key.value() instanceof Expr.Literal || key.value() instanceof Expr.Parameter;
    boolean hasChoice = picked.cardinality() > 1 || hopsAt(node).size() > 1;
    if (name == null || key.isList() || !isGiven || !hasChoice) {
      return;
    }
    List<NodeProperty> properties = planning.estimates().properties(pattern.kinds(node), name);
    if (properties.size() != 1 || !NodeLookup.isIndexed(properties.get(0))) {
      return;
    }
    for (PatternEdge first : hopsAt(node)) {
      Probe near = probe(new Probe(properties.get(0), key.value(), List.of()), first, node);
      int middle = first.otherEnd(node);
      // Beyond the static tables, lists are too many and too alike for a sample to tell much.
      if (near != null && !near.path().get(0).farTable().isDated()) {
        hopsAt(middle).stream()
            .filter(hop -> !picked.get(hop.otherEnd(middle)))
            .forEach(hop -> probe(near, hop, middle));
      }
    }
  }

  /**
   * Takes a probe one hop further if that has lists, and sets the hop's factor by what it finds.
   */
  private @Nullable Probe probe(Probe before, PatternEdge hop, int near) {
    List<Route> routes = hop.routesFrom(near, pattern.kinds(hop.otherEnd(near)));
    if (hop.onlyLink() == null || routes.get(0).lists().isEmpty()) {
      return null;
    }
    List<Route> path = Stream.concat(before.path().stream(), routes.stream()).toList();
    Probe probe = new Probe(before.property(), before.value(), path);
    Estimates estimates = planning.estimates();
    double found = estimates.measure(probe);
    if (found > 0) {
      NodeKinds kinds = pattern.kinds(near);
      double mean =
          estimates.relationships(routes, kinds, routes.get(0).yields()) / estimates.count(kinds);
      factors.put(hop.slot(), found / mean);
    }
    return probe;
  }

  private List<PatternEdge> hopsAt(int node) {
    return pattern.hops.stream().filter(hop -> hop.touches(node)).toList();
  }
}
