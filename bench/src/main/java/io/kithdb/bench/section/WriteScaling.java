package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.cypher.Cypher;
import io.kithdb.graph.KithException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;

/** What ten times the rows cost one statement in memory, for the usual shapes and the worst. */
record WriteScaling(int threads, Plan plan, Report report, Verdict verdict) {
  private static final String HUB =
      "CREATE (h:Hub {score: 0}) WITH h UNWIND $rows AS row CREATE (h)-[:HOLDS]->(:Member {id: row.id})";
  private static final String ACCOUNTS = "CREATE (:Hub) WITH 1 AS one " + WritesSection.MERGE;
  private static final String NODES = "MATCH (n) RETURN count(*)";
  private static final String LINKS = "MATCH ()-[r]->() RETURN count(*)";
  private static final List<Shape> SHAPES =
      List.of(
          new Shape("create", "", WritesSection.CREATE, NODES, rows -> rows),
          new Shape("merge", "", WritesSection.MERGE, NODES, rows -> rows),
          new Shape(
              "set",
              WritesSection.CREATE,
              WritesSection.SET,
              "MATCH (m:Member) RETURN sum(m.score - m.id % 100)",
              rows -> rows),
          new Shape(
              "one-counter",
              "CREATE (:Hub {score: 0})",
              "MATCH (h:Hub) UNWIND $rows AS row SET h.score = h.score + 1",
              "MATCH (h:Hub) RETURN h.score",
              rows -> rows),
          new Shape(
              "merge-repeats",
              "",
              "UNWIND $rows AS row MERGE (a:Account {id: row.score}) ON CREATE SET a.score = 1 ON MATCH SET a.score = a.score + 1",
              "MATCH (a:Account) RETURN sum(a.score)",
              rows -> rows),
          new Shape(
              "merge-without-index",
              "",
              "UNWIND $rows AS row MERGE (:Member {id: row.id / 2})",
              NODES,
              rows -> (rows + 1) / 2),
          new Shape(
              "merge-at-hub",
              ACCOUNTS,
              "MATCH (h:Hub) UNWIND $rows AS row MATCH (a:Account {id: row.id / 2}) MERGE (h)-[:HOLDS]->(a)",
              LINKS,
              rows -> (rows + 1) / 2),
          new Shape(
              "merge-path-at-hub",
              "CREATE (:Hub)",
              "MATCH (h:Hub) UNWIND $rows AS row MERGE (h)-[:HOLDS]->(:Member {id: row.id / 2})",
              LINKS,
              rows -> (rows + 1) / 2),
          new Shape("delete-hub", HUB, "MATCH (h:Hub) DETACH DELETE h", LINKS, rows -> 0),
          new Shape("delete-spokes", HUB, "MATCH (m:Member) DETACH DELETE m", NODES, rows -> 1),
          new Shape(
              "subquery",
              "",
              "UNWIND $rows AS row CALL (row) { CREATE (:Member {id: row.id}) }",
              NODES,
              rows -> rows),
          new Shape(
              "subquery-that-reads",
              ACCOUNTS,
              "UNWIND $rows AS row CALL (row) { MATCH (a:Account {id: row.id}) SET a.score = 1 }",
              "MATCH (a:Account) RETURN sum(a.score)",
              rows -> rows),
          new Shape(
              "foreach",
              "",
              "FOREACH (row IN $rows | MERGE (a:Account {id: row.id}) SET a.score = 1)",
              NODES,
              rows -> rows),
          new Shape(
              "in-transactions",
              "",
              "UNWIND $rows AS row CALL (row) { MERGE (:Account {id: row.id}) } IN TRANSACTIONS",
              NODES,
              rows -> rows),
          new Shape(
              "spokes-in-transactions",
              HUB,
              "MATCH (m:Member) CALL (m) { DETACH DELETE m } IN TRANSACTIONS",
              LINKS,
              rows -> 0));

  /** These build a version for each row, so they get a tenth of the rows. */
  private static final List<Shape> ROW_BY_ROW =
      List.of(
          new Shape(
              "subquery-that-sees-earlier-rows",
              "",
              "UNWIND $rows AS row CALL (row) { OPTIONAL MATCH (b:Account {id: row.id / 2}) CREATE (:Account {id: row.id, score: b.id}) }",
              NODES,
              rows -> rows),
          new Shape(
              "subquery-that-deletes",
              ACCOUNTS,
              "UNWIND $rows AS row CALL (row) { MATCH (a:Account {id: row.id}) DETACH DELETE a }",
              NODES,
              rows -> 1),
          new Shape(
              "spokes-in-subquery",
              HUB,
              "MATCH (m:Member) CALL (m) { MATCH (m)<-[r]-() DELETE r }",
              LINKS,
              rows -> 0),
          new Shape(
              "merge-two-steps",
              ACCOUNTS,
              "MATCH (h:Hub) UNWIND $rows AS row MATCH (a:Account {id: row.id}) MERGE (a)-[:HOLDS]->(:Member)-[:HOLDS]->(h)",
              LINKS,
              rows -> 2 * rows));

  void run() {
    run(SHAPES, plan.size() / 10);
    run(ROW_BY_ROW, plan.size() / 100);
  }

  private void run(List<Shape> shapes, int few) {
    Map<String, Object> small = WritesSection.rows(few);
    Map<String, Object> large = WritesSection.rows(10 * few);
    report.table("Ten times the rows", few + " rows, ms", 10 * few + " rows, ms", "Ratio");
    for (Shape shape : shapes) {
      if (plan.picks(shape.name)) {
        try {
          seconds(shape, small, few);
          report.ratio(
              shape.name,
              1e3,
              Stopwatch.alternate(
                  plan.rounds(),
                  List.of(
                      () -> seconds(shape, small, few), () -> seconds(shape, large, 10 * few))));
        } catch (KithException e) {
          verdict.failed(shape.name, e);
        }
      }
    }
  }

  private double seconds(Shape shape, Map<String, Object> rows, int count) {
    try (Kith db = Kith.builder().withoutSchema().threads(threads).empty()) {
      db.execute(WritesSection.KEY);
      if (!shape.setup.isEmpty()) {
        db.execute(shape.setup, rows);
      }
      System.gc();
      double seconds =
          Stopwatch.secondsOf(
              () -> db.execute(Cypher.prepare(shape.text).with(rows), Duration.ofSeconds(30)));
      verdict.same(
          shape.name,
          db.execute(shape.check).rows(),
          List.of(List.of(shape.expected.applyAsLong(count))));
      return seconds;
    }
  }

  /** A statement, the one before it, and a question with its answer for a number of rows. */
  private record Shape(
      String name, String setup, String text, String check, LongUnaryOperator expected) {}
}
