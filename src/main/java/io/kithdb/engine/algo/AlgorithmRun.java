package io.kithdb.engine.algo;

import io.kithdb.engine.procedure.Invocation;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.DoubleVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Vector;
import io.kithdb.exec.Pool;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One run of an algorithm: its options and graph, its threads, memory and progress, and the way out
 * for its rows. Any thread may allocate, free and {@link #checkCancelled}; the rest is for the
 * calling thread.
 */
final class AlgorithmRun implements AutoCloseable {
  /**
   * The numbers in one range. The ranges are the same on any number of threads, and so are sums
   * over them.
   */
  static final int RANGE = 1024;

  private static final int ENDED = 100;

  private final String name;
  private final Invocation call;
  private final AlgorithmOptions options;
  private final Workers workers;
  private final MemoryBudget.Lease lease;
  private @Nullable AlgorithmGraph graph;
  private int shownPercent = -1;

  /** The part of the whole work that the next parallel loop stands for. */
  private double stageStart;

  private double stageWidth;

  AlgorithmRun(String name, Invocation call, AlgorithmOptions options) {
    this.name = name;
    this.call = call;
    this.options = options;
    this.workers = call.graph().views().workers();
    this.lease = call.lease();
  }

  AlgorithmOptions options() {
    return options;
  }

  /** The graph that the options choose, which the first call builds. */
  AlgorithmGraph graph() {
    if (graph == null) {
      progress(0, 1);
      graph = new AlgorithmGraph(this, call.graph());
    }
    return graph;
  }

  int parallelism() {
    return workers.parallelism();
  }

  /**
   * Stops a query that is out of time or interrupted. Parallel loops and an {@link EdgeReader} do
   * so by themselves.
   */
  void checkCancelled() {
    workers.checkCancelled();
  }

  /** Counts bytes against the query's budget, until they are released or the call ends. */
  synchronized void reserve(long bytes) {
    lease.take(bytes);
  }

  synchronized void release(long bytes) {
    lease.give(bytes);
  }

  /** A new array, which is counted against the budget. */
  int[] ints(long size) {
    reserve(Integer.BYTES * size);
    return new int[length(size)];
  }

  int[] ints(long size, int value) {
    int[] array = ints(size);
    Arrays.fill(array, value);
    return array;
  }

  long[] longs(long size) {
    reserve(Long.BYTES * size);
    return new long[length(size)];
  }

  double[] doubles(long size) {
    reserve(Double.BYTES * size);
    return new double[length(size)];
  }

  boolean[] booleans(long size) {
    reserve(size);
    return new boolean[length(size)];
  }

  /** Gives back the memory of arrays that are no longer referred to. */
  void free(int[]... arrays) {
    for (int[] array : arrays) {
      release((long) Integer.BYTES * array.length);
    }
  }

  void free(double[] array) {
    release((long) Double.BYTES * array.length);
  }

  /**
   * Tells how far the algorithm has come. It is cheap, and a lower share than before is ignored.
   */
  void progress(double done, double total) {
    int percent = (int) Math.min(ENDED - 1, ENDED * done / total);
    if (percent > shownPercent) {
      shownPercent = percent;
      Pool.report(workers, name, percent);
    }
  }

  /** Makes the next parallel loop move the progress from one share of the whole to another. */
  void stage(double from, double to) {
    stageStart = from;
    stageWidth = to - from;
  }

  /** Runs a task for ranges that cover {@code [0, count)}, on all threads. */
  void forEachRange(int count, RangeTask task) {
    forEachRange(count, new Lanes<>(parallelism(), () -> task), RangeTask::run);
  }

  /** The same, on as many threads as there are lanes, each with the state of its own lane. */
  <S> void forEachRange(int count, Lanes<S> lanes, LaneTask<S> task) {
    forEach(count, RANGE, lanes, task);
  }

  /** The same, with ranges of a given size. Small ones suit items that take long. */
  <S> void forEach(int count, int size, Lanes<S> lanes, LaneTask<S> task) {
    int ranges = (int) ((count + (size - 1L)) / size);
    AtomicInteger next = new AtomicInteger();
    Thread caller = Thread.currentThread();
    workers.forEach(
        Math.min(ranges, lanes.count()),
        (worker, lane) -> {
          S state = lanes.get(lane);
          try {
            for (int range = next.getAndIncrement();
                range < ranges;
                range = next.getAndIncrement()) {
              task.run(state, range * size, (int) Math.min(count, (range + 1L) * size));
              checkCancelled();
              if (Thread.currentThread().equals(caller)) {
                progress(stageStart + stageWidth * (range + 1) / ranges, 1);
              }
            }
          } finally { // After a failure this stops the other lanes.
            next.set(ranges);
          }
        });
    stageWidth = 0;
  }

  /** Adds up what a function gives for each range, in the order of the ranges. */
  <S> double sum(int count, Lanes<S> lanes, RangeSum<S> function) {
    double[] sums = new double[count / RANGE + 1];
    forEachRange(
        count, lanes, (state, from, to) -> sums[from / RANGE] = function.of(state, from, to));
    double total = 0;
    for (double sum : sums) {
      total += sum;
    }
    return total;
  }

  /** Gives a row for each node, with its float. */
  void emitFloats(double[] values) {
    emitFloats(node -> true, node -> values[node]);
  }

  /** Gives a row for each node that passes a test, with its float. */
  void emitFloats(IntPredicate test, IntToDoubleFunction value) {
    emitNodes(
        test,
        (nodes, count) -> {
          double[] values = new double[count];
          for (int i = 0; i < count; i++) {
            values[i] = value.applyAsDouble(nodes[i]);
          }
          return new DoubleVector(values, count);
        });
  }

  /** Gives a row for each node, with its integer. */
  void emitIntegers(int[] values) {
    emitIntegers(node -> true, node -> values[node]);
  }

  /** Gives a row for each node that passes a test, with its integer. */
  void emitIntegers(IntPredicate test, IntToLongFunction value) {
    emitNodes(
        test,
        (nodes, count) -> {
          long[] values = new long[count];
          for (int i = 0; i < count; i++) {
            values[i] = value.applyAsLong(nodes[i]);
          }
          return LongVector.integers(values);
        });
  }

  /**
   * Gives one row of any values, outside any parallel loop, and returns whether more are wanted.
   */
  boolean emitRow(@Nullable Object... values) {
    close();
    return call.emitRow(values);
  }

  /** Ends the progress, which must be over before rows are shown. */
  @Override
  public void close() {
    if (shownPercent >= 0 && shownPercent < ENDED) {
      shownPercent = ENDED;
      Pool.report(workers, name, ENDED);
    }
  }

  private void emitNodes(IntPredicate test, NodeColumn column) {
    NodeSpace nodes = graph().nodes();
    close();
    int[] chosen = new int[Math.min(nodes.count(), Chunk.ROWS)];
    boolean isWanted = true;
    for (int node = 0; node < nodes.count() && isWanted; ) {
      int count = 0;
      for (; node < nodes.count() && count < chosen.length; node++) {
        chosen[count] = node;
        count += test.test(node) ? 1 : 0;
      }
      isWanted = count == 0 || call.emit(nodes.values(chosen, count), column.of(chosen, count));
    }
  }

  private int length(long size) {
    if (size > Integer.MAX_VALUE - 8) {
      throw new QueryAbortedException(
          QueryAbortedException.Reason.RESULT_TOO_LARGE,
          name + " needs an array of " + size + " items, which is more than Java allows");
    }
    return (int) size;
  }

  /** Works on the numbers {@code [from, to)}. */
  @FunctionalInterface
  interface RangeTask {
    void run(int from, int to);
  }

  /** Works on the numbers {@code [from, to)}, with a state that no other thread is using. */
  @FunctionalInterface
  interface LaneTask<S> {
    void run(S state, int from, int to);
  }

  /** The same, with a result. */
  @FunctionalInterface
  interface RangeSum<S> {
    double of(S state, int from, int to);
  }

  private interface NodeColumn {
    Vector of(int[] nodes, int count);
  }
}
