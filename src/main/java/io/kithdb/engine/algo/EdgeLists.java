package io.kithdb.engine.algo;

import io.kithdb.column.FlatLists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * For each node, the edges that lead from it in one direction. Parallel edges and loops are kept,
 * and the order depends only on the snapshot.
 */
final class EdgeLists {
  private final AlgorithmRun run;
  private final int nodeCount;
  private final List<EdgeSource> sources;
  private final boolean isExact;

  /** The numbers at which the sources change, and the range that begins at each. */
  private final int[] bounds;

  private final NodeRange[] ranges;

  EdgeLists(AlgorithmRun run, int nodeCount, List<EdgeSource> sources) {
    this.run = run;
    this.nodeCount = nodeCount;
    this.sources = sources;
    this.isExact = sources.stream().allMatch(EdgeSource::isExact);
    this.bounds =
        IntStream.concat(
                IntStream.of(0),
                sources.stream().flatMapToInt(source -> IntStream.of(source.first, source.end)))
            .distinct()
            .sorted()
            .toArray();
    List<List<EdgeSource>> groups =
        Stream.<List<EdgeSource>>generate(ArrayList::new).limit(bounds.length).toList();
    for (EdgeSource source : sources) {
      for (int i = Arrays.binarySearch(bounds, source.first); bounds[i] < source.end; i++) {
        groups.get(i).add(source);
      }
    }
    this.ranges = new NodeRange[bounds.length];
    Arrays.setAll(
        ranges,
        i ->
            new NodeRange(
                bounds[i],
                i + 1 < bounds.length ? bounds[i + 1] : Integer.MAX_VALUE,
                groups.get(i)));
  }

  /** These edges, followed at each node by some others. */
  EdgeLists and(EdgeLists other) {
    return new EdgeLists(
        run, nodeCount, Stream.concat(sources.stream(), other.sources.stream()).toList());
  }

  /** A reader of the far ends alone. */
  EdgeReader reader() {
    return new EdgeReader(run, this, false);
  }

  EdgeReader weightedReader() {
    return new EdgeReader(run, this, true);
  }

  /** A reader for each thread of a parallel loop. */
  Lanes<EdgeReader> readers(boolean withWeights) {
    return new Lanes<>(run.parallelism(), () -> new EdgeReader(run, this, withWeights));
  }

  /**
   * The entries that reading a node's edges costs, which are at least its edges. It reads none of
   * them.
   */
  int size(int node) {
    int size = 0;
    for (EdgeSource source : rangeOf(node).sources) {
      size += source.size(node);
    }
    return size;
  }

  /** At least the sum of all the sizes. */
  long entries() {
    return sources.stream().mapToLong(EdgeSource::entries).sum();
  }

  /** The number of edges, which reads the entries of all nodes unless it {@link #isExact}. */
  long edgeCount() {
    return (long)
        run.sum(
            nodeCount,
            readers(false),
            (edges, from, to) -> {
              long count = 0;
              for (int node = from; node < to; node++) {
                count += edges.degree(node);
              }
              return (double) count;
            });
  }

  /** Whether each size is the number of edges. */
  boolean isExact() {
    return isExact;
  }

  /** The number of edges of each node. */
  int[] degrees() {
    int[] degrees = run.ints(nodeCount);
    countInto(degrees, 0);
    return degrees;
  }

  /**
   * A copy without weights, for an algorithm that needs an edge by its position. It takes 4 bytes a
   * node and 4 an edge, and is made on all threads.
   */
  FlatLists flat() {
    return flat(node -> node);
  }

  /** The same, in which the far ends have other numbers. */
  FlatLists flat(IntUnaryOperator renumbered) {
    int[] starts = run.ints(nodeCount + 1L);
    countInto(starts, 1);
    int[] targets = run.ints(Arrays.stream(starts).asLongStream().sum());
    for (int node = 0; node < nodeCount; node++) {
      starts[node + 1] += starts[node];
    }
    run.forEachRange(
        nodeCount,
        readers(false),
        (edges, from, to) -> {
          for (int node = from, at = starts[from]; node < to; node++) {
            for (int count = edges.first(node); count > 0; count = edges.next()) {
              System.arraycopy(edges.nodes, 0, targets, at, count);
              at += count;
            }
          }
          for (int at = starts[from]; at < starts[to]; at++) {
            targets[at] = renumbered.applyAsInt(targets[at]);
          }
        });
    return FlatLists.over(starts, targets);
  }

  NodeRange rangeOf(int node) {
    int index = Arrays.binarySearch(bounds, node);
    return ranges[index >= 0 ? index : ~index - 1];
  }

  private void countInto(int[] degrees, int offset) {
    run.forEachRange(
        nodeCount,
        readers(false),
        (edges, from, to) -> {
          for (int node = from; node < to; node++) {
            degrees[offset + node] = edges.degree(node);
          }
        });
  }

  /** The nodes {@code [first, end)}, which have their edges in the same sources. */
  static final class NodeRange {
    final int first;
    final int end;
    final EdgeSource[] sources;

    private NodeRange(int first, int end, List<EdgeSource> sources) {
      this.first = first;
      this.end = end;
      this.sources = sources.toArray(EdgeSource[]::new);
    }
  }
}
