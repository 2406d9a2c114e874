package io.kithdb.engine.algo;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Edges between the numbers below a count, with each algorithm written as its definition reads. */
record PlainGraph(int count, List<PlainGraph.Arc> arcs) {
  record Arc(int from, int to, double weight) {
    Arc reversed() {
      return new Arc(to, from, weight);
    }
  }

  PlainGraph directed(String direction) {
    Stream<Arc> back = arcs.stream().map(Arc::reversed);
    return direction.equals("out")
        ? this
        : new PlainGraph(
            count, (direction.equals("in") ? back : Stream.concat(arcs.stream(), back)).toList());
  }

  PlainGraph unweighted() {
    return new PlainGraph(
        count, arcs.stream().map(arc -> new Arc(arc.from(), arc.to(), 1)).toList());
  }

  /** Bellman and Ford's method. A node that is not reached has NaN. */
  double[] distances(Set<Integer> sources) {
    double[] distances = each(node -> sources.contains(node) ? 0 : Double.NaN);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Arc arc : arcs) {
        double through = distances[arc.from()] + arc.weight();
        if (!Double.isNaN(through) && !(distances[arc.to()] <= through)) {
          distances[arc.to()] = through;
          changed = true;
        }
      }
    }
    return distances;
  }

  double[] pageRank(int rounds, double damping, Set<Integer> sources) {
    double[] start =
        each(
            node ->
                sources.isEmpty()
                    ? 1.0 / count
                    : sources.contains(node) ? 1.0 / sources.size() : 0);
    double[] strengths = strengths();
    double[] ranks = start;
    for (int round = 0; round < rounds; round++) {
      double[] old = ranks;
      double sunk = Arrays.stream(each(node -> strengths[node] == 0 ? old[node] : 0)).sum();
      ranks = each(node -> (1 - damping + damping * sunk) * start[node]);
      for (Arc arc : arcs) {
        ranks[arc.to()] +=
            arc.weight() == 0
                ? 0
                : damping * old[arc.from()] * arc.weight() / strengths[arc.from()];
      }
    }
    return ranks;
  }

  /** For each node, the least node of its component. */
  double[] components() {
    double[] least = each(node -> node);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Arc arc : arcs) {
        changed |= least[arc.from()] != least[arc.to()];
        least[arc.from()] = Math.min(least[arc.from()], least[arc.to()]);
        least[arc.to()] = least[arc.from()];
      }
    }
    return least;
  }

  double[] labels(double[] seeds, int rounds) {
    Map<Integer, List<Arc>> around = directed("both").byStart();
    double[] labels = seeds;
    for (int round = 0; round < rounds; round++) {
      double[] old = labels;
      labels =
          each(
              node -> {
                Map<Double, Integer> votes = new TreeMap<>();
                around
                    .getOrDefault(node, List.of())
                    .forEach(arc -> votes.merge(old[arc.to()], 1, Integer::sum));
                return votes.isEmpty()
                    ? old[node]
                    : Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
              });
    }
    return labels;
  }

  double[] clustering() {
    List<BitSet> out = neighbours();
    List<BitSet> around = directed("both").neighbours();
    return each(
        node -> {
          BitSet others = around.get(node);
          double size = others.cardinality();
          return size < 2
              ? 0
              : others.stream()
                      .mapToLong(other -> out.get(other).stream().filter(others::get).count())
                      .sum()
                  / (size * (size - 1));
        });
  }

  double modularity(double[] communities) {
    Map<Double, Double> totals = new HashMap<>();
    double inner = 0;
    double all = 0;
    for (Arc arc : directed("both").arcs) {
      totals.merge(communities[arc.from()], arc.weight(), Double::sum);
      inner += communities[arc.from()] == communities[arc.to()] ? arc.weight() : 0;
      all += arc.weight();
    }
    return inner / all
        - totals.values().stream().mapToDouble(total -> total * total).sum() / (all * all);
  }

  /**
   * Blondel's method: move nodes while that gains, then do the same on the graph of the
   * communities.
   */
  double[] louvain() {
    PlainGraph both = directed("both");
    Map<Integer, List<Arc>> around = both.byStart();
    double[] strengths = both.strengths();
    double[] totals = strengths.clone();
    double all = Arrays.stream(totals).sum();
    int[] homes = IntStream.range(0, count).toArray();
    int sweeps = 0;
    for (boolean moved = true; moved; sweeps++) {
      moved = false;
      for (int node : around.keySet()) {
        Map<Integer, Double> ties = new TreeMap<>();
        int best = homes[node];
        around.get(node).stream()
            .filter(arc -> arc.to() != node)
            .forEach(arc -> ties.merge(homes[arc.to()], arc.weight(), Double::sum));
        totals[best] -= strengths[node];
        IntToDoubleFunction gain =
            home -> ties.getOrDefault(home, 0.0) - strengths[node] * totals[home] / all;
        for (int home : ties.keySet()) {
          best = gain.applyAsDouble(home) > gain.applyAsDouble(best) + 1e-9 ? home : best;
        }
        totals[best] += strengths[node];
        moved |= best != homes[node];
        homes[node] = best;
      }
    }
    double[] coarse =
        sweeps == 1
            ? each(node -> node)
            : new PlainGraph(
                    count,
                    arcs.stream()
                        .map(arc -> new Arc(homes[arc.from()], homes[arc.to()], arc.weight()))
                        .toList())
                .louvain();
    return each(node -> coarse[homes[node]]);
  }

  /** For each node, the least node of its group. */
  static double[] byLeastMember(double[] groups) {
    Map<Double, Integer> least = new HashMap<>();
    return IntStream.range(0, groups.length)
        .mapToDouble(node -> least.computeIfAbsent(groups[node], group -> node))
        .toArray();
  }

  private double[] strengths() {
    double[] sums = new double[count];
    arcs.forEach(arc -> sums[arc.from()] += arc.weight());
    return sums;
  }

  private List<BitSet> neighbours() {
    List<BitSet> sets = Stream.generate(BitSet::new).limit(count).toList();
    arcs.forEach(arc -> sets.get(arc.from()).set(arc.to(), arc.from() != arc.to()));
    return sets;
  }

  private Map<Integer, List<Arc>> byStart() {
    return arcs.stream().collect(Collectors.groupingBy(Arc::from));
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }
}
