package io.kithdb.bench;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.TableStatistics;
import io.kithdb.graph.Query;
import java.lang.management.ManagementFactory;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Memory, and how everything grows with the data. */
final class SizeSection {
  private SizeSection() {}

  static void memory(Workload workload, Report report) {
    long before = heapInUse();
    try (Kith db = workload.load();
        Replay replay = db.replay(workload.data())) {
      report.table("State", "Heap in use MB", "Structures MB", "Heap bytes a message");
      memoryRow("Loaded", db, before, report);
      replay.applyNext();
      memoryRow("After the first batch", db, before, report);
      replay.applyUntil(LocalDate.MAX);
      memoryRow("After all batches", db, before, report);
    }
  }

  static void scale(Workload small, Workload large, Stopwatch watch, Report report) {
    Map<String, Double> smallFigures = figures(small, watch);
    Map<String, Double> largeFigures = figures(large, watch);
    Map<String, Double> smallReads = bytesRead(small);
    Map<String, Double> largeReads = bytesRead(large);
    report.table(
        "Figure",
        small.data().getFileName().toString(),
        large.data().getFileName().toString(),
        "Ratio",
        "Ratio of bytes read");
    smallFigures.forEach(
        (name, figure) ->
            report.row(
                smallReads.containsKey(name) ? name + " ms" : name,
                figure,
                largeFigures.get(name),
                Report.times(largeFigures.get(name) / figure),
                smallReads.containsKey(name)
                    ? Report.times(largeReads.get(name) / smallReads.get(name))
                    : ""));
  }

  private static Map<String, Double> figures(Workload workload, Stopwatch watch) {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put(
        "Load s, median of 3",
        Stopwatch.median(
            Stream.generate(() -> Stopwatch.secondsOf(() -> workload.load().close()))
                .limit(3)
                .toList()));
    long before = heapInUse();
    try (Kith db = workload.load()) {
      figures.put("Heap in use MB", (heapInUse() - before) / 1e6);
      figures.put("Messages, millions", db.query(graph -> graph.messages().count()) / 1e6);
      Map<String, List<Query<?>>> queries = queries(workload, db);
      watch.warm(db::query, queries);
      queries.forEach((name, rows) -> figures.put(name, watch.time(rows, db::query) * 1e3));
    }
    return figures;
  }

  private static Map<String, Double> bytesRead(Workload workload) {
    Map<String, Double> bytes = new HashMap<>();
    try (Kith db = workload.load()) {
      queries(workload, db).forEach((name, rows) -> bytes.put(name, ReadMeter.bytesRead(db, rows)));
    }
    return bytes;
  }

  private static Map<String, List<Query<?>>> queries(Workload workload, Kith db) {
    Map<String, List<Query<?>>> queries = workload.all(db);
    queries.keySet().removeIf(name -> name.matches("bi-\\d+b.*"));
    // Draft BI 19 searches from every resident of a city, which takes seconds on a large graph.
    queries.computeIfPresent("bi-19a-draft", (name, rows) -> rows.subList(0, 1));
    return queries;
  }

  private static void memoryRow(String state, Kith db, long before, Report report) {
    double heap = heapInUse() - before;
    report.row(
        state,
        heap / 1e6,
        db.statistics().stream().mapToLong(TableStatistics::bytes).sum() / 1e6,
        heap / db.query(graph -> graph.messages().count()));
  }

  private static long heapInUse() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
