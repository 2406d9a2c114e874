package io.kithdb.bench.section;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** An algorithm as KithDB calls it, and how its answers are compared. */
record AlgorithmTrial(String name, String options, String column) {
  /** Graphalytics' six, and then Leiden, which the peers meet with Louvain. */
  static final List<AlgorithmTrial> ALL =
      List.of(
          new AlgorithmTrial("depths", "source: $source", "depth"),
          new AlgorithmTrial("distances", "source: $source, weight: 'weight'", "distance"),
          new AlgorithmTrial("pageRank", "iterations: 20", "score"),
          new AlgorithmTrial("components", "", "component"),
          new AlgorithmTrial("labelPropagation", "iterations: 10", "community"),
          new AlgorithmTrial("clustering", "direction: 'both'", "coefficient"),
          new AlgorithmTrial("leiden", "", "community"));

  private static final double CLOSE = 1e-4;

  /**
   * GDS leaves the ranks of sinks out and stops its series early, which moves some percent of the
   * total.
   */
  private static final double GDS_RANK_ERROR = 0.05;

  boolean isGraphalytics() {
    return !name.equals("leiden");
  }

  /** The call, up to its {@code RETURN}. */
  String text() {
    return "CALL algo." + name + "({" + options + "}) YIELD node, " + column + " AS value ";
  }

  /** Whether a peer's answer is KithDB's; empty if the peer defines the algorithm differently. */
  Optional<Boolean> agrees(double[] own, double[] theirs, boolean isGds) {
    IntStream nodes = IntStream.range(0, own.length);
    if (name.equals("labelPropagation") || name.equals("leiden")) {
      return Optional.empty();
    } else if (name.equals("components")) {
      return Optional.of(Arrays.equals(firstMembers(own), firstMembers(theirs)));
    } else if (isGds && name.equals("depths")) {
      return Optional.of(
          nodes.allMatch(node -> Double.isNaN(own[node]) == Double.isNaN(theirs[node])));
    } else if (isGds && name.equals("pageRank")) {
      double total = Arrays.stream(theirs).sum();
      return Optional.of(
          nodes.mapToDouble(node -> Math.abs(own[node] - theirs[node] / total)).sum()
              < GDS_RANK_ERROR);
    }
    return Optional.of(
        nodes.allMatch(
            node ->
                Double.isNaN(own[node])
                    ? Double.isNaN(theirs[node])
                    : Math.abs(own[node] - theirs[node]) <= CLOSE * own[node]));
  }

  /** For each node, the first node of its group. */
  static int[] firstMembers(double[] groups) {
    Map<Double, Integer> firsts = new HashMap<>();
    return IntStream.range(0, groups.length)
        .map(node -> firsts.computeIfAbsent(groups[node], group -> node))
        .toArray();
  }
}
