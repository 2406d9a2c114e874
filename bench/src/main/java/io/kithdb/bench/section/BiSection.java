package io.kithdb.bench.section;

import static java.util.Objects.requireNonNull;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.bench.data.FreshRows;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.bench.peer.DuckDbPeer;
import io.kithdb.graph.Query;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** KithDB beside DuckDB: loading, the BI queries after the first batch, and all the batches. */
public record BiSection(Workload workload, Plan plan, Report report) {
  private static final int ROWS_CHECKED_AT_END = 2;

  public void run() throws IOException {
    Map<String, double[]> steps = new LinkedHashMap<>();
    if (plan.wantsAny("load")) {
      timeLoad();
      steps.put(
          "Load, median of " + plan.rounds(),
          Stopwatch.alternate(plan.rounds(), List.of(this::timeLoad, this::timePeerLoad)));
    }
    if (plan.wantsAny("official", "drawn", "batch")) {
      try (DuckDbPeer peer = new DuckDbPeer(workload)) {
        double sorting = Stopwatch.secondsOf(peer::sort);
        report.note(
            "DuckDB sorts its tables in "
                + Report.figure(sorting)
                + " s, which no figure below includes.");
        List<Double> peerBatches =
            new ArrayList<>(List.of(Stopwatch.secondsOf(peer::applyNextBatch)));
        if (plan.wantsAny("official", "drawn")) {
          compareQueries(peer);
        }
        if (plan.wantsAny("batch")) {
          compareBatches(peer, peerBatches, steps);
        }
      }
    }
    if (!steps.isEmpty()) {
      report.table("Step", "KithDB ms", "DuckDB ms", "Ratio");
      steps.forEach((step, pair) -> report.ratio(step, 1e3, pair));
    }
  }

  private double timeLoad() {
    // The garbage of the round before is no part of this load.
    System.gc();
    long start = System.nanoTime();
    Kith db = workload.load();
    double seconds = Stopwatch.secondsSince(start);
    db.close();
    return seconds;
  }

  private double timePeerLoad() {
    long start = System.nanoTime();
    DuckDbPeer peer = new DuckDbPeer(workload);
    double seconds = Stopwatch.secondsSince(start);
    peer.close();
    return seconds;
  }

  private void compareQueries(DuckDbPeer peer) throws IOException {
    Map<String, FreshRows> sets = new LinkedHashMap<>();
    if (plan.wantsAny("official")) {
      sets.put("official", FreshRows.of(plan.pick(workload.doubled().bi())));
    }
    if (plan.wantsAny("drawn")) {
      sets.put("drawn", FreshRows.of(plan.pick(workload.doubled().drawn().bi())));
    }
    try (Kith db = workload.loadWithFirstBatch()) {
      plan.warm(
          sets.values().stream().flatMap(set -> set.warmingTasks(db::query).stream()).toList(),
          report);
      for (Map.Entry<String, FreshRows> set : sets.entrySet()) {
        String title = set.getKey() + " parameters";
        report.chart(
            set.getKey().equals("official") ? "" : "-drawn",
            "BI queries on " + workload.threads() + " threads, " + title,
            "DuckDB",
            race(db, peer, title, set.getValue()));
      }
    }
  }

  /**
   * Trying each form of a query on warming rows also warms DuckDB. The timed answers must agree.
   */
  private Map<String, double[]> race(Kith db, DuckDbPeer peer, String title, FreshRows rows) {
    Map<String, String> forms = new HashMap<>();
    rows.timed()
        .forEach(
            (name, timed) ->
                forms.put(
                    name, peer.chooseFastestForm(requireNonNull(rows.warming().get(name)), timed)));
    Map<String, double[]> times = peer.timeEachOnce(db, rows.timed());
    report.table(
        "Query, " + title, "KithDB ms", "DuckDB ms", "Ratio", "Rows", "Empty answers", "SQL form");
    rows.timed()
        .forEach(
            (name, timed) -> {
              double[] pair = requireNonNull(times.get(name));
              report.row(
                  name,
                  pair[0] * 1e3,
                  pair[1] * 1e3,
                  Report.times(pair[1] / pair[0]),
                  timed.size(),
                  Workload.emptyShare(db, timed),
                  requireNonNull(forms.get(name)));
            });
    report.summary("Geometric mean", 1e3, times);
    return times;
  }

  /** KithDB's first replay warms the JVM. The rows of both must agree after the last batch. */
  private void compareBatches(
      DuckDbPeer peer, List<Double> peerBatches, Map<String, double[]> steps) {
    while (peer.hasNextBatch()) {
      peerBatches.add(Stopwatch.secondsOf(peer::applyNextBatch));
    }
    double peerBatch = peerBatches.stream().mapToDouble(each -> each).average().orElseThrow();
    Map<String, List<Query<?>>> queries = workload.withRows(ROWS_CHECKED_AT_END).bi();
    List<Double> replays = new ArrayList<>();
    for (int round = 0; round <= plan.rounds(); round++) {
      try (Kith db = workload.load();
          Replay replay = db.replay(workload.data())) {
        System.gc();
        replays.add(
            Stopwatch.secondsOf(() -> replay.applyUntil(LocalDate.MAX)) / peerBatches.size());
        if (round == plan.rounds()) {
          peer.requireSameRows(db, queries);
        }
      }
    }
    steps.put("Mean batch, first replay", new double[] {replays.remove(0), peerBatch});
    steps.put(
        "Mean batch, median of " + plan.rounds() + " more replays",
        new double[] {Stopwatch.median(replays), peerBatch});
  }
}
