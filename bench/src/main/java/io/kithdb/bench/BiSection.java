package io.kithdb.bench;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.graph.Query;
import java.io.IOException;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** KithDB beside DuckDB: loading, the BI queries after the first batch, and all the batches. */
final class BiSection {
  private static final int ROUNDS = 7;

  private final Workload workload;
  private final Stopwatch watch;
  private final Report report;
  private final TreeSet<LocalDate> days = new TreeSet<>();

  BiSection(Workload workload, Stopwatch watch, Report report) {
    this.workload = workload;
    this.watch = watch;
    this.report = report;
  }

  /** The earlier rounds warm the JVM: each loads both engines, and gives KithDB its batches. */
  void run() throws SQLException, IOException {
    List<Double> ownLoads = new ArrayList<>();
    List<Double> peerLoads = new ArrayList<>();
    List<Double> ownBatches = new ArrayList<>();
    double peerBatch = 0;
    for (int round = 1; round <= ROUNDS; round++) {
      // The garbage of the round before is no part of this load.
      System.gc();
      long start = System.nanoTime();
      try (Kith db = workload.load()) {
        ownLoads.add(secondsSince(start));
        ownBatches.add(meanBatch(db));
        start = System.nanoTime();
        try (DuckDbPeer peer = new DuckDbPeer(workload)) {
          peerLoads.add(secondsSince(start));
          if (round == ROUNDS) {
            peerBatch = compare(db, peer);
          }
        }
      }
    }
    report.table("Step", "KithDB ms", "DuckDB ms", "Ratio");
    report.ratio(
        "Load, median of " + ROUNDS, 1e3, Stopwatch.median(ownLoads), Stopwatch.median(peerLoads));
    report.ratio("Load, first in a new JVM", 1e3, ownLoads.get(0), peerLoads.get(0));
    report.ratio(
        "Mean batch, median of " + ROUNDS + " replays",
        1e3,
        Stopwatch.median(ownBatches),
        peerBatch);
    report.ratio("Mean batch, first replay in a new JVM", 1e3, ownBatches.get(0), peerBatch);
  }

  private double meanBatch(Kith db) {
    List<Double> seconds = new ArrayList<>();
    try (Replay replay = db.replay(workload.data())) {
      while (replay.nextDay().isPresent()) {
        days.add(replay.nextDay().orElseThrow());
        seconds.add(Stopwatch.secondsOf(replay::applyNext));
      }
    }
    return seconds.stream().mapToDouble(each -> each).average().orElseThrow();
  }

  /**
   * Compares queries after the first batch and rows after the last. Returns the peer's mean batch.
   */
  private double compare(Kith afterAllBatches, DuckDbPeer peer) throws SQLException, IOException {
    Map<String, List<Query<?>>> queries = workload.bi();
    double seconds = 0;
    for (LocalDate day : days) {
      long start = System.nanoTime();
      peer.applyBatch(day);
      seconds += secondsSince(start);
      if (day.equals(days.first())) {
        try (Kith db = workload.loadWithFirstBatch()) {
          compareQueries(db, peer, queries);
        }
      }
    }
    queries.replaceAll((name, rows) -> rows.subList(0, Math.min(3, rows.size())));
    peer.requireSameRows(afterAllBatches, queries);
    return seconds / days.size();
  }

  private void compareQueries(Kith db, DuckDbPeer peer, Map<String, List<Query<?>>> queries)
      throws IOException {
    peer.requireSameRows(db, queries);
    watch.warm(db::query, workload.all(db));
    Map<String, double[]> times = peer.race(db, queries, watch);
    report.table("Query", "KithDB ms", "DuckDB ms", "Ratio");
    report.ratios("Geometric mean", 1e3, times);
    report.chart("BI queries on " + workload.threads() + " threads", "DuckDB", times);
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
