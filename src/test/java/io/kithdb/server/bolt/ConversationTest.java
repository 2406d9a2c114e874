package io.kithdb.server.bolt;

import static io.kithdb.server.bolt.BoltClient.BEGIN;
import static io.kithdb.server.bolt.BoltClient.COMMIT;
import static io.kithdb.server.bolt.BoltClient.DISCARD;
import static io.kithdb.server.bolt.BoltClient.FAILURE;
import static io.kithdb.server.bolt.BoltClient.IGNORED;
import static io.kithdb.server.bolt.BoltClient.PULL;
import static io.kithdb.server.bolt.BoltClient.ROLLBACK;
import static io.kithdb.server.bolt.BoltClient.ROUTE;
import static io.kithdb.server.bolt.BoltClient.RUN;
import static io.kithdb.server.bolt.Serving.assertSays;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.cypher.Conventions;
import io.kithdb.server.bolt.BoltClient.Structure;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.testing.cypher.SmallGraph;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What a client that behaves gets from a server. */
class ConversationTest {
  private final Serving serving = new Serving();

  @AfterEach
  void close() throws IOException {
    serving.close();
  }

  @Test
  void valuesOfEveryWidthComeBackAsTheyWent() throws IOException {
    BoltClient client = serving.client();
    List<Object> values =
        new ArrayList<>(
            Arrays.asList(
                null,
                true,
                false,
                -0.0,
                Double.NaN,
                "é😀�",
                Structure.of('D', -1L),
                Structure.of('t', 5L),
                Structure.of('T', 5L, -3600L),
                Structure.of('d', -1L, 7L),
                Structure.of('I', 9L, 1L, 0L),
                Structure.of('I', 9L, 1L, 60L),
                Structure.of('i', 1635643800L, 0L, "Europe/Berlin"),
                Structure.of('E', 1L, -2L, -3L, 4L)));
    for (int bits = 0; bits < 64; bits++) {
      values.addAll(List.of(1L << bits, (1L << bits) - 1, -(1L << bits), -(1L << bits) - 1));
    }
    for (int size : new int[] {0, 15, 16, 255, 256, 65_535, 65_536}) {
      values.addAll(
          List.of(
              "x".repeat(size),
              Collections.nCopies(size, 1L),
              IntStream.range(0, size % 1000)
                  .boxed()
                  .collect(Collectors.toMap(Object::toString, key -> 0L))));
    }
    client.query("RETURN $v", Map.of("v", values));
    assertEquals(List.of(List.of(values)), client.rows);
    for (int size = 65_525; size < 65_535; size++) {
      client.query("RETURN $v", Map.of("v", "y".repeat(size)));
      assertEquals(List.of(List.of("y".repeat(size))), client.rows);
    }
  }

  @Test
  void elementsCarryTheIdsThatCypherGives() throws IOException {
    BoltClient client = serving.client();
    assertEquals(
        "[[P[[N[0, [A], {x=1}, n0], N[1, [], {}, n1]], [r[2, R, {y=2}, r2], r[3, S, {}, r3]], [1, 1, -2, 0]], R[3, 0, 1, S, {}, r3, n0, n1], 3, r3]]",
        client.rowsOf(
            "CREATE p = (a:A {x: 1})-[:R {y: 2}]->(b)<-[s:S]-(a) RETURN p, s, id(s), elementId(s)"));
  }

  @Test
  void aResultIsComputedOnlyAsFarAsItIsPulled() throws IOException {
    BoltClient client = serving.client();
    assertEquals(
        List.of("i"),
        client.run("UNWIND range(1, 2000000000) AS i RETURN i").pull(2).success().get("fields"));
    assertEquals(true, client.success().get("has_more"));
    assertEquals("[[1], [2]]", client.rows.toString());
    client.send(DISCARD, Map.of("n", 5000)).success();
    client.pull(1).success();
    assertEquals("[[5003]]", client.rows.toString());
    assertEquals("r", client.send(DISCARD, Map.of("n", -1)).success().get("type"));
    client.run("UNWIND [1, 2] AS i RETURN i").pull(2).success();
    assertNull(client.success().get("has_more"));
  }

  @Test
  void openResultsKeepWhatTheySaw() throws IOException {
    BoltClient client = serving.client().begin();
    client.run("UNWIND range(1, 3000) AS i RETURN i").pull(1).success();
    client.success();
    client.run("UNWIND [1, 2] AS i CREATE (n {i: i}) RETURN n.i").success();
    client.rowsOf("MATCH (n) DELETE n");
    client.send(PULL, Map.of("n", -1, "qid", 0)).success();
    assertEquals(2999, client.rows.size());
    assertEquals(List.of(2L), client.rows.get(0));
    assertEquals(
        Map.of("nodes-created", 2L, "properties-set", 2L, "contains-updates", true),
        client.send(PULL, Map.of("n", 9, "qid", 1)).success().get("stats"));
    assertEquals("[[1], [2]]", client.rows.toString());
    assertSays(
        "ClientError.Request.Invalid",
        "no result",
        client.send(PULL, Map.of("n", 1, "qid", 1)).failure());
  }

