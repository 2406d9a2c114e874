package io.kithdb.engine.algo;

import io.kithdb.column.FlatLists;
import io.kithdb.value.Kind;
import io.kithdb.value.TypeSet;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * For each node, the others whose edges lead to most nearly the same nodes, by the index of Jaccard
 * (1901), by overlap or by cosine. Loops are ignored, and parallel edges count once.
 *
 * <p>Only pairs with a common neighbour are looked at, so the time is the sum over the neighbours
 * of the square of their degrees. It takes 8 bytes an edge, 8 for each row of the result, 36 a
 * node, and 8 a node on each thread.
 */
final class NeighbourSimilarity extends Algorithm {
  private static final int NODES_IN_RANGE = 64;

  /** What a node's array of matches takes beside them. */
  private static final int ARRAY_BYTES = 24;

  NeighbourSimilarity() {
    super(
        named("similarity", "Finds for each node the others that have the most similar neighbours.")
            .output("node", TypeSet.ANY)
            .output("other", TypeSet.ANY)
            .output("similarity", Kind.FLOAT),
        "source",
        "top",
        "cutoff",
        "metric");
  }

  @Override
  void run(AlgorithmRun run) {
    AlgorithmOptions options = run.options();
    MatchCriteria criteria =
        new MatchCriteria(
            metric(options), options.integer("top", 10, 1), options.number("cutoff", 0, 1));
    AlgorithmGraph graph = run.graph();
    int[] sources =
        options.isNamed("source")
            ? graph.nodesOf("source")
            : Partitions.singletons(run, graph.nodeCount());
    FlatLists out = DistinctLists.of(run, graph.out());
    FlatLists in = graph.isSymmetric() ? out : DistinctLists.of(run, graph.in());
    run.reserve((long) ARRAY_BYTES * sources.length);
    long[][] matches = new long[sources.length][];
    run.stage(0, 1);
    run.forEach(
        sources.length,
        NODES_IN_RANGE,
        new Lanes<>(run.parallelism(), () -> new MatchFinder(run, out, in, criteria)),
        (finder, from, to) -> {
          for (int i = from; i < to; i++) {
            matches[i] = finder.best(sources[i]);
          }
        });
    for (int i = 0; i < sources.length; i++) {
      Object node = graph.nodes().value(sources[i]);
      for (long match : matches[i]) {
        int other = (int) match;
        if (!run.emitRow(
            node,
            graph.nodes().value(other),
            criteria.metric().of((int) (match >>> Integer.SIZE), out, sources[i], other))) {
          return;
        }
      }
    }
  }

  private static SetMetric metric(AlgorithmOptions options) {
    String name = Objects.requireNonNullElse(options.string("metric"), "jaccard");
    return Stream.of(SetMetric.values())
        .filter(metric -> metric.name().equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(() -> options.mustBe("metric", "'jaccard', 'overlap' or 'cosine'", name));
  }

  private enum SetMetric {
    JACCARD,
    OVERLAP,
    COSINE;

    /**
     * The similarity of two nodes with some neighbours in common. Equal ratios give equal floats,
     * so ties are exact.
     */
    double of(int common, FlatLists out, int node, int other) {
      double own = DistinctLists.size(out, node);
      double others = DistinctLists.size(out, other);
      return switch (this) {
        case JACCARD -> common / (own + others - common);
        case OVERLAP -> common / Math.min(own, others);
        case COSINE -> Math.sqrt((double) common * common / (own * others));
      };
    }
  }

  private record MatchCriteria(SetMetric metric, int top, double cutoff) {}

  /** One thread's scratch space. */
  private static final class MatchFinder {
    private final AlgorithmRun run;
    private final FlatLists out;
    private final FlatLists in;
    private final MatchCriteria criteria;
    private final Pacer pacer;

    /**
     * The neighbours that each node has in common with the present one, which are 0 between nodes,
     * and the nodes that have any.
     */
    private final int[] common;

    private final int[] candidates;

    MatchFinder(AlgorithmRun run, FlatLists out, FlatLists in, MatchCriteria criteria) {
      this.run = run;
      this.out = out;
      this.in = in;
      this.criteria = criteria;
      this.pacer = new Pacer(run);
      this.common = run.ints(out.nodes());
      this.candidates = run.ints(out.nodes());
    }

    /**
     * The most similar nodes, the best first, each with its common neighbours in the upper half.
     * The earlier node wins a tie.
     */
    long[] best(int node) {
      int size = count(node);
      IntComparator worstFirst =
          (one, other) -> {
            int order = Double.compare(similarity(node, one), similarity(node, other));
            return order != 0 ? order : Integer.compare(other, one);
          };
      IntHeapPriorityQueue kept = new IntHeapPriorityQueue(worstFirst);
      for (int i = 0; i < size; i++) {
        int other = candidates[i];
        if (other != node
            && similarity(node, other) >= criteria.cutoff()
            && (kept.size() < criteria.top() || worstFirst.compare(other, kept.firstInt()) > 0)) {
          kept.enqueue(other);
          if (kept.size() > criteria.top()) {
            kept.dequeueInt();
          }
        }
      }
      long[] matches = run.longs(kept.size());
      for (int i = matches.length - 1; i >= 0; i--) {
        int other = kept.dequeueInt();
        matches[i] = (long) common[other] << Integer.SIZE | other;
      }
      for (int i = 0; i < size; i++) {
        common[candidates[i]] = 0;
      }
      return matches;
    }

    private int count(int node) {
      int size = 0;
      for (int entry = out.start(node); entry < out.start(node + 1); entry++) {
        int neighbour = out.target(entry);
        for (int back = in.start(neighbour); back < in.start(neighbour + 1); back++) {
          if (common[in.target(back)]++ == 0) {
            candidates[size++] = in.target(back);
          }
        }
        pacer.spend(DistinctLists.size(in, neighbour));
      }
      return size;
    }

    private double similarity(int node, int other) {
      return criteria.metric().of(common[other], out, node, other);
    }
  }
}
