package io.kithdb.bench;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Times queries. A figure is the mean over the parameter rows, in the median of several passes. */
final class Stopwatch {
  private static final int TURNS = 20;
  private static final int WARMING_ROUNDS = 4;

  /** Results go here, so that the JIT must build them. */
  static volatile @Nullable Object sink;

  private final double seconds;
  private final int minPasses;

  Stopwatch(double seconds, int minPasses) {
    this.seconds = seconds;
    this.minPasses = minPasses;
  }

  static double secondsOf(Runnable action) {
    long start = System.nanoTime();
    action.run();
    return secondsSince(start);
  }

  static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }

  static double geometricMean(Collection<Double> values) {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElseThrow());
  }

  /** The median of what each contender measures, when they take turns at going first. */
  static double[] alternate(int rounds, List<DoubleSupplier> contenders) {
    List<List<Double>> figures = lists(contenders.size());
    for (int round = 0; round < rounds; round++) {
      for (int turn = 0; turn < contenders.size(); turn++) {
        int contender = (round + turn) % contenders.size();
        figures.get(contender).add(contenders.get(contender).getAsDouble());
      }
    }
    return figures.stream().mapToDouble(Stopwatch::median).toArray();
  }

  /** Runs all the queries in turn, a few times over, so that shared code is compiled for all. */
  <T> void warm(Function<T, Object> engine, Map<String, List<T>> queries) {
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

  /** Seconds for one query on one engine. */
  <T> double time(List<T> rows, Function<T, Object> engine) {
    return time(rows, List.of(engine))[0];
  }

  /**
   * Seconds for one query on each engine. They take short turns, so that noise meets all of them.
   * One whose passes are longer than a turn sits out until the others have caught up.
   */
  <T> double[] time(List<T> rows, List<Function<T, Object>> engines) {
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

  private static <T> double pass(Function<T, Object> engine, List<T> rows) {
    return secondsOf(() -> rows.forEach(query -> sink = engine.apply(query)));
  }

  private static List<List<Double>> lists(int count) {
    return Stream.<List<Double>>generate(ArrayList::new).limit(count).toList();
  }
}