  @Test
  void aFailureInAResultThatIsSetAsideAnswersTheNextRequest() throws IOException {
    BoltClient client = serving.client().begin();
    client.run("UNWIND range(100000, 0, -1) AS i RETURN 1 / i").pull(1).success();
    client.success();
    assertEquals(FAILURE, client.run("RETURN 1").pull(1).answer().tag());
    assertEquals(IGNORED, client.answer().tag());
    client.reset();
    assertEquals("[[1]]", client.rowsOf("RETURN 1"));
  }

  @Test
  void onlyACommitIsSeenAndGivesABookmark() throws IOException {
    BoltClient client = serving.client();
    BoltClient other = serving.client();
    client.begin().rowsOf("CREATE (:Lost)");
    client.send(ROLLBACK).success();
    client.begin().rowsOf("CREATE (:Lost)");
    client.failureOf("RETURN 1 / 0");
    client.begin().rowsOf("CREATE (:Kept)");
    assertEquals("[]", other.rowsOf("MATCH (n) RETURN n"));
    Object bookmark = client.send(COMMIT).success().get("bookmark");
    other.send(BEGIN, Map.of("bookmarks", List.of(bookmark))).success();
    assertEquals("[[[Kept]]]", other.rowsOf("MATCH (n) RETURN labels(n)"));
    assertNotEquals(bookmark, requireNonNull(client.query("CREATE ()", Map.of()).get("bookmark")));
  }

  @Test
  void theRetryOfAConflictCannotConflict() throws Exception {
    BoltClient client = serving.client();
    BoltClient other = serving.client();
    String read = "MATCH (n) RETURN count(n)";
    client.begin().rowsOf(read);
    other.rowsOf("CREATE ()");
    assertSays("TransientError.Transaction.Outdated", "retry", client.failureOf("CREATE ()"));
    client.begin().rowsOf(read);
    serving.start(other, "CREATE ()");
    client.rowsOf("CREATE ()");
    assertEquals("[[2]]", client.rowsOf(read));
    client.send(COMMIT).success();
    other.success();
    other.success();
    assertEquals("[[3]]", other.rowsOf(read));
  }

  @Test
  void eachMistakeHasItsCode() throws IOException {
    BoltClient client = serving.client();
    client.rowsOf("CREATE CONSTRAINT FOR (n:A) REQUIRE n.x IS UNIQUE");
    Map<String, String> codes =
        Map.of(
            "RETUR 1",
            "Statement.SyntaxError",
            "RETURN my.own(1)",
            "Statement.SyntaxError",
            "RETURN $x",
            "Statement.ParameterMissing",
            "RETURN 1 / 0",
            "Statement.ArithmeticError",
            "RETURN 9223372036854775807 + 1",
            "Statement.ArithmeticError",
            "UNWIND [1, 'a'] AS x RETURN toUpper(x)",
            "Statement.TypeError",
            "CALL my.own()",
            "Procedure.ProcedureNotFound",
            "CREATE (:A {x: 1}), (:A {x: 1})",
            "Schema.ConstraintValidationFailed");
    for (Map.Entry<String, String> entry : codes.entrySet()) {
      assertSays("ClientError." + entry.getValue(), "", client.failureOf(entry.getKey()));
    }
    assertSays(
        "ClientError.Database.DatabaseNotFound",
        "'movies'",
        client.send(BEGIN, Map.of("db", "movies")).failure());
    assertSays(
        "ClientError.Statement.AccessMode",
        "reading",
        client.send(RUN, "CREATE ()", Map.of(), Map.of("mode", "r")).failure());
    assertSays(
        "ClientError.Statement.TypeError",
        "points",
        client
            .send(RUN, "RETURN $p", Map.of("p", Structure.of('X', 1, 2.0, 3.0)), Map.of())
            .failure());
    assertSays("ClientError.Request.Invalid", "COMMIT", client.send(COMMIT).failure());
    assertSays(
        "ClientError.Transaction.TransactionTimedOutClientConfiguration",
        "20 ms",
        client.send(RUN, Serving.ENDLESS, Map.of(), Map.of("tx_timeout", 20)).failure());
  }

