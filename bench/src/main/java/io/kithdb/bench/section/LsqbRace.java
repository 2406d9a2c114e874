package io.kithdb.bench.section;

import static java.util.Objects.requireNonNull;

import io.kithdb.Kith;
import io.kithdb.bench.data.CypherText;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.bench.peer.DuckDbPeer;
import io.kithdb.bench.peer.LadybugPeer;
import io.kithdb.bench.peer.Peer;
import io.kithdb.bench.peer.SqlForm;
import io.kithdb.cypher.Cypher;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * LSQB's texts beside the faster of DuckDB and LadybugDB for each. Every engine prepares a text
 * once.
 *
 * <p>Every run of a peer is checked, and the first warms it. If it is stopped at the cap, the cap
 * counts as its time, which favours the peer. A peer whose first run is long, and far slower than
 * the other's, cannot be the faster one and does not run again.
 *
 * @param limit for a run of KithDB
 */
record LsqbRace(Workload workload, Kith db, Duration limit, Plan plan, Report report) {
  private static final Map<String, String> SQL = Peer.statements("duckdb-lsqb.sql");
  private static final double LONG_RUN_SECONDS = 1;
  private static final double FAR_SLOWER = 2;

  /** DuckDB has the same graph as KithDB, and LadybugDB is loaded from it. */
  void run(DuckDbPeer duckDb, List<CypherText> texts) throws IOException {
    Map<String, Rival> rivals = new LinkedHashMap<>();
    if (plan.wantsAny("duckdb")) {
      Map<String, SqlForm> forms = new LinkedHashMap<>();
      SQL.forEach((name, sql) -> forms.put(name, duckDb.formOf(name, sql)));
      rivals.put("DuckDB", (text, cap) -> requireNonNull(forms.get(text.name())).rowsWithin(cap));
    }
    if (plan.wantsAny("ladybug") && installLadybug()) {
      try (LadybugPeer ladybug = LadybugPeer.open(workload, duckDb)) {
        rivals.put(
            "LadybugDB " + LadybugPeer.VERSION,
            (text, cap) -> ladybug.rowsWithin(LadybugPeer.onTables(text.text()), cap));
        table(texts, rivals);
      }
    } else if (!rivals.isEmpty()) {
      table(texts, rivals);
    }
  }

  private boolean installLadybug() throws IOException {
    Optional<String> obstacle = LadybugPeer.install();
    obstacle.ifPresent(reason -> report.note("**LadybugDB is skipped:** " + reason + "."));
    return obstacle.isEmpty();
  }

  private void table(List<CypherText> texts, Map<String, Rival> rivals) {
    List<String> columns = new ArrayList<>(List.of("LSQB", "KithDB ms", "Faster peer ms", "Ratio"));
    rivals.keySet().forEach(name -> columns.add(name + " ms"));
    columns.add("Count");
    report.table(columns.toArray(String[]::new));
    Map<String, double[]> times = new LinkedHashMap<>();
    texts.forEach(text -> times.put(text.name(), race(text, rivals)));
    report.summary("Geometric mean", 1e3, times);
  }

  private double[] race(CypherText text, Map<String, Rival> rivals) {
    Cypher prepared = text.prepare();
    List<? extends List<?>> rows = db.query(prepared, limit).rows();
    Map<String, Double> seconds = new LinkedHashMap<>();
    Map<String, Supplier<Object>> runs = new LinkedHashMap<>();
    rivals.forEach(
        (name, rival) ->
            runs.put(
                name,
                () -> {
                  Optional<List<List<Object>>> theirs = rival.apply(text, plan.cap());
                  theirs.ifPresent(got -> Peer.requireSame(text.name() + " on " + name, rows, got));
                  return theirs;
                }));
    runs.forEach(
        (name, run) ->
            seconds.put(name, Math.min(Stopwatch.secondsOf(run::get), plan.capSeconds())));
    double fastest = Collections.min(seconds.values());
    double slow = Math.min(plan.capSeconds(), Math.max(LONG_RUN_SECONDS, FAR_SLOWER * fastest));
    List<String> timed = rivals.keySet().stream().filter(name -> seconds.get(name) < slow).toList();

    List<Supplier<Object>> engines = new ArrayList<>(List.of(() -> db.query(prepared, limit)));
    timed.forEach(name -> engines.add(runs.get(name)));
    double[] times = plan.watch().time(engines);
    timed.forEach(
        name -> seconds.put(name, Math.min(times[1 + timed.indexOf(name)], plan.capSeconds())));

    double[] pair = {times[0], Collections.min(seconds.values())};
    List<Object> cells =
        new ArrayList<>(
            List.of(text.name(), pair[0] * 1e3, pair[1] * 1e3, Report.times(pair[1] / pair[0])));
    seconds.forEach(
        (name, time) ->
            cells.add((time >= plan.capSeconds() ? "over " : "") + Report.figure(time * 1e3)));
    cells.add(rows.get(0).get(0) + (fastest < plan.capSeconds() ? "" : ", not checked"));
    report.row(cells.toArray());
    return pair;
  }

  /** A peer's rows for a text, or nothing if it was stopped at the cap. */
  private interface Rival extends BiFunction<CypherText, Duration, Optional<List<List<Object>>>> {}
}
