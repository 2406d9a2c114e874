package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.KithBuilder;
import io.kithdb.bench.harness.Clients;
import io.kithdb.bench.harness.Folders;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.bench.peer.Neo4jStore;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/**
 * Cypher's writes beside embedded Neo4j. Both run the same texts as often, with the same
 * durability, and must then hold the same.
 */
public final class WritesSection {
  static final String KEY = "CREATE CONSTRAINT FOR (a:Account) REQUIRE a.id IS UNIQUE";
  static final String CREATE =
      "UNWIND $rows AS row CREATE (:Member {id: row.id, name: row.name, score: row.score})";
  static final String SET = "MATCH (m:Member) SET m.score = m.score + 1";
  static final String MERGE =
      "UNWIND $rows AS row MERGE (a:Account {id: row.id}) ON CREATE SET a.name = row.name, a.score = row.score ON MATCH SET a.score = a.score + 1";
  private static final List<Map.Entry<String, String>> BULK =
      List.of(
          Map.entry("`UNWIND $rows` with `CREATE`", CREATE),
          Map.entry("`SET` on those nodes", SET),
          Map.entry("`UNWIND $rows` with `MERGE` of new keys", MERGE),
          Map.entry("`UNWIND $rows` with `MERGE` of known keys", MERGE));
  private static final List<Map.Entry<String, String>> SMALL =
      List.of(
          Map.entry("Create a node", "CREATE (:Member {id: $serial, name: $name, score: 0})"),
          Map.entry(
              "Set a property by key", "MATCH (a:Account {id: $id}) SET a.score = a.score + 1"),
          Map.entry(
              "Merge a new key",
              "MERGE (a:Account {id: $serial}) ON CREATE SET a.name = $name, a.score = 0"),
          Map.entry(
              "Create a relationship",
              "MATCH (a:Account {id: $id}), (b:Account {id: $other}) CREATE (a)-[:PAID {amount: $serial}]->(b)"));
  private static final List<String> CHECKS =
      List.of(
          "MATCH (n) RETURN labels(n), count(*), sum(n.id), sum(n.score * (n.id % 7)), sum(size(n.name))",
          "MATCH (a)-[r]->(b) RETURN count(*), sum(r.amount), sum(a.id), sum(b.id)");
  private static final int WRITERS = 16;
  private static final int WARMING_ROUNDS = 3;

  private final int threads;
  private final Plan plan;
  private final Report report;
  private final Verdict verdict;

  public WritesSection(int threads, Plan plan, Report report) {
    this.threads = threads;
    this.plan = plan;
    this.report = report;
    this.verdict = new Verdict(report);
  }

  /** Returns false if the engines came to hold different things. */
  public boolean run() throws IOException {
    if (plan.wantsAny("bulk")) {
      bulk();
    }
    if (plan.wantsAny("small")) {
      report.table("One statement in memory", "KithDB \u00b5s", "Neo4j \u00b5s", "Ratio");
      small(false, 1, plan.size() / 100);
    }
    if (plan.wantsAny("durable")) {
      report.table(
          "Durable statements from " + WRITERS + " writers, each",
          "KithDB \u00b5s",
          "Neo4j \u00b5s",
          "Ratio");
      small(true, WRITERS, plan.size() / 250);
    }
    if (plan.wantsAny("scaling")) {
      new WriteScaling(threads, plan, report, verdict).run();
    }
    return verdict.allRight();
  }