  @Test
  void eachMistakeInAWriteHasItsCode() throws IOException {
    BoltClient client = serving.client();
    for (String rule :
        List.of(
            "CREATE INDEX i FOR (n:A) ON (n.y)",
            "CREATE CONSTRAINT FOR (n:A) REQUIRE n.x IS UNIQUE")) {
      client.rowsOf(rule);
      assertSays(
          "ClientError.Schema.EquivalentSchemaRuleAlreadyExists",
          "already exists",
          client.failureOf(rule));
    }
    for (String value : List.of("{a: 1}", "[1, 'a']", "[[1]]")) {
      assertSays(
          "ClientError.Statement.TypeError",
          "property",
          client.failureOf("UNWIND [1, " + value + "] AS v CREATE ({p: v})"));
    }
    for (String value : List.of("null", "0.0 / 0.0")) {
      assertSays(
          "ClientError.Statement.SemanticError",
          "MERGE",
          client.failureOf("MERGE ({p: " + value + "})"));
    }
  }

  @Test
  void aSummaryHasThePlanAndTheNotifications() throws IOException {
    BoltClient client = serving.client();
    Map<?, ?> profile =
        (Map<?, ?>)
            client.query("PROFILE UNWIND [1, 2, 3] AS i RETURN sum(i)", Map.of()).get("profile");
    assertEquals(1L, profile.get("rows"));
    assertTrue(profile.get("children").toString().contains("rows=3"));
    assertNotNull(client.query("EXPLAIN CREATE ()", Map.of()).get("plan"));
    assertTrue(
        client
            .query("MATCH\n(n:Nobody) RETURN n", Map.of())
            .get("notifications")
            .toString()
            .contains("{column=4, line=2, offset=9}"));
    client
        .send(
            RUN,
            "MATCH (n:Nobody) RETURN n",
            Map.of(),
            Map.of("notifications_minimum_severity", "OFF"))
        .pull(-1)
        .success();
    assertNull(client.success().get("notifications"));
  }

  @Test
  void clientsLearnWhatTheyAskAtTheStart() throws IOException {
    BoltClient client = serving.client();
    assertTrue(
        client
            .send(ROUTE, Map.of("address", "localhost:1"), List.of(), Map.of())
            .success()
            .toString()
            .contains("{addresses=[localhost:1], role=WRITE}"));
    assertTrue(
        client
            .send(ROUTE, Map.of(), List.of(), Map.of("db", "system"))
            .success()
            .toString()
            .contains("db=system"));

    assertEquals("[[true]]", client.rowsOf("CALL db.ping()"));
    assertEquals("[[[5.26.0]]]", client.rowsOf("CALL dbms.components() YIELD versions"));
    assertEquals("[[neo4j, read-write]]", client.rowsOf("SHOW DATABASES YIELD name, access"));
    client.rowsOf("CREATE (:B:A {x: 1, y: ['a']})-[:R {z: date()}]->(:A:B {x: 0.5})-[:S]->()");
    assertEquals(
        "[[, [], null, null, false], [:`A`:`B`, [A, B], x, [Double, Long], true], [:`A`:`B`, [A, B], y, [StringArray], false]]",
        client.rowsOf("CALL db.schema.nodeTypeProperties"));
    assertEquals(
        "[[:`R`, z, [Date], true], [:`S`, null, null, false]]",
        client.rowsOf("CALL db.schema.relTypeProperties"));
  }

  @Test
  void theBuiltInQueriesAreProcedures() throws IOException {
    try (Serving snb =
        new Serving(
            SmallGraph.create(60, 2), options -> options.conventions(Conventions.INTERACTIVE))) {
      BoltClient client = snb.client();
      assertEquals(
          "[[" + Catalog.ALL.size() + "]]",
          client.rowsOf(
              "SHOW PROCEDURES YIELD name WHERE name STARTS WITH 'snb.' RETURN count(*)"));
      String person =
          "MATCH (p:Person) WITH p ORDER BY COUNT { (p)-[:KNOWS]-() } DESC, p.id LIMIT 1 ";
      assertEquals(
          client.rowsOf(
              person
                  + "MATCH (p)-[k:KNOWS]-(f) RETURN f.id, k.creationDate ORDER BY k.creationDate DESC, f.id"),
          client.rowsOf(
              person
                  + "CALL snb.is3(p.id) YIELD personId, friendshipCreationDate RETURN personId, friendshipCreationDate"));
      assertFalse(client.rows.isEmpty());
      assertEquals(
          client.rowsOf("CALL snb.bi1(date('2100-01-01'))"),
          client.rowsOf("CALL snb.bi1(4102444800000)"));
      assertFalse(client.rows.isEmpty());
      assertSays(
          "ClientError.Statement.ArgumentError",
          "00:00 UTC",
          client.failureOf("CALL snb.bi2(1, 'Writer')"));
    }
  }
}
