package io.kithdb.cypher;

import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.Snapshot;
import io.kithdb.cypher.CypherResult.Row;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.Query;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.testing.cypher.SmallGraph;
import io.kithdb.update.RemovePerson;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamTest {
  /** Its rows could never all be computed, let alone held. */
  private static final Cypher ENDLESS =
      Cypher.of(
          "MATCH (a:Message), (b:Message), (c:Message), (d:Message) RETURN a.id, b.content, c, d.id");

  private final Kith db = SmallGraph.create(30, 2);

  @AfterEach
  void close() {
    db.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MATCH (m:Message)-[:HAS_TAG]->(t)<-[:HAS_INTEREST]-(p) WHERE p.id < 90 RETURN m.id, t, p.id",
        "MATCH (m:Message) RETURN m.content, m ORDER BY m.creationDate, m.id",
        "MATCH (m:Message)-[:HAS_CREATOR]->(p) RETURN DISTINCT p.id SKIP 5 LIMIT 300",
        "MATCH (p:Person)-[:KNOWS]-(f) RETURN p.id AS id, count(*) AS n UNION RETURN 1 AS id, 2 AS n"
      })
  void aStreamHasTheRowsOfTheWholeResult(String text) {
    try (Stream<Row> rows = db.stream(Cypher.of(text))) {
      assertEquals(db.query(Cypher.of(text)).rows(), rows.toList());
    }
  }

  @Test
  void aReaderMayStopEarlyAndClosingEndsTheThread() {
    Set<Thread> before = streamThreads();
    Set<Thread> started;
    Iterator<Row> rows;
    try (Stream<Row> stream = db.stream(ENDLESS)) {
      rows = stream.iterator();
      assertEquals(4, rows.next().size());
      started = streamThreads();
      started.removeAll(before);
    }
    assertFalse(started.isEmpty());
    assertTrue(started.stream().noneMatch(Thread::isAlive));
    assertFails(IllegalStateException.class, rows::hasNext, "closed");
  }

  @Test
  void streamsThatWaitHoldUpNeitherQueriesNorTheClosingOfTheDatabase() {
    List<Iterator<Row>> waiting =
        Stream.generate(() -> db.stream(ENDLESS).iterator()).limit(4).toList();
    waiting.forEach(Iterator::next);
    Cypher pairs = Cypher.of("MATCH (a:Tag), (m:Message) RETURN count(DISTINCT a.id + m.id % 1)");
    assertEquals(List.of(8L), db.query(pairs.as(Long.class)));
    db.close();
    waiting.forEach(rows -> assertFails(IllegalStateException.class, rows::next, "closed"));
  }

  @Test
  void theRowsNeedNotFitTheBudget() {
    Cypher many =
        Cypher.of("MATCH (m:Message), (p:Person) WHERE p.id < 100 RETURN m.content, p.id")
            .withMemoryBudget(4 << 20);
    assertFails(QueryAbortedException.class, () -> db.query(many), "memory budget");
    try (Stream<Row> rows = db.stream(many)) {
      assertTrue(rows.count() > 250_000);
    }
  }

  @Test
  void aStreamStaysOnItsState() {
    Cypher persons = Cypher.of("MATCH (p:Person), (m:Message) WHERE m.id < 100 RETURN p.id, m.id");
    List<Row> before = db.query(persons).rows();
    Stream<Row> rows;
    try (Snapshot snapshot = db.snapshot()) {
      rows = snapshot.stream(persons);
    }
    try (rows) {
      db.apply(new RemovePerson(500));
      db.compact();
      assertEquals(before, rows.toList());
    }
    assertNotEquals(before.size(), db.query(persons).rows().size());
  }

  @Test
  void aFailureComesAfterTheRowsBeforeIt() {
    try (Stream<Row> stream = db.stream(Cypher.of("UNWIND range(-99999, 0) AS n RETURN 1 / n"))) {
      Iterator<Row> rows = stream.iterator();
      assertEquals(List.of(0L), rows.next());
      assertFails(CypherException.class, () -> rows.forEachRemaining(row -> {}), "zero");
    }
  }

  @Test
  void aTimeoutCountsTheQueryAndNotItsReader() {
    try (Stream<Row> rows = db.stream(ENDLESS, Duration.ofMillis(50))) {
      assertFails(QueryAbortedException.class, rows::count, "timeout");
    }
    List<Row> read = new ArrayList<>();
    Query<CypherResult> slowlyRead =
        Cypher.of("UNWIND range(1, 20000) AS n RETURN n")
            .forEach(
                row -> {
                  if (read.isEmpty()) {
                    assertDoesNotThrow(() -> Thread.sleep(1100));
                  }
                  read.add(row);
                });
    db.query(slowlyRead, Duration.ofSeconds(1));
    assertEquals(20_000, read.size());
  }

  @Test
  void whatAnActionThrowsReachesTheCallerUnchanged() {
    RuntimeException full = new ArithmeticException("full");
    Query<CypherResult> query =
        ENDLESS.forEach(
            row -> {
              throw full;
            });
    assertSame(full, assertThrows(ArithmeticException.class, () -> db.query(query)));
  }

  /** The division is tried before its guard, and first fails when many rows have been handed on. */
  @Test
  void aPlanThatGivesWayToAnotherRepeatsNoRow() {
    Cypher guarded =
        Cypher.of(
            """
            UNWIND range(30000, 0, -1) AS n MATCH (t:Tag)
            WHERE n > t.id AND 30000 / n >= 1 RETURN n, t.id""");
    try (Stream<Row> stream = db.stream(guarded)) {
      List<Row> rows = stream.toList();
      assertEquals(8 * 30_000 - 28, rows.size());
      assertEquals(new HashSet<>(db.query(guarded).rows()), new HashSet<>(rows));
    }
  }

  private static Set<Thread> streamThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("kithdb-stream-"))
        .collect(Collectors.toCollection(HashSet::new));
  }
}
