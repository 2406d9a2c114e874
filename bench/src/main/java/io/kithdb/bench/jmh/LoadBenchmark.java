package io.kithdb.bench.jmh;

import io.kithdb.Kith;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/**
 * From CSV files to a database that is ready for queries.
 *
 * <pre>bench/run jmh LoadBenchmark -p scale=0.1</pre>
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2)
@Measurement(iterations = 5)
@Fork(1)
public class LoadBenchmark {
  @Benchmark
  public int load(DataState state) {
    try (Kith db = state.workload().load()) {
      return db.query(graph -> graph.messages().count());
    }
  }
}
