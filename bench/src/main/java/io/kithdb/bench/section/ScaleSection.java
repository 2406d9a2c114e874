package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.snb.workload.Measurements;
import io.kithdb.snb.workload.answers.LocalEngine;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How the load, the memory and the Interactive mix grow with the data. One graph is in memory at a
 * time.
 */
public record ScaleSection(List<Workload> sizes, Plan plan, Report report) {
  /** The option --size over this many updates warm the mix, and as many again are measured. */
  private static final int SIZE_FOR_EACH_UPDATE = 40;

  public void run() {
    report.table(
        "Data",
        "Messages, millions",
        "Load s",
        "Memory in use MB",
        "Operations of the mix a second, for each core",
        "Its dearest read");
    sizes.forEach(this::measure);
  }

  private void measure(Workload workload) {
    int updates = plan.size() / SIZE_FOR_EACH_UPDATE;
    // Drawing parameters loads the graph too, so it comes first.
    workload.doubled().complexReads();
    long before = MemorySection.bytesInUse();
    long start = System.nanoTime();
    try (Kith db = workload.load()) {
      double loading = Stopwatch.secondsSince(start);
      double megabytes = (MemorySection.bytesInUse() - before) / 1e6;
      double messages = db.query(graph -> graph.messages().count()) / 1e6;
      Measurements mix =
          new MixDriver(workload, plan, db, 2 * updates)
              .measure(new LocalEngine(db), updates, updates);
      report.row(
          workload.data().getFileName(),
          messages,
          loading,
          megabytes,
          mix.throughput() / MixDriver.CLIENTS,
          dearest(mix));
    }
  }

  /** The operation that takes most of the time, with its share. */
  private static String dearest(Measurements mix) {
    ToDoubleFunction<Measurements.OperationTimes> nanos = each -> each.meanNanos() * each.count();
    Measurements.OperationTimes most =
        Collections.max(mix.operations(), Comparator.comparingDouble(nanos));
    return most.name()
        + ", "
        + Math.round(
            100 * nanos.applyAsDouble(most) / mix.operations().stream().mapToDouble(nanos).sum())
        + "%";
  }
}
