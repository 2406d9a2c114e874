package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.bench.data.CypherText;
import io.kithdb.bench.data.FreshRows;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.bench.peer.DriverClient;
import io.kithdb.bench.peer.LdbcModel;
import io.kithdb.bench.peer.Neo4jStore;
import io.kithdb.cypher.Conventions;
import io.kithdb.graph.Query;
import io.kithdb.server.BoltServer;
import io.kithdb.snb.workload.texts.LdbcTexts;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * KithDB's Bolt server beside Neo4j's. Both get the same texts through the same driver at the
 * loopback address, and share this process and its processors with that driver.
 */
public record BoltSection(Workload workload, LdbcTexts folder, Plan plan, Report report) {
  /** So many clients for each thread keep the processors busy while some wait for the socket. */
  private static final int CLIENTS_OF_A_THREAD = 4;

  /** Returns whether both servers gave the same answers. */
  public boolean run() throws IOException {
    Verdict verdict = new Verdict(report);
    Map<String, List<Query<?>>> complexReads =
        plan.wantsAny("complex") ? workload.doubled().complexReads() : Map.of();
    try (Kith db = workload.loadWithFirstBatch();
        Neo4jStore neo4j = Neo4jStore.withBolt(LdbcModel.store(db, workload.data(), true));
        BoltServer server =
            BoltServer.builder(db).port(0).conventions(Conventions.INTERACTIVE).start();
        DriverClient own = new DriverClient(server.uri(), server.password());
        DriverClient peer = new DriverClient(neo4j.boltUri(), server.password())) {
      neo4j.fillPageCache();
      int threads = workload.threads();
      if (plan.wantsAny("short")) {
        warmed(Workload.shortReads(db), own, peer)
            .ifPresent(
                race ->
                    race.run(
                        "Short reads",
                        List.of(1, CLIENTS_OF_A_THREAD * threads, threads),
                        verdict));
      }
      if (plan.wantsAny("stream")) {
        stream(own, peer, verdict);
      }
      warmed(complexReads, own, peer)
          .ifPresent(race -> race.run("Complex reads", List.of(threads), verdict));
    }
    return verdict.allRight();
  }

  /** The race of those queries that the plan picks, if there are any. */
  private Optional<BoltRace> warmed(
      Map<String, List<Query<?>>> queries, DriverClient own, DriverClient peer) {
    FreshRows rows = FreshRows.of(plan.pick(queries));
    if (rows.timed().isEmpty()) {
      return Optional.empty();
    }
    BoltRace race = new BoltRace(CypherText.of(folder, rows.timed()), own, peer, plan, report);
    race.warm(CypherText.of(folder, rows.warming()));
    return Optional.of(race);
  }

  /** The passes that compare and count the rows also warm both servers. SF1 has a million posts. */
  private void stream(DriverClient own, DriverClient peer, Verdict verdict) {
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put(
        "Computed values",
        "UNWIND range(1, "
            + plan.size()
            + ") AS i RETURN i, i * 0.5 AS half, toString(i) AS digits");
    texts.put(
        "Four properties of each post",
        "MATCH (p:Post) RETURN p.id, p.creationDate, p.browserUsed, p.content");
    texts.put("Each post as a node", "MATCH (p:Post) RETURN p");
    report.table("Streamed to one client", "Rows", "KithDB s", "Neo4j s", "Ratio");
    texts.forEach(
        (name, text) -> {
          long rows = own.count(text);
          if (verdict.same(
              name,
              List.of(List.of(rows, own.checksum(text))),
              List.of(List.of(peer.count(text), peer.checksum(text))))) {
            double[] pair =
                Stopwatch.alternate(
                    plan.rounds(),
                    List.of(
                        () -> Stopwatch.secondsOf(() -> own.count(text)),
                        () -> Stopwatch.secondsOf(() -> peer.count(text))));
            report.row(name, rows, pair[0], pair[1], Report.times(pair[1] / pair[0]));
          }
        });
  }
}
