package io.kithdb.bench.data;

import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.graph.Query;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The parameter rows of some queries in two halves that share no row: one warms an engine, and the
 * other is timed.
 */
public record FreshRows(Map<String, List<Query<?>>> warming, Map<String, List<Query<?>>> timed) {
  /** Deals each query's distinct rows out in turn, so that both halves span the whole file. */
  public static FreshRows of(Map<String, List<Query<?>>> queries) {
    FreshRows halves = new FreshRows(new LinkedHashMap<>(), new LinkedHashMap<>());
    queries.forEach(
        (name, rows) -> {
          List<Query<?>> distinct = rows.stream().distinct().toList();
          if (distinct.size() < 2) {
            throw new IllegalArgumentException(name + " needs two different rows of parameters");
          }
          halves.warming.put(name, everyOther(distinct, 0));
          halves.timed.put(name, everyOther(distinct, 1));
        });
    return halves;
  }

  /** For each query, a task that runs its next warming row on an engine. */
  public List<Runnable> warmingTasks(Function<Query<?>, Object> engine) {
    return warming.values().stream().map(rows -> Stopwatch.cycle(rows, engine)).toList();
  }

  private static List<Query<?>> everyOther(List<Query<?>> rows, int first) {
    return IntStream.range(0, rows.size())
        .filter(row -> row % 2 == first)
        .<Query<?>>mapToObj(rows::get)
        .toList();
  }
}
