package io.kithdb.bench.jmh;

import io.kithdb.bench.data.Workload;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The data of a JMH run: generated, or given by {@code -p data=DIR -p parameters=DIR}. */
@State(Scope.Benchmark)
public class DataState {
  @Param("")
  public String data = "";

  @Param("")
  public String parameters = "";

  @Param("1")
  public double scale;

  @Param("2")
  public int threads;

  Workload workload() {
    return Workload.of(
        data.isEmpty() ? null : Path.of(data),
        parameters.isEmpty() ? null : Path.of(parameters),
        scale,
        threads);
  }
}
