package io.kithdb.bench;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.graph.Query;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** KithDB beside DuckDB: loading, the BI queries after the first batch, and all the batches. */
record BiSection(Workload workload, Stopwatch watch, Report report) {
  private static final int LOADS = 3;

  void run() throws SQLException, IOException {
    List<Double> ownLoads = new ArrayList<>();
    List<Double> peerLoads = new ArrayList<>();
    for (int load = 1; load <= LOADS; load++) {
      long start = System.nanoTime();
      try (Kith db = workload.load()) {
        ownLoads.add(secondsSince(start));
        start = System.nanoTime();
        try (DuckDbPeer peer = new DuckDbPeer(workload)) {
          peerLoads.add(secondsSince(start));
          if (load == LOADS) {
            compare(db, peer);
          }
        }
      }
    }
    report.ratio(
        "Load, median of " + LOADS, 1e3, Stopwatch.median(ownLoads), Stopwatch.median(peerLoads));
    report.ratio("Load, first in a new JVM", 1e3, ownLoads.get(0), peerLoads.get(0));
  }

  private void compare(Kith db, DuckDbPeer peer) throws SQLException, IOException {
    Map<String, List<Query<?>>> queries = workload.bi();
    double ownSeconds = 0;
    double peerSeconds = 0;
    int days = 0;
    try (Replay replay = db.replay(workload.data())) {
      while (replay.nextDay().isPresent()) {
        long start = System.nanoTime();
        peer.applyBatch(replay.nextDay().orElseThrow());
        peerSeconds += secondsSince(start);
        ownSeconds += Stopwatch.secondsOf(replay::applyNext);
        if (++days == 1) {
          compareQueries(db, peer, queries);
        }
      }
    }
    queries.replaceAll((name, rows) -> rows.subList(0, Math.min(3, rows.size())));
    peer.requireSameRows(db, queries);
    report.table("Step", "KithDB ms", "DuckDB ms", "Ratio");
    report.ratio("One batch, mean of " + days, 1e3, ownSeconds / days, peerSeconds / days);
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
