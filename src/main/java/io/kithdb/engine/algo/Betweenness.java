package io.kithdb.engine.algo;

import io.kithdb.column.FlatLists;
import io.kithdb.value.Kind;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * For each node, the sum over all pairs of others of the share of their shortest paths that pass it
 * (Brandes, 2001). Parallel edges count once, and without directions so does a pair. With {@code
 * samples} the paths start at that many random nodes, and the sums are scaled up (Brandes and Pich,
 * 2007).
 *
 * <p>Each thread searches from one source, and what they find is added in the order of the sources.
 * It takes 16 bytes a node and 4 for each direction of an edge, and 28 bytes a node on each of up
 * to 8 threads.
 */
final class Betweenness extends Algorithm {
  private static final int MAX_SEARCHES = 8;

  Betweenness() {
    super(
        perNode(
            "betweenness",
            "Scores each node by the shortest paths between others that pass it.",
            "score",
            Kind.FLOAT),
        "samples",
        "randomSeed");
  }

  @Override
  void run(AlgorithmRun run) {
    int wanted = run.options().integer("samples", Integer.MAX_VALUE, 1);
    int seed = run.options().integer("randomSeed", 0, 0);
    FlatLists out = DistinctLists.of(run, run.graph().out());
    int samples = Math.min(wanted, out.nodes());
    int[] sources = sample(run, out.nodes(), samples, seed);
    double[] scores = run.doubles(out.nodes());
    Lanes<SourceSearch> searches =
        new Lanes<>(Math.min(MAX_SEARCHES, run.parallelism()), () -> new SourceSearch(run, out));
    Lanes<Boolean> threads = new Lanes<>(searches.count(), () -> true);
    for (int done = 0; done < samples; done += searches.count()) {
      int first = done;
      int wave = Math.min(searches.count(), samples - done);
      run.forEach(
          wave,
          1,
          threads,
          (thread, index, end) -> searches.get(index).search(sources[first + index]));
      for (int index = 0; index < wave; index++) {
        searches.get(index).addTo(scores);
      }
      run.progress(done, samples);
    }
    double scale = (double) out.nodes() / samples / (run.graph().isSymmetric() ? 2 : 1);
    run.emitFloats(node -> true, node -> scores[node] * scale);
  }

  /** All nodes, of which the first are a uniform sample in ascending order. */
  private static int[] sample(AlgorithmRun run, int count, int samples, int seed) {
    int[] nodes = Partitions.singletons(run, count);
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < samples; i++) {
      IntArrays.swap(nodes, i, random.nextInt(i, count));
    }
    Arrays.sort(nodes, 0, samples);
    return nodes;
  }

  /** How much the paths from one source depend on each node. */
  private static final class SourceSearch {
    /**
     * The paths across a large grid outnumber what a double holds, so a count past 2 to this power
     * gives that to its exponent.
     */
    private static final int EXPONENT_STEP = 512;

    private static final double HUGE = Math.scalb(1.0, EXPONENT_STEP);
    private static final int UNREACHED = -1;
    private final FlatLists out;
    private final Pacer pacer;
    private final int[] depths;

    /** The shortest paths to a node are its count times 2 to its exponent. */
    private final double[] counts;

    private final int[] exponents;
    private final double[] dependencies;
    private final int[] queue;
    private int size;

    /** Whether any exponent is not 0. */
    private boolean isHuge;

    SourceSearch(AlgorithmRun run, FlatLists out) {
      this.out = out;
      this.pacer = new Pacer(run);
      this.depths = run.ints(out.nodes(), UNREACHED);
      this.counts = run.doubles(out.nodes());
      this.exponents = run.ints(out.nodes());
      this.dependencies = run.doubles(out.nodes());
      this.queue = run.ints(out.nodes());
    }

    void search(int source) {
      size = 0;
      isHuge = false;
      reach(source, 0);
      counts[source] = 1;
      for (int at = 0; at < size; at++) {
        spread(queue[at]);
      }
      for (int at = size - 1; at > 0; at--) {
        dependencies[queue[at]] = gather(queue[at]);
      }
    }

    /** Adds the dependencies of the last search, and forgets it. */
    void addTo(double[] scores) {
      for (int at = 0; at < size; at++) {
        int node = queue[at];
        scores[node] += at == 0 ? 0 : dependencies[node];
        depths[node] = UNREACHED;
      }
    }

    private void reach(int node, int depth) {
      depths[node] = depth;
      counts[node] = 0;
      exponents[node] = 0;
      queue[size++] = node;
    }

    private void spread(int node) {
      if (counts[node] > HUGE) {
        counts[node] /= HUGE;
        exponents[node] += EXPONENT_STEP;
        isHuge = true;
      }
      int depth = depths[node] + 1;
      for (int entry = out.start(node); entry < out.start(node + 1); entry++) {
        int next = out.target(entry);
        if (depths[next] == UNREACHED) {
          reach(next, depth);
        }
        if (depths[next] == depth) {
          if (isHuge && exponents[next] < exponents[node]) {
            counts[next] = countOf(next, node);
            exponents[next] = exponents[node];
          }
          counts[next] += countOf(node, next);
        }
      }
      pacer.spend(1 + DistinctLists.size(out, node));
    }

    private double gather(int node) {
      double sum = 0;
      for (int entry = out.start(node); entry < out.start(node + 1); entry++) {
        int next = out.target(entry);
        if (depths[next] == depths[node] + 1) {
          sum += countOf(node, next) / counts[next] * (1 + dependencies[next]);
        }
      }
      pacer.spend(1 + DistinctLists.size(out, node));
      return sum;
    }

    /** The count of a node under the exponent of another. */
    private double countOf(int node, int other) {
      return isHuge ? Math.scalb(counts[node], exponents[node] - exponents[other]) : counts[node];
    }
  }
}
