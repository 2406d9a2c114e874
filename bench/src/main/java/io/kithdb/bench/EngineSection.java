package io.kithdb.bench;

import io.kithdb.Kith;
import io.kithdb.graph.Query;
import io.kithdb.operator.Scan;
import io.kithdb.persist.NewFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** KithDB against itself: one thread and several, draft and final editions, opening and loading. */
record EngineSection(Workload workload, Stopwatch watch, Report report) {
  private static final int ROUNDS = 5;
  private static final int ARRAY_BYTES = 512_000_000;

  void run() throws IOException {
    compareOpening();
    try (Kith many = workload.loadWithFirstBatch();
        Kith one = new Workload(workload.data(), workload.parameters(), 1).loadWithFirstBatch()) {
      watch.warm(one::query, workload.all(one));
      watch.warm(many::query, workload.all(many));
      Map<String, List<Query<?>>> queries = workload.bi();
      queries.putAll(workload.drafts());
      Map<String, double[]> times = new LinkedHashMap<>();
      queries.forEach(
          (name, rows) -> times.put(name, watch.time(rows, List.of(many::query, one::query))));
      report.table("Query", workload.threads() + " threads ms", "1 thread ms", "Gain");
      report.ratios("Geometric mean", 1e3, times);

      report.table("Draft query", "Final ms", "Draft ms", "Ratio");
      workload
          .drafts()
          .keySet()
          .forEach(
              draft ->
                  report.ratio(
                      draft, 1e3, times.get(draft.replace("-draft", ""))[0], times.get(draft)[0]));
      compareWithBandwidth(many, times);
    }
  }

  private void compareWithBandwidth(Kith db, Map<String, double[]> times) {
    double bandwidth = bytesASecond(db);
    report.table("Slowest queries", "ms", "MB read", "GB/s", "Of bandwidth");
    Map<String, List<Query<?>>> queries = workload.bi();
    queries.keySet().stream()
        .sorted(Comparator.comparingDouble(name -> -times.get(name)[0]))
        .limit(5)
        .forEach(
            name ->
                bandwidthRow(
                    name,
                    times.get(name)[0],
                    ReadMeter.bytesRead(db, queries.get(name)),
                    bandwidth));
    bandwidthRow("Summing an array", ARRAY_BYTES / bandwidth, ARRAY_BYTES, bandwidth);
  }

  private void bandwidthRow(String label, double seconds, double bytes, double bandwidth) {
    double rate = bytes / seconds;
    report.row(
        label, seconds * 1e3, bytes / 1e6, rate / 1e9, Math.round(100 * rate / bandwidth) + "%");
  }

  private void compareOpening() throws IOException {
    Path folder = Files.createTempDirectory("kith-bench");
    List<Double> loads = new ArrayList<>();
    List<Double> opens = new ArrayList<>();
    try {
      try (Kith db = workload.load()) {
        db.save(folder);
      }
      for (int round = 0; round < ROUNDS; round++) {
        loads.add(Stopwatch.secondsOf(() -> workload.load().close()));
        opens.add(
            Stopwatch.secondsOf(
                () -> Kith.builder().threads(workload.threads()).open(folder).close()));
      }
    } finally {
      NewFolder.removeContents(folder);
      Files.delete(folder);
    }
    report.table("Start", "Open ms", "Load CSV ms", "Ratio");
    report.ratio("Median of " + ROUNDS, 1e3, Stopwatch.median(opens), Stopwatch.median(loads));
  }

  private double bytesASecond(Kith db) {
    long[] words = new long[ARRAY_BYTES / Long.BYTES];
    Arrays.fill(words, 1);
    Query<long[]> sum =
        graph ->
            Scan.range(
                graph,
                words.length,
                1 << 18,
                () -> new long[1],
                (total, from, to) -> {
                  long part = 0;
                  for (int i = from; i < to; i++) {
                    part += words[i];
                  }
                  total[0] += part;
                },
                (total, other) -> total[0] += other[0]);
    return ARRAY_BYTES / watch.time(List.of(sum), db::query);
  }
}
