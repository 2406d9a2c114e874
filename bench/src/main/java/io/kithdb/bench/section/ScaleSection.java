package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.ReadMeter;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.graph.Query;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How loading, memory and queries grow with the data. One graph is in memory at a time. */
public record ScaleSection(Workload small, Workload large, Plan plan, Report report) {
  /** All times come before any count of bytes, which slows the JVM. */
  public void run() {
    Map<String, Double> smallFigures = new LinkedHashMap<>();
    Map<String, Double> largeFigures = new LinkedHashMap<>();
    Map<String, Double> largeReads;
    Map<String, Double> smallReads;
    measure(small, smallFigures).close();
    try (Kith db = measure(large, largeFigures)) {
      largeReads = bytesRead(large, db);
    }
    try (Kith db = small.load()) {
      smallReads = bytesRead(small, db);
    }
    report.table(
        "Figure",
        small.data().getFileName().toString(),
        large.data().getFileName().toString(),
        "Growth",
        "Growth of bytes read",
        "One over the other");
    smallFigures.forEach(
        (name, figure) -> {
          double growth = largeFigures.get(name) / figure;
          if (smallReads.containsKey(name)) {
            double reads = largeReads.get(name) / smallReads.get(name);
            report.row(
                name + " ms",
                figure,
                largeFigures.get(name),
                Report.times(growth),
                Report.times(reads),
                Report.times(growth / reads));
          } else {
            report.row(name, figure, largeFigures.get(name), Report.times(growth), "", "");
          }
        });
  }

  /** Adds a workload's figures to a map, and returns its database, still open. */
  private Kith measure(Workload workload, Map<String, Double> figures) {
    List<Double> loads = new ArrayList<>();
    for (int round = 1; round < plan.rounds(); round++) {
      loads.add(Stopwatch.secondsOf(() -> workload.load().close()));
    }
    long before = MemorySection.bytesInUse();
    long start = System.nanoTime();
    Kith db = workload.load();
    loads.add(Stopwatch.secondsSince(start));
    figures.put("Load s, median of " + plan.rounds(), Stopwatch.median(loads));
    figures.put("Memory in use MB", (MemorySection.bytesInUse() - before) / 1e6);
    figures.put("Messages, millions", db.query(graph -> graph.messages().count()) / 1e6);
    Map<String, List<Query<?>>> queries = queries(workload, db);
    Stopwatch watch = plan.watch();
    watch.warm(db::query, queries);
    queries.forEach(
        (name, rows) -> figures.put(name, watch.time(rows, query -> db.query(query)) * 1e3));
    return db;
  }

  private Map<String, Double> bytesRead(Workload workload, Kith db) {
    Map<String, Double> bytes = new HashMap<>();
    if (plan.wantsAny("bytes")) {
      queries(workload, db).forEach((name, rows) -> bytes.put(name, ReadMeter.bytesRead(db, rows)));
    }
    return bytes;
  }

  /** Every built-in query. Generated parameters of a "b" variant are like those of its "a". */
  private Map<String, List<Query<?>>> queries(Workload workload, Kith db) {
    Map<String, List<Query<?>>> queries = plan.pick(workload.all(db));
    queries.keySet().removeIf(name -> name.matches("bi-\\d+b.*"));
    // Draft BI 19 searches from every resident of a city, which takes seconds on a large graph.
    queries.computeIfPresent("bi-19a-draft", (name, rows) -> rows.subList(0, 1));
    return queries;
  }
}
