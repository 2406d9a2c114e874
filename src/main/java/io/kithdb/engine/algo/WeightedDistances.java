package io.kithdb.engine.algo;

import io.kithdb.value.Kind;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;

/**
 * The cost of the cheapest path from the sources to each node, by Dijkstra's method in batches, as
 * in ρ-stepping (Dong, Gu, Sun and Zhang, 2021). The nearest few nodes of the heap are relaxed at
 * once on all threads, so one may have to be relaxed again. While such repeats have cost more than
 * the first visits, a batch is one node, which keeps Dijkstra's bound.
 *
 * <p>A rounded sum never falls when a term rises, so every order of relaxing ends in the same
 * floats. It takes 30 bytes a node.
 */
final class WeightedDistances extends Algorithm {
  /** A batch is one part in this many of the heap. */
  private static final int BATCH_SHARE = 32;

  private static final int MAX_BATCH = 4096;
  private static final int BATCH_RANGE = 32;

  /** Above the bits of every distance, which ascend with it. */
  private static final long UNREACHED = Long.MAX_VALUE;

  private static final VarHandle DISTANCE = MethodHandles.arrayElementVarHandle(long[].class);
  private static final VarHandle FLAG = MethodHandles.arrayElementVarHandle(boolean[].class);

  WeightedDistances() {
    super(
        perNode(
            "distances",
            "Finds the cost of the cheapest path from a source to each node that it reaches.",
            "distance",
            Kind.FLOAT),
        "source",
        "weight");
  }

  @Override
  void run(AlgorithmRun run) {
    long[] distances = new Relaxation(run).search(run.graph().nodesOf("source"));
    for (long distance : distances) {
      if (distance != UNREACHED) {
        run.options().finite(Double.longBitsToDouble(distance));
      }
    }

    run.emitFloats(
        node -> distances[node] != UNREACHED, node -> Double.longBitsToDouble(distances[node]));
  }

  private record Relaxer(EdgeReader edges, NodeQueue.Producer improved) {}

  private static final class Relaxation {
    private final AlgorithmRun run;
    private final EdgeLists out;
    private final long[] distances;
    private final NodeHeap heap;
    private final Lanes<Relaxer> relaxers;
    private final int[] batch;

    /** The nodes that the batch has brought nearer. */
    private final NodeQueue improved;

    private final boolean[] isImproved;
    private final boolean[] isVisited;
    private final LongAdder visited = new LongAdder();

    /** The entries of first visits, less those of repeats. */
    private final LongAdder credit = new LongAdder();

    Relaxation(AlgorithmRun run) {
      int count = run.graph().nodeCount();
      this.run = run;
      this.out = run.graph().out();
      this.distances = run.longs(count);
      this.heap = new NodeHeap(run, count);
      this.batch = new int[Math.min(MAX_BATCH, count)];
      this.improved = new NodeQueue(run, count);
      this.isImproved = run.booleans(count);
      this.isVisited = run.booleans(count);
      this.relaxers =
          new Lanes<>(
              run.parallelism(), () -> new Relaxer(out.weightedReader(), improved.new Producer()));
      Arrays.fill(distances, UNREACHED);
    }

    long[] search(int[] sources) {
      for (int source : sources) {
        distances[source] = 0;
        heap.offer(source, 0);
      }
      while (heap.size() > 0) {
        int size = takeBatch();
        if (size <= BATCH_RANGE) {
          relax(relaxers.get(0), 0, size);
        } else {
          run.forEach(size, BATCH_RANGE, relaxers, this::relax);
        }
        for (int i = 0, end = improved.size(); i < end; i++) {
          int node = improved.nodes[i];
          isImproved[node] = false;
          heap.offer(node, Double.longBitsToDouble(distances[node]));
        }
        improved.clear();
        run.progress(visited.doubleValue(), distances.length);
      }
      return distances;
    }

    private int takeBatch() {
      int size = credit.sum() < 0 ? 1 : Math.min(batch.length, 1 + heap.size() / BATCH_SHARE);
      for (int i = 0; i < size; i++) {
        batch[i] = heap.removeMin();
      }
      return size;
    }

    /** The misses of this loop overlap, and it leaves the start of each list in the cache. */
    private void account(int from, int to) {
      long balance = 0;
      int firstVisits = 0;
      for (int at = from; at < to; at++) {
        int node = batch[at];
        int cost = 1 + out.size(node);
        balance += isVisited[node] ? -cost : cost;
        firstVisits += isVisited[node] ? 0 : 1;
        isVisited[node] = true;
      }
      credit.add(balance);
      visited.add(firstVisits);
    }

    private void relax(Relaxer relaxer, int from, int to) {
      EdgeReader edges = relaxer.edges();
      account(from, to);
      for (int at = from; at < to; at++) {
        double start = Double.longBitsToDouble((long) DISTANCE.getOpaque(distances, batch[at]));
        for (int count = edges.first(batch[at]); count > 0; count = edges.next()) {
          for (int i = 0; i < count; i++) {
            long distance = Double.doubleToRawLongBits(start + edges.weights[i]);
            if (distance < (long) DISTANCE.getOpaque(distances, edges.nodes[i])) {
              lower(edges.nodes[i], distance, relaxer.improved());
            }
          }
        }
      }
      relaxer.improved().flush();
    }

    private void lower(int node, long distance, NodeQueue.Producer producer) {
      long known = (long) DISTANCE.getOpaque(distances, node);
      while (distance < known && !DISTANCE.compareAndSet(distances, node, known, distance)) {
        known = (long) DISTANCE.getOpaque(distances, node);
      }
      if (!isImproved[node] && FLAG.compareAndSet(isImproved, node, false, true)) {
        producer.add(node);
      }
    }
  }
}
