package io.kithdb.engine.algo;

import io.kithdb.column.FlatLists;
import java.util.List;
import java.util.function.Consumer;

/** Edges in arrays that the run has built. A payload has the bits of a weight. */
final class FlatSource extends EdgeSource {
  private final FlatLists lists;
  private final boolean hasWeights;

  /** The first list is that of the node {@code first}. */
  FlatSource(int first, FlatLists lists, boolean hasWeights) {
    super(first, first + lists.nodes());
    this.lists = lists;
    this.hasWeights = hasWeights;
  }

  /**
   * Builds the lists of the nodes {@code [first, end)} by a counting sort, for which it is given
   * the edges twice.
   */
  static FlatSource build(
      AlgorithmRun run, int first, int end, boolean hasWeights, Consumer<EdgeSink> edges) {
    run.reserve(Integer.BYTES * (end - first + 1L));
    FlatLists.Builder lists = new FlatLists.Builder(end - first, hasWeights);
    long[] count = {0};
    edges.accept(
        (near, far, weight) -> {
          lists.count(near - first, 1);
          count[0]++;
        });
    run.reserve(count[0] * (Integer.BYTES + (hasWeights ? Double.BYTES : 0)));
    lists.allocate();
    edges.accept(
        (near, far, weight) -> lists.add(near - first, far, Double.doubleToRawLongBits(weight)));
    return new FlatSource(first, lists.build(), hasWeights);
  }

  /**
   * The edges of another source from their other ends, which must be among the nodes {@code [first,
   * end)}.
   */
  static FlatSource reverse(
      AlgorithmRun run, EdgeSource source, int first, int end, boolean hasWeights) {
    EdgeLists lists = new EdgeLists(run, source.end, List.of(source));
    EdgeReader edges = hasWeights ? lists.weightedReader() : lists.reader();
    return build(
        run,
        first,
        end,
        hasWeights,
        sink -> {
          for (int node = source.first; node < source.end; node++) {
            for (int count = edges.first(node); count > 0; count = edges.next()) {
              for (int i = 0; i < count; i++) {
                sink.accept(edges.nodes[i], node, hasWeights ? edges.weights[i] : 1);
              }
            }
          }
        });
  }

  @Override
  int size(int node) {
    return lists.start(node - first + 1) - lists.start(node - first);
  }

  @Override
  long entries() {
    return lists.start(lists.nodes());
  }

  @Override
  boolean isExact() {
    return true;
  }

  @Override
  int read(int node, int position, int most, EdgeReader into) {
    int from = lists.start(node - first) + position;
    int left = lists.start(node - first + 1) - from;
    int count = Math.min(most, left);
    int at = into.size;
    for (int i = 0; i < count; i++) {
      into.nodes[at + i] = lists.target(from + i);
    }
    for (int i = 0; into.wantsWeights() && i < count; i++) {
      into.weights[at + i] = hasWeights ? Double.longBitsToDouble(lists.payload(from + i)) : 1;
    }
    into.size += count;
    return count == left ? DONE : position + count;
  }

  /** Takes an edge for the list of its near node. */
  @FunctionalInterface
  interface EdgeSink {
    void accept(int near, int far, double weight);
  }
}