  /** Rows whose ids are the numbers below their count, in no order. */
  static Map<String, Object> rows(int count) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (long id = 0; id < count; id++) {
      rows.add(Map.of("id", id, "name", "member " + id, "score", id % 100));
    }
    Collections.shuffle(rows, new Random(1));
    return Map.of("rows", rows);
  }

  private void bulk() throws IOException {
    try (Rivals rivals = new Rivals(true)) {
      Map<String, Object> few = rows(plan.size() / 20);
      for (int round = 0; round < WARMING_ROUNDS; round++) {
        BULK.forEach(text -> rivals.engines.forEach(engine -> engine.apply(text.getValue(), few)));
        rivals.engines.forEach(engine -> engine.apply("MATCH (n) DELETE n", Map.of()));
      }
    }
    Map<String, Object> rows = rows(plan.size());
    double[][][] seconds = new double[BULK.size()][2][plan.rounds()];
    for (int round = 0; round < plan.rounds(); round++) {
      try (Rivals rivals = new Rivals(true)) {
        for (int text = 0; text < BULK.size(); text++) {
          String statement = BULK.get(text).getValue();
          for (int turn = 0; turn < 2; turn++) {
            int engine = (round + turn) % 2;
            rivals.engines.get(engine).apply("EXPLAIN " + statement, rows(1));
            System.gc();
            seconds[text][engine][round] =
                Stopwatch.secondsOf(() -> rivals.engines.get(engine).apply(statement, rows));
          }
        }
        rivals.compare();
      }
    }
    report.table(
        "One durable statement on " + plan.size() + " nodes", "KithDB s", "Neo4j s", "Ratio");
    for (int text = 0; text < BULK.size(); text++) {
      report.ratio(
          BULK.get(text).getKey(),
          1,
          Stream.of(seconds[text])
              .mapToDouble(all -> Stopwatch.median(Arrays.stream(all).boxed().toList()))
              .toArray());
    }
  }

  private void small(boolean isDurable, int writers, int statements) throws IOException {
    int accounts = plan.size() / 10;
    Map<String, double[]> times = new LinkedHashMap<>();
    try (Rivals rivals = new Rivals(isDurable)) {
      Map<String, Object> rows = rows(accounts);
      rivals.engines.forEach(engine -> engine.apply(MERGE, rows));
      Map<String, List<DoubleSupplier>> passes = new LinkedHashMap<>();
      for (Map.Entry<String, String> text : SMALL) {
        passes.put(
            text.getKey(),
            rivals.engines.stream()
                .<DoubleSupplier>map(
                    engine -> {
                      AtomicLong serials = new AtomicLong(accounts);
                      return () ->
                          Clients.secondsEach(
                              writers,
                              statements,
                              unused ->
                                  engine.apply(
                                      text.getValue(),
                                      parameters(serials.getAndIncrement(), accounts)));
                    })
                .toList());
      }
      for (int round = 0; round < WARMING_ROUNDS; round++) {
        passes.values().forEach(both -> Stopwatch.alternate(1, both));
      }
      passes.forEach(
          (name, both) -> times.put(name, Stopwatch.alternate(Math.max(3, plan.rounds()), both)));
      rivals.compare();
    }
    report.ratios("Geometric mean", 1e6, times);
  }

  /** Statements that run at the same time name different accounts, so Neo4j's locks never meet. */
  private static Map<String, Object> parameters(long serial, int accounts) {
    long id = serial * 7919 % (accounts / 2);
    return Map.of(
        "serial", serial, "name", "member " + serial, "id", id, "other", id + accounts / 2);
  }

  /** A new database of each engine. Neo4j always has files, which may lie in memory. */
  private final class Rivals implements Closeable {
    private final Folders.Scratch scratch;
    private final Kith db;
    private final Neo4jStore peer;
    final List<BiFunction<String, Map<String, Object>, List<? extends List<?>>>> engines;

    Rivals(boolean isDurable) throws IOException {
      scratch = isDurable ? Folders.scratch() : Folders.scratchInMemory();
      KithBuilder builder = Kith.builder().withoutSchema().threads(threads);
      db = isDurable ? builder.open(scratch.resolve("kith")) : builder.empty();
      peer = new Neo4jStore(scratch.resolve("neo4j"));
      engines =
          List.of(
              (text, parameters) -> db.execute(text, parameters).rows(),
              (text, parameters) -> peer.rows(text, parameters, Duration.ZERO));
      engines.forEach(engine -> engine.apply(KEY, Map.of()));
    }

    void compare() {
      CHECKS.forEach(
          text ->
              verdict.same(
                  text,
                  sorted(db.execute(text).rows()),
                  sorted(peer.convertedRows(text, Map.of(), Duration.ZERO))));
    }

    private static List<? extends List<?>> sorted(List<? extends List<?>> rows) {
      return rows.stream().sorted(Comparator.comparing(Object::toString)).toList();
    }

    @Override
    public void close() throws IOException {
      try (scratch;
          peer) {
        db.close();
      }
    }
  }
}
