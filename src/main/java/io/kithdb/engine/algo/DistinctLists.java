package io.kithdb.engine.algo;

import io.kithdb.column.FlatLists;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Copies edges for an algorithm that ignores loops and takes parallel edges as one. A copy takes 4
 * bytes a node and 4 an entry.
 */
final class DistinctLists {
  private static final int MAX_LANES = 4;
  private final EdgeReader edges;

  /** For each node, the last visit that met it. */
  private final int[] stamps;

  private DistinctLists(AlgorithmRun run, EdgeLists lists, int nodeCount) {
    this.edges = lists.reader();
    this.stamps = run.ints(nodeCount);
  }

  static FlatLists of(AlgorithmRun run, EdgeLists lists) {
    int count = run.graph().nodeCount();
    Lanes<DistinctLists> lanes =
        new Lanes<>(
            Math.min(MAX_LANES, run.parallelism()), () -> new DistinctLists(run, lists, count));
    int[] starts = run.ints(count + 1L);
    run.forEachRange(
        count,
        lanes,
        (lane, from, to) -> {
          for (int node = from; node < to; node++) {
            starts[node + 1] = lane.visit(node, node + 1, null, 0);
          }
        });
    int[] targets = run.ints(Arrays.stream(starts).asLongStream().sum());
    for (int node = 0; node < count; node++) {
      starts[node + 1] += starts[node];
    }
    run.forEachRange(
        count,
        lanes,
        (lane, from, to) -> {
          for (int node = from; node < to; node++) {
            lane.visit(node, ~node, targets, starts[node]);
          }
        });
    lanes.made().forEach(lane -> run.free(lane.stamps));
    return FlatLists.over(starts, targets);
  }

  static int size(FlatLists lists, int node) {
    return lists.start(node + 1) - lists.start(node);
  }

  /**
   * Counts a node's other neighbours under a new stamp, and writes them into an array if there is
   * one.
   */
  private int visit(int node, int stamp, int @Nullable [] into, int start) {
    int size = 0;
    stamps[node] = stamp;
    for (int count = edges.first(node); count > 0; count = edges.next()) {
      for (int i = 0; i < count; i++) {
        int other = edges.nodes[i];
        if (stamps[other] != stamp) {
          stamps[other] = stamp;
          if (into != null) {
            into[start + size] = other;
          }
          size++;
        }
      }
    }
    return size;
  }
}
