package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.bench.peer.DuckDbPeer;
import io.kithdb.graph.Query;
import java.nio.file.Path;
import java.util.function.Function;

/**
 * The new JVM of {@link ColdSection}: loads one engine, runs one row of each BI variant, and prints
 * the seconds of each. The arguments are the engine, the data, the parameters and the threads.
 */
public final class FirstUse {
  static final String KITH = "KithDB";
  static final String DUCK = "DuckDB";
  static final String LOAD = "Load";

  private FirstUse() {}

  public static void main(String[] args) {
    Workload workload =
        Workload.of(Path.of(args[1]), Path.of(args[2]), 1, Integer.parseInt(args[3]));
    long start = System.nanoTime();
    if (args[0].equals(KITH)) {
      try (Kith db = workload.load()) {
        print(LOAD, Stopwatch.secondsSince(start));
        queryOnce(workload, db::query);
      }
    } else {
      try (DuckDbPeer peer = new DuckDbPeer(workload)) {
        print(LOAD, Stopwatch.secondsSince(start));
        peer.sort();
        queryOnce(workload, peer::rows);
      }
    }
  }

  private static void queryOnce(Workload workload, Function<Query<?>, Object> engine) {
    workload
        .bi()
        .forEach(
            (name, rows) ->
                print(name, Stopwatch.secondsOf(() -> Stopwatch.sink = engine.apply(rows.get(0)))));
  }

  private static void print(String step, double seconds) {
    System.out.println(step + "\t" + seconds);
  }
}
