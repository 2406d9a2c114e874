package io.kithdb.bench;

import io.kithdb.Kith;
import io.kithdb.graph.Query;
import io.kithdb.update.Update;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** KithDB beside Neo4j: the short reads, the complex reads, and inserts one to a transaction. */
record InteractiveSection(Workload workload, Stopwatch watch, Report report) {
  private static final int INSERTS = 10_000;

  void run() throws IOException {
    try (Kith db = workload.load();
        Neo4jPeer peer = new Neo4jPeer(db)) {
      Map<String, List<Query<?>>> shortReads = Workload.shortReads(db);
      Map<String, List<Query<?>>> complexReads = workload.complexReads();
      Map<String, List<Query<?>>> reads = new LinkedHashMap<>(shortReads);
      reads.putAll(complexReads);
      peer.requireSameRows(db, reads);
      watch.warm(peer::rows, shortReads);
      watch.warm(db::query, workload.all(db));

      Map<String, double[]> times = peer.race(db, shortReads, watch);
      report.table("Query", "KithDB µs", "Neo4j µs", "Ratio");
      report.ratios("IS, geometric mean", 1e6, times);
      Map<String, double[]> complexTimes = peer.race(db, complexReads, watch);
      report.ratios("IC, geometric mean", 1e6, complexTimes);
      times.putAll(complexTimes);
      report.chart("Interactive reads", "Neo4j", times);
      compareInserts(db, peer, reads);
    }
  }

  /** The first half of the inserts warms both engines. */
  private void compareInserts(Kith db, Neo4jPeer peer, Map<String, List<Query<?>>> reads) {
    List<Update> inserts =
        workload.updates(db).stream().filter(LiveSection::isInsert).limit(2 * INSERTS).toList();
    List<Update> timed = inserts.subList(inserts.size() / 2, inserts.size());
    inserts.subList(0, inserts.size() / 2).forEach(db::apply);
    inserts.subList(0, inserts.size() / 2).forEach(peer::insert);
    double own = Stopwatch.secondsOf(() -> timed.forEach(db::apply));
    double theirs = Stopwatch.secondsOf(() -> timed.forEach(peer::insert));
    reads.putAll(Workload.shortReads(db));
    peer.requireSameRows(db, reads);
    report.ratio("INS, mean of " + timed.size(), 1e6, own / timed.size(), theirs / timed.size());
  }
}
