package io.kithdb.bench;

import io.kithdb.graph.Query;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Times queries. A figure is the mean over the parameter rows, in the median of several passes. */
final class Stopwatch {
  private static final int MIN_PASSES = 3;
  private static final int TURNS = 20;

  /** Results go here, so that the JIT must build them. */
  static volatile @Nullable Object sink;

  private final double seconds;

  Stopwatch(double seconds) {
    this.seconds = seconds;
  }

  static double secondsOf(Runnable action) {
    long start = System.nanoTime();
    action.run();
    return (System.nanoTime() - start) / 1e9;
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  static double geometricMean(Collection<Double> values) {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElseThrow());
  }

  /** Runs all the queries in turn, a few times over, so that shared code is compiled for all. */
  void warm(Function<Query<?>, Object> engine, Map<String, List<Query<?>>> queries) {
    for (int round = 0; round < 4; round++) {
      for (List<Query<?>> rows : queries.values()) {
        for (double spent = 0; spent < seconds / 3; ) {
          spent += pass(engine, rows);
        }
      }
    }
  }

  /** Seconds for one query on one engine. */
  double time(List<Query<?>> rows, Function<Query<?>, Object> engine) {
    return time(rows, List.of(engine))[0];
  }

  /**
   * Seconds for one query on each engine. They take short turns, so that noise meets all of them.
   * One whose passes are longer than a turn sits out until the others have caught up.
   */
  double[] time(List<Query<?>> rows, List<Function<Query<?>, Object>> engines) {
    List<List<Double>> passes =
        Stream.<List<Double>>generate(ArrayList::new).limit(engines.size()).toList();
    double[] spent = new double[engines.size()];
    for (int turn = 1; turn <= TURNS; turn++) {
      for (int engine = 0; engine < engines.size(); engine++) {
        List<Double> own = passes.get(engine);
        while (spent[engine] < seconds * turn / TURNS || own.size() < MIN_PASSES * turn / TURNS) {
          double pass = pass(engines.get(engine), rows);
          own.add(pass / rows.size());
          spent[engine] += pass;
        }
      }
    }
    return passes.stream().mapToDouble(Stopwatch::median).toArray();
  }

  private static double pass(Function<Query<?>, Object> engine, List<Query<?>> rows) {
    return secondsOf(() -> rows.forEach(query -> sink = engine.apply(query)));
  }
}
