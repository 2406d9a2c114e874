package io.kithdb.bench.section;

import io.kithdb.bench.data.CypherText;
import io.kithdb.bench.harness.Clients;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.bench.peer.DriverClient;
import io.kithdb.testing.cypher.Answers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Some reads as one mix, which several clients send to KithDB's server and to Neo4j's in turn.
 *
 * <p>A read that Neo4j has not finished at the cap counts as answered then, which favours Neo4j.
 * Every other answer of the last pass is compared.
 */
final class BoltRace {
  private final List<Read> mix = new ArrayList<>();
  private final Side own;
  private final Side peer;
  private final Plan plan;
  private final Report report;

  BoltRace(List<CypherText> texts, DriverClient own, DriverClient peer, Plan plan, Report report) {
    texts.forEach(text -> text.rows().forEach(row -> mix.add(new Read(text, row))));
    Collections.shuffle(mix, new Random(1));
    this.own = new Side(own);
    this.peer = new Side(peer);
    this.plan = plan;
    this.report = report;
  }

  /** Warms both servers in slices of equal length, on rows that are not timed. */
  void warm(List<CypherText> texts) {
    List<Runnable> tasks = new ArrayList<>();
    for (CypherText text : texts) {
      for (Side side : List.of(own, peer)) {
        tasks.add(
            Stopwatch.cycle(
                text.rows(), row -> side.client.rowsWithin(text.text(), row, plan.cap())));
      }
    }
    plan.warm(tasks, report);
  }

  /** Reports the throughput for each number of clients, and each text's time with the last. */
  void run(String group, List<Integer> clientCounts, Verdict verdict) {
    report.table(
        group + ", a mix of " + mix.size(), "KithDB, a second", "Neo4j, a second", "Ratio");
    for (int clients : clientCounts) {
      double[] pair =
          plan.watch()
              .time(List.<Supplier<Object>>of(() -> own.pass(clients), () -> peer.pass(clients)));
      report.row(
          clients + " at a time",
          mix.size() / pair[0],
          mix.size() / pair[1],
          Report.times(pair[1] / pair[0]));
    }
    Map<String, double[]> times =
        new TreeMap<>(
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    for (int i = 0; i < mix.size(); i++) {
      CypherText text = mix.get(i).text();
      double[] pair = times.computeIfAbsent(text.name(), name -> new double[2]);
      pair[0] += own.outcomes[i].seconds() / text.rows().size();
      pair[1] += peer.outcomes[i].seconds() / text.rows().size();
    }
    report.table("Each in the last pass", "KithDB ms", "Neo4j ms", "Ratio");
    report.ratios("Geometric mean", 1e3, times);
    compare(verdict);
  }

  private void compare(Verdict verdict) {
    int same = 0;
    List<String> stopped = new ArrayList<>();
    for (int i = 0; i < mix.size(); i++) {
      CypherText text = mix.get(i).text();
      Optional<List<String>> ours = own.outcomes[i].rows().map(rows -> Neo4jRace.lines(text, rows));
      Optional<List<String>> theirs =
          peer.outcomes[i].rows().map(rows -> Neo4jRace.lines(text, rows));
      String fault =
          ours.isEmpty()
              ? "KithDB was stopped at the cap"
              : theirs.map(lines -> Answers.difference(lines, ours.get())).orElse("");
      if (!fault.isEmpty()) {
        verdict.failed(
            text.name() + " " + mix.get(i).parameters(), new IllegalStateException(fault));
      } else if (theirs.isEmpty()) {
        stopped.add(text.name());
      } else {
        same++;
      }
    }
    report.note(
        "%d of %d answers were found to be the same. Neo4j was stopped at the cap on %s."
            .formatted(
                same,
                mix.size(),
                stopped.isEmpty()
                    ? "none"
                    : String.join(", ", stopped.stream().sorted().toList())));
  }

  private record Read(CypherText text, Map<String, Object> parameters) {}

  private record Outcome(Optional<List<List<Object>>> rows, double seconds) {}

  /** A server's client, and what its last pass gave for each read. */
  private final class Side {
    final DriverClient client;
    final Outcome[] outcomes = new Outcome[mix.size()];

    Side(DriverClient client) {
      this.client = client;
    }

    double pass(int clients) {
      return Clients.secondsEach(
          clients,
          mix.size(),
          i -> {
            Read read = mix.get(i);
            long start = System.nanoTime();
            Optional<List<List<Object>>> rows =
                client.rowsWithin(read.text().text(), read.parameters(), plan.cap());
            outcomes[i] = new Outcome(rows, Stopwatch.secondsSince(start));
          });
    }
  }
}
