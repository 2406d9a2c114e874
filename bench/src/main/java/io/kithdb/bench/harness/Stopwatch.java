package io.kithdb.bench.harness;

import static java.util.Objects.requireNonNull;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Times queries: each row {@link #eachOnce once}, or the same rows in several passes, of which the
 * median counts.
 */
public final class Stopwatch {
  private static final int TURNS = 20;
  private static final int WARMING_ROUNDS = 4;
  private static final double SLICE_SECONDS = 0.03;
  private static final double SHORTEST_ROUND_SECONDS = 2;
  private static final double LONG_TASK_SECONDS = 1;

  /** A JIT that compiles for less than this share of the time has little left to do. */
  private static final double SETTLED_SHARE = 0.05;

  /** Results go here, so that the JIT must build them. */
  public static volatile @Nullable Object sink;

  private final double seconds;
  private final int minPasses;

  public Stopwatch(double seconds, int minPasses) {
    this.seconds = seconds;
    this.minPasses = minPasses;
  }

  public static double secondsOf(Runnable action) {
    long start = System.nanoTime();
    action.run();
    return secondsSince(start);
  }

  public static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  public static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }

  static double geometricMean(Collection<Double> values) {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElseThrow());
  }

  /** The median of what each contender measures, when they take turns at going first. */
  public static double[] alternate(int rounds, List<DoubleSupplier> contenders) {
    List<List<Double>> figures = lists(contenders.size());
    for (int round = 0; round < rounds; round++) {
      for (int turn = 0; turn < contenders.size(); turn++) {
        int contender = (round + turn) % contenders.size();
        figures.get(contender).add(contenders.get(contender).getAsDouble());
      }
    }
    return figures.stream().mapToDouble(Stopwatch::median).toArray();
  }

  /** A task, each call of which runs the next of some rows. */
  public static <T> Runnable cycle(List<T> rows, Function<T, Object> engine) {
    int[] calls = {0};
    return () -> sink = engine.apply(rows.get(Math.floorMod(calls[0]++, rows.size())));
  }

  /**
   * The mean seconds of each query on each engine, when each row runs once. In a round, one engine
   * after the other runs a row of every query, so each query finds the caches as the others left
   * them.
   */
  public static <T> Map<String, double[]> eachOnce(
      Map<String, List<T>> queries, List<Function<T, Object>> engines) {
    Map<String, double[]> times = new LinkedHashMap<>();
    queries.keySet().forEach(name -> times.put(name, new double[engines.size()]));
    int rounds = queries.values().stream().mapToInt(List::size).max().orElse(0);
    for (int round = 0; round < rounds; round++) {
      for (int turn = 0; turn < engines.size(); turn++) {
        int engine = (round + turn) % engines.size();
        for (Map.Entry<String, List<T>> query : queries.entrySet()) {
          // A query with fewer rows sits some rounds out.
          List<T> rows = query.getValue();
          int row = round * rows.size() / rounds;
          if (row < (round + 1) * rows.size() / rounds) {
            long start = System.nanoTime();
            sink = engines.get(engine).apply(rows.get(row));
            requireNonNull(times.get(query.getKey()))[engine] += secondsSince(start) / rows.size();
          }
        }
      }
    }
    return times;
  }

  /** Runs all the queries in turn, a few times over, so that shared code is compiled for all. */
  public <T> void warm(Function<T, Object> engine, Map<String, List<T>> queries) {
    for (int round = 0; round < WARMING_ROUNDS; round++) {
      for (List<T> rows : queries.values()) {
        long start = System.nanoTime();
        int row = round * rows.size() / WARMING_ROUNDS;
        do {
          sink = engine.apply(rows.get(row++ % rows.size()));
        } while (secondsSince(start) < seconds / 3);
      }
    }
  }

  /**
   * Runs the tasks in turn until the JIT has settled, or the time is up. A task that takes over a
   * second runs only once, since its loops are compiled while it runs. Returns the share of the
   * last round that the JIT spent compiling.
   */
  static double warmUntilCompiled(List<Runnable> tasks, double mostSeconds) {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    List<Runnable> left = new ArrayList<>(tasks);
    long start = System.nanoTime();
    double share;
    do {
      long compiled = jit.getTotalCompilationTime();
      long round = System.nanoTime();
      do {
        left.removeIf(task -> secondsOfSlice(task) > LONG_TASK_SECONDS);
      } while (!left.isEmpty() && secondsSince(round) < SHORTEST_ROUND_SECONDS);
      share = (jit.getTotalCompilationTime() - compiled) / 1e3 / secondsSince(round);
    } while (!left.isEmpty() && share > SETTLED_SHARE && secondsSince(start) < mostSeconds);
    return share;
  }

  /** Seconds for each of some actions, which take turns. */
  public double[] time(List<Supplier<Object>> actions) {
    return time(
        List.of(actions),
        actions.stream()
            .<Function<List<Supplier<Object>>, Object>>map(action -> all -> action.get())
            .toList());
  }

  /** Seconds for one query on one engine. */
  public <T> double time(List<T> rows, Function<T, Object> engine) {
    return time(rows, List.of(engine))[0];
  }

  /**
   * Seconds for one query on each engine. They take short turns, so that noise meets all of them.
   * One whose passes are longer than a turn sits out until the others have caught up.
   */
  public <T> double[] time(List<T> rows, List<Function<T, Object>> engines) {
    List<List<Double>> passes = lists(engines.size());
    double[] spent = new double[engines.size()];
    for (int turn = 1; turn <= TURNS; turn++) {
      for (int engine = 0; engine < engines.size(); engine++) {
        List<Double> own = passes.get(engine);
        while (spent[engine] < seconds * turn / TURNS || own.size() < minPasses * turn / TURNS) {
          double pass = pass(engines.get(engine), rows);
          own.add(pass / rows.size());
          spent[engine] += pass;
        }
      }
    }
    return passes.stream().mapToDouble(Stopwatch::median).toArray();
  }

  private static double secondsOfSlice(Runnable task) {
    long start = System.nanoTime();
    do {
      task.run();
    } while (secondsSince(start) < SLICE_SECONDS);
    return secondsSince(start);
  }

  private static <T> double pass(Function<T, Object> engine, List<T> rows) {
    return secondsOf(() -> rows.forEach(query -> sink = engine.apply(query)));
  }

  private static List<List<Double>> lists(int count) {
    return Stream.<List<Double>>generate(ArrayList::new).limit(count).toList();
  }
}
