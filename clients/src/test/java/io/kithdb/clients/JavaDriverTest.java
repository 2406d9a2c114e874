package io.kithdb.clients;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.server.BoltServer;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.EagerResult;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Record;
import org.neo4j.driver.Result;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.Values;
import org.neo4j.driver.exceptions.AuthenticationException;
import org.neo4j.driver.exceptions.ClientException;
import org.neo4j.driver.summary.ResultSummary;
import org.neo4j.driver.types.Path;

/** Neo4j's Java driver, under the scheme that asks for a routing table. */
class JavaDriverTest {
  private final Kith db = Kith.builder().withoutSchema().empty();
  private final BoltServer server = BoltServer.builder(db).port(0).writes(true).start();
  private final Driver driver =
      GraphDatabase.driver(
          "neo4j://" + server.uri().getAuthority(),
          AuthTokens.basic("anyone", server.password()),
          Config.builder().withFetchSize(10).build());

  @AfterEach
  void close() {
    driver.close();
    server.close();
    db.close();
  }

  @Test
  void everyKindOfValueIsStoredAndComesBack() {
    List<Object> values =
        List.of(
            true,
            -17L,
            Long.MIN_VALUE,
            0.25,
            "Zoë 😀".repeat(20_000),
            List.of(1L, 2L),
            LocalDate.of(1815, 12, 10),
            LocalTime.of(1, 2, 3, 4),
            OffsetTime.parse("23:59-03:30"),
            LocalDateTime.parse("1969-12-31T23:59:59.5"),
            ZonedDateTime.parse("2020-01-01T00:00Z"),
            ZonedDateTime.parse("2020-01-01T00:00+05:45"),
            ZonedDateTime.parse("2021-10-31T02:30+01:00[Europe/Berlin]"),
            Values.isoDuration(14, -2, 3, 4).asIsoDuration());
    run(
        "UNWIND range(0, size($all) - 1) AS i CREATE (:Box {i: i, value: $all[i]})",
        Map.of("all", values));
    assertEquals(
        values,
        run("MATCH (b:Box) RETURN b ORDER BY b.i", Map.of()).records().stream()
            .map(row -> row.get(0).asNode().get("value").asObject())
            .toList());
    Map<String, Object> nested = Map.of("list", Arrays.asList(null, Map.of()));
    assertEquals(nested, run("RETURN $m", Map.of("m", nested)).records().get(0).get(0).asMap());
  }

  @Test
  void aPathKeepsItsDirectionsAndItsIds() {
    EagerResult made =
        run(
            "CREATE p = (a:A {n: 1})-[:TO {w: 2}]->(b)<-[r:BACK]-(a) RETURN p, r, elementId(b)",
            Map.of());
    Record row = made.records().get(0);
    Path path = row.get("p").asPath();
    List<String> steps = new ArrayList<>();
    path.forEach(
        step ->
            steps.add(
                step.relationship().type()
                    + " "
                    + step.relationship().startNodeElementId().equals(step.start().elementId())));
    assertEquals(List.of("TO true", "BACK false"), steps);
    assertEquals(path.start(), path.end());
    assertEquals(row.get(2).asString(), row.get("r").asRelationship().endNodeElementId());
    assertEquals(2, made.summary().counters().relationshipsCreated());
  }

  @Test
  void resultsOfOneTransactionAreReadInPartsAndInTurns() {
    try (Session session = driver.session()) {
      try (Transaction tx = session.beginTransaction()) {
        Result numbers = tx.run("UNWIND range(1, 35) AS i RETURN i");
        numbers.forEachRemaining(row -> tx.run("CREATE (:N {i: $i})", row).consume());
        assertEquals(0, sum());
        tx.commit();
      }
      assertEquals(630, sum());
      assertFalse(session.lastBookmarks().isEmpty());
      try (Transaction tx = session.beginTransaction()) {
        tx.run("MATCH (n:N) DELETE n").consume();
      }
      assertEquals(630, sum());
    }
  }

  @Test
  void aConflictIsRetriedAndAMistakeIsNot() {
    db.execute("CREATE (:N {i: 1})");
    AtomicInteger tries = new AtomicInteger();
    try (Session session = driver.session()) {
      session.executeWriteWithoutResult(
          tx -> {
            long read = tx.run("MATCH (n:N) RETURN n.i").single().get(0).asLong();
            if (tries.incrementAndGet() == 1) {
              db.execute("MATCH (n:N) SET n.i = 10");
            }
            tx.run("MATCH (n:N) SET n.i = $i", Map.of("i", read + 1)).consume();
          });
      assertEquals(11, sum());
      assertEquals(2, tries.get());
      ClientException mistake =
          assertThrows(
              ClientException.class,
              () ->
                  session.executeWrite(
                      tx -> tx.run("RETURN " + tries.incrementAndGet() + " / 0").list()));
      assertEquals("Neo.ClientError.Statement.ArithmeticError", mistake.code());
      assertEquals(3, tries.get());
    }
  }

  @Test
  void aQueryStopsAtItsTimeLimit() {
    try (Session session = driver.session()) {
      TransactionConfig brief =
          TransactionConfig.builder().withTimeout(Duration.ofMillis(50)).build();
      ClientException late =
          assertThrows(
              ClientException.class,
              () ->
                  session
                      .run(
                          "UNWIND range(1, 1000000) AS i UNWIND range(1, 1000000) AS j RETURN sum(i % j)",
                          brief)
                      .list());
      assertEquals(
          "Neo.ClientError.Transaction.TransactionTimedOutClientConfiguration", late.code());
    }
  }

  @Test
  void aSummaryHasThePlanAndTheNotifications() {
    db.execute("CREATE (:Person)");
    ResultSummary summary =
        run("PROFILE OPTIONAL MATCH (p:Persn) RETURN count(p)", Map.of()).summary();
    assertTrue(summary.hasPlan());
    assertTrue(
        summary.gqlStatusObjects().stream()
            .anyMatch(status -> status.statusDescription().contains("'Persn'")));
    assertTrue(summary.server().agent().contains("KithDB"));
  }

  @Test
  void aWrongPasswordIsRefused() {
    try (Driver stranger =
        GraphDatabase.driver(server.uri(), AuthTokens.basic("anyone", "wrong"))) {
      assertThrows(AuthenticationException.class, stranger::verifyConnectivity);
    }
  }

  private EagerResult run(String text, Map<String, Object> parameters) {
    return driver.executableQuery(text).withParameters(parameters).execute();
  }

  private long sum() {
    return (Long) db.execute("MATCH (n:N) RETURN sum(n.i)").rows().get(0).get(0);
  }
}
