package io.kithdb.bench.section;

import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Folders;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Processes;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.bench.peer.DuckDbPeer;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.catalog.Catalog;
import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** KithDB beside DuckDB, where the JVM is new and has its default flags. */
public record ColdSection(Workload workload, Plan plan, Report report) {
  private static final int DAYS = 4;

  public void run() throws IOException {
    if (plan.wantsAny("first")) {
      compareFirstUse();
    }
    if (plan.wantsAny("days")) {
      compareDays();
    }
  }

  private void compareFirstUse() throws IOException {
    Map<String, List<Double>> own = new LinkedHashMap<>();
    Map<String, List<Double>> theirs = new HashMap<>();
    for (int round = 0; round < plan.rounds(); round++) {
      firstUse(FirstUse.KITH, own);
      firstUse(FirstUse.DUCK, theirs);
    }
    Map<String, double[]> times = medians(own, theirs);
    report.table(
        "First in a new JVM, median of " + plan.rounds(), "KithDB ms", "DuckDB ms", "Ratio");
    report.ratio(FirstUse.LOAD, 1e3, times.remove(FirstUse.LOAD));
    report.ratios("Geometric mean of first queries", 1e3, times);
  }

  private void firstUse(String engine, Map<String, List<Double>> seconds) throws IOException {
    String output =
        Processes.run(
            Processes.java(),
            "-cp",
            System.getProperty("java.class.path"),
            FirstUse.class.getName(),
            engine,
            workload.data(),
            workload.parameters(),
            workload.threads());
    output
        .lines()
        .map(line -> line.split("\t", -1))
        .forEach(cells -> add(seconds, cells[0], Double.parseDouble(cells[1])));
  }

  /**
   * Both engines are judged on the same rows: as many of each day's first ones as are asked for.
   */
  private void compareDays() throws IOException {
    Map<String, List<Double>> own = new LinkedHashMap<>();
    Map<String, List<Double>> theirs = new HashMap<>();
    List<LocalDate> days = DuckDbPeer.batchDays(workload).stream().limit(DAYS).toList();
    for (int round = 0; round < plan.rounds(); round++) {
      runCommand(days.get(days.size() - 1))
          .forEach((name, seconds) -> add(own, name, Stopwatch.median(seconds)));
    }
    Map<String, List<Query<?>>> files = plan.pick(workload.withRows(Integer.MAX_VALUE).bi());
    try (DuckDbPeer peer = new DuckDbPeer(workload)) {
      peer.sort();
      for (int day = 0; day < days.size(); day++) {
        peer.applyNextBatch();
        for (Map.Entry<String, List<Query<?>>> file : files.entrySet()) {
          timeDay(peer, day, file.getValue())
              .forEach(seconds -> add(theirs, file.getKey(), seconds));
        }
      }
    }
    report.table(
        "Median in `bin/kith run` for " + days.size() + " days", "KithDB ms", "DuckDB ms", "Ratio");
    report.ratios("Geometric mean", 1e3, medians(plan.pick(own), theirs));
  }

  private List<Double> timeDay(DuckDbPeer peer, int day, List<Query<?>> file) {
    List<Query<?>> rows =
        IntStream.range(0, Math.min(workload.rows(), Workload.ROWS))
            .<Query<?>>mapToObj(row -> file.get((day * Workload.ROWS + row) % file.size()))
            .toList();
    peer.chooseFastestForm(file);
    return rows.stream().map(query -> Stopwatch.secondsOf(() -> peer.rows(query))).toList();
  }

  /** The seconds that the command's timings.csv gives for each variant. */
  private Map<String, List<Double>> runCommand(LocalDate lastDay) throws IOException {
    Map<String, List<Double>> seconds = new LinkedHashMap<>();
    try (Folders.Scratch scratch = Folders.scratch()) {
      Processes.run(
          Folders.root().resolve("bin/kith"),
          "run",
          workload.data(),
          "--parameters=" + workload.parameters(),
          "--until=" + lastDay,
          "--threads=" + workload.threads(),
          "--output=" + scratch.path());
      Map<String, Integer> seen = new HashMap<>();
      for (String line : Files.readAllLines(scratch.resolve("timings.csv"))) {
        String[] cells = line.split("\\|", -1);
        String variant = cells[4];
        if (Catalog.BI_VARIANTS.contains(variant)
            && seen.merge(cells[2] + " " + variant, 1, Integer::sum) <= workload.rows()) {
          add(seconds, "bi-" + variant, Double.parseDouble(cells[cells.length - 1]));
        }
      }
    }
    return seconds;
  }

  private static void add(Map<String, List<Double>> seconds, String name, double value) {
    seconds.computeIfAbsent(name, first -> new ArrayList<>()).add(value);
  }

  private static Map<String, double[]> medians(
      Map<String, List<Double>> own, Map<String, List<Double>> theirs) {
    Map<String, double[]> times = new LinkedHashMap<>();
    own.forEach(
        (name, seconds) ->
            times.put(
                name,
                new double[] {Stopwatch.median(seconds), Stopwatch.median(theirs.get(name))}));
    return times;
  }
}
