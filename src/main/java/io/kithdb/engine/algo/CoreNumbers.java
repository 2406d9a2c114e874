package io.kithdb.engine.algo;

import io.kithdb.column.FlatLists;
import io.kithdb.value.Kind;

/**
 * For each node, the greatest k for which it is in a subgraph whose nodes all have k neighbours
 * there. Directions and loops are ignored, and parallel edges count once.
 *
 * <p>The nodes are peeled off by rising degree from an array of buckets (Batagelj and Zaveršnik,
 * 2003), on one thread in linear time. It takes 20 bytes a node and 8 an edge.
 */
final class CoreNumbers extends Algorithm {
  CoreNumbers() {
    super(
        perNode(
            "cores",
            "Finds the greatest k for which each node is in the k-core.",
            "core",
            Kind.INTEGER));
  }

  @Override
  void run(AlgorithmRun run) {
    FlatLists neighbours = DistinctLists.of(run, run.graph().undirected());
    DegreeBuckets buckets = new DegreeBuckets(run, neighbours);
    int[] degrees = buckets.degrees;
    Pacer pacer = new Pacer(run);
    for (int place = 0; place < degrees.length; place++) {
      int node = buckets.nodes[place];
      for (int entry = neighbours.start(node); entry < neighbours.start(node + 1); entry++) {
        int other = neighbours.target(entry);
        if (degrees[other] > degrees[node]) {
          buckets.lower(other);
        }
      }
      pacer.spend(1 + DistinctLists.size(neighbours, node));
      run.progress(place, degrees.length);
    }
    run.emitIntegers(degrees);
  }

  /** The nodes in the order of their degrees. */
  private static final class DegreeBuckets {
    private final int[] degrees;
    private final int[] nodes;
    private final int[] places;

    /** Where the nodes of each degree start. */
    private final int[] starts;

    DegreeBuckets(AlgorithmRun run, FlatLists neighbours) {
      int count = neighbours.nodes();
      this.degrees = run.ints(count);
      this.nodes = run.ints(count);
      this.places = run.ints(count);
      this.starts = run.ints(count);
      for (int node = 0; node < count; node++) {
        degrees[node] = DistinctLists.size(neighbours, node);
        starts[degrees[node]]++;
      }
      for (int degree = 1; degree < count; degree++) {
        starts[degree] += starts[degree - 1];
      }
      for (int node = 0; node < count; node++) {
        put(node, --starts[degrees[node]]);
      }
    }

    /** Moves a node to the front of its bucket, which then becomes the end of the one before. */
    void lower(int node) {
      int front = starts[degrees[node]--]++;
      put(nodes[front], places[node]);
      put(node, front);
    }

    private void put(int node, int place) {
      nodes[place] = node;
      places[node] = place;
    }
  }
}
