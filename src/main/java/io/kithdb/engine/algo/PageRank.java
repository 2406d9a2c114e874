package io.kithdb.engine.algo;

import io.kithdb.column.FlatLists;
import io.kithdb.value.Kind;
import org.jspecify.annotations.Nullable;

/**
 * PageRank as Graphalytics defines it: the ranks sum to 1, and a node without edges gives its rank
 * to all. With a {@code source} it is personalised, and both the jumps and those ranks go to the
 * sources alone.
 *
 * <p>Each node pulls from its predecessors, so no two threads write one sum. Without weights the
 * lists of predecessors are first copied, as their {@link DegreeRanks}, which makes a round several
 * times faster. It takes 33 bytes a node, and 4 for each entry of that copy.
 */
final class PageRank extends Algorithm {
  PageRank() {
    super(
        perNode(
            "pageRank",
            "Ranks nodes by the ranks of those that lead to them.",
            "score",
            Kind.FLOAT),
        "iterations",
        "damping",
        "tolerance",
        "source",
        "weight");
  }

  @Override
  void run(AlgorithmRun run) {
    int iterations = run.options().integer("iterations", 20, 0);
    double damping = run.options().number("damping", 0.85, 1);
    double tolerance = run.options().number("tolerance", 0, Double.POSITIVE_INFINITY);
    PowerIteration rounds = new PowerIteration(run, damping);
    for (int round = 0; round < iterations; round++) {
      run.stage((double) round / iterations, (round + 1.0) / iterations);
      if (rounds.advance() <= tolerance) {
        break;
      }
    }
    run.emitFloats(rounds.ranks);
  }

  private static final class PowerIteration {
    private final AlgorithmRun run;
    private final double damping;
    private final Lanes<EdgeReader> predecessors;

    /** The place of each node's share. */
    private final int[] places;

    /**
     * The places of each node's predecessors; null if there are weights, which are read in place.
     */
    private final @Nullable FlatLists copy;

    /** The nodes that a jump may lead to; null for all. */
    private final boolean @Nullable [] isSource;

    private final int sourceCount;
    private final double[] ranks;

    /** The weight of each node's edges, and what it gives for each unit of that. */
    private final double[] strengths;

    private final double[] shares;

    PowerIteration(AlgorithmRun run, double damping) {
      AlgorithmGraph graph = run.graph();
      int count = graph.nodeCount();
      this.run = run;
      this.damping = damping;
      int[] sources = run.options().isNamed("source") ? graph.nodesOf("source") : null;
      if (sources != null && sources.length == 0) {
        throw run.options().error("the list of sources is empty");
      }
      this.isSource = sources == null ? null : marks(sources, run.booleans(count));
      this.sourceCount = sources == null ? count : sources.length;
      this.places = DegreeRanks.of(run, graph.out().degrees());
      this.copy = graph.isWeighted() ? null : graph.in().flat(node -> places[node]);
      this.predecessors = graph.in().readers(graph.isWeighted());
      this.ranks = run.doubles(count);
      this.strengths = run.doubles(count);
      this.shares = run.doubles(count);
      run.forEachRange(
          count,
          graph.out().readers(graph.isWeighted()),
          (edges, from, to) -> {
            for (int node = from; node < to; node++) {
              strengths[node] = run.options().finite(edges.strength(node));
              ranks[node] = isSource(node) ? 1.0 / sourceCount : 0;
            }
          });
    }

    /** Runs one round, and returns the sum of the changes. */
    double advance() {
      double jump = (1 - damping + damping * share()) / sourceCount;
      return run.sum(
          ranks.length,
          predecessors,
          (edges, from, to) -> {
            double change = 0;
            for (int node = from; node < to; node++) {
              double rank =
                  damping * (copy == null ? pull(edges, node) : pull(copy, node))
                      + (isSource(node) ? jump : 0);
              change += Math.abs(rank - ranks[node]);
              ranks[node] = rank;
            }
            return change;
          });
    }

    /**
     * Works out the shares, and returns the ranks of the nodes that have no edge to give them to.
     */
    private double share() {
      double stranded = 0;
      for (int node = 0; node < ranks.length; node++) {
        boolean isSink = strengths[node] == 0;
        shares[places[node]] = isSink ? 0 : ranks[node] / strengths[node];
        stranded += isSink ? ranks[node] : 0;
      }
      return stranded;
    }

    private double pull(EdgeReader edges, int node) {
      double sum = 0;
      for (int count = edges.first(node); count > 0; count = edges.next()) {
        for (int i = 0; i < count; i++) {
          sum += shares[places[edges.nodes[i]]] * edges.weights[i];
        }
      }
      return sum;
    }

    private double pull(FlatLists lists, int node) {
      double sum = 0;
      for (int at = lists.start(node), end = lists.start(node + 1); at < end; at++) {
        sum += shares[lists.target(at)];
      }
      return sum;
    }

    private boolean isSource(int node) {
      return isSource == null || isSource[node];
    }

    private static boolean[] marks(int[] nodes, boolean[] marks) {
      for (int node : nodes) {
        marks[node] = true;
      }
      return marks;
    }
  }
}
