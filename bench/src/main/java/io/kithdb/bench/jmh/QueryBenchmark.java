package io.kithdb.bench.jmh;

import static java.util.Objects.requireNonNull;

import io.kithdb.Kith;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.graph.Query;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One query, cycling through its parameters after the first batch, in a JVM warmed with all of
 * them.
 *
 * <pre>bench/run jmh QueryBenchmark -p query=bi-9,bi-12 -p threads=1,2</pre>
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class QueryBenchmark {
  @Param({
    "bi-1",
    "bi-2a",
    "bi-2b",
    "bi-3",
    "bi-4",
    "bi-5",
    "bi-6",
    "bi-7",
    "bi-8a",
    "bi-8b",
    "bi-9",
    "bi-10a",
    "bi-10b",
    "bi-11",
    "bi-12",
    "bi-13",
    "bi-14a",
    "bi-14b",
    "bi-15a",
    "bi-15b",
    "bi-16a",
    "bi-16b",
    "bi-17",
    "bi-18",
    "bi-19a",
    "bi-19b",
    "bi-20a",
    "bi-20b",
    "bi-8a-draft",
    "bi-11-draft",
    "bi-14a-draft",
    "bi-15a-draft",
    "bi-18-draft",
    "bi-19a-draft",
    "bi-20a-draft",
    "is-1",
    "is-2",
    "is-3",
    "is-4",
    "is-5",
    "is-6",
    "is-7",
    "ic-1",
    "ic-2",
    "ic-3",
    "ic-4",
    "ic-5",
    "ic-6",
    "ic-7",
    "ic-8",
    "ic-9",
    "ic-10",
    "ic-11",
    "ic-12",
    "ic-13",
    "ic-14"
  })
  public String query = "";

  private @Nullable Kith db;
  private List<Query<?>> rows = List.of();
  private int next;

  @Setup
  public void load(DataState state) {
    db = state.workload().loadWithFirstBatch();
    Map<String, List<Query<?>>> all = state.workload().all(db);
    rows = requireNonNull(all.get(query), "the parameters folder has no file for " + query);
    new Stopwatch(0.05, 1).warm(db::query, all);
  }

  @TearDown
  public void close() {
    requireNonNull(db).close();
  }

  @Benchmark
  public Object run() {
    next = (next + 1) % rows.size();
    return requireNonNull(db).query(rows.get(next));
  }
}
