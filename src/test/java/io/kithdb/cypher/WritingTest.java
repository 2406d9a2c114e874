package io.kithdb.cypher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.KithException;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.UpdateRefusedException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WritingTest {
  private final Kith db = Kith.builder().withoutSchema().empty();

  @AfterEach
  void close() {
    db.close();
  }

  private String rows(String text) {
    return db.execute(text).rows().toString();
  }

  private String counts(String text) {
    return db.execute(text).counts().toString();
  }

  private void refused(String text, String problem) {
    String before = rows("MATCH (n) OPTIONAL MATCH (n)-[r]->() RETURN n, r");
    KithException e = assertThrows(KithException.class, () -> db.execute(text), text);
    assertTrue(e.getMessage().contains(problem), e.getMessage());
    assertEquals(before, rows("MATCH (n) OPTIONAL MATCH (n)-[r]->() RETURN n, r"));
  }

  @Test
  void createsPatternsAndReturnsThem() {
    CypherResult result =
        db.execute(
            "CREATE p = (a:A:B {x: 1, y: null})-[r:R {w: a.x + 1}]->(b $map) RETURN labels(a), r.w, type(r), b.name, length(p)",
            Map.of("map", Map.of("name", "Bo")));
    assertEquals("[[[A, B], 2, R, Bo, 1]]", result.rows().toString());
    assertEquals(
        "2 nodes created, 1 relationship created, 3 properties set, 2 labels added",
        result.counts().toString());
    assertEquals(1, result.commit().orElseThrow());
    assertTrue(db.execute("MATCH (n:Nobody) SET n.x = 1").commit().isEmpty());
  }

  @Test
  void matchesFinishBeforeTheWritesThatCouldChangeThem() {
    db.execute("CREATE (), ()");
    assertEquals(
        "[[6]]", rows("MATCH (a), (b) CREATE () WITH count(*) AS made MATCH (n) RETURN count(n)"));
    assertEquals(
        "[[6], [6]]", rows("UNWIND [1, 2] AS i CREATE (n {seen: COUNT { () }}) RETURN n.seen"));
  }

  @Test
  void valuesOfSetSeeEarlierRows() {
    db.execute("CREATE (:C {n: 0}), (:C {n: 100})");
    assertEquals(
        "[[55], [155]]",
        rows(
            "UNWIND range(1, 10) AS i MATCH (c:C) SET c.n = c.n + i RETURN DISTINCT c.n ORDER BY c.n"));
  }

  @Test
  void computesTheValuesOfOneVariableBeforeSettingThem() {
    db.execute("CREATE (:A {a: 1, b: 2}), (:B)");
    assertEquals("[[2, 1]]", rows("MATCH (n:A) SET n.a = n.b, n.b = n.a RETURN n.a, n.b"));
    assertEquals(
        "[[333]]",
        rows(
            "MATCH (n:A), (m:B) UNWIND [1, 2, 3] AS i SET n.a = i, m.c = coalesce(m.c, 0) * 10 + n.a RETURN DISTINCT m.c"));
    assertEquals(
        "[[false, {}]]", rows("MATCH (n:A) DELETE n SET n.a = 1 RETURN n:A, properties(n)"));
  }

  @Test
  void setsAndRemovesPropertiesAndLabels() {
    db.execute("CREATE (:A {x: 1, y: 2})");
    assertEquals("3 properties set", counts("MATCH (n) SET n = {y: 3, z: [1, 2.5]}"));
    assertEquals(
        "2 properties set, 1 label added, 1 label removed",
        counts(
            "MATCH (n) SET n += {y: null, q: null}, n['k' + 1] = true, n:B:B REMOVE n:A:C, n.none"));
    assertEquals(
        "[[[B], {z=[1.0, 2.5], k1=true}]]", rows("MATCH (n) RETURN labels(n), properties(n)"));
    db.execute("MATCH (n) SET n:$($more) REMOVE n:$('B')", Map.of("more", List.of("X", "Y")));
    assertEquals("[[[X, Y]]]", rows("MATCH (n:$('X')) RETURN labels(n)"));
  }

  @Test
  void mergeSeesWhatEarlierRowsMade() {
    assertEquals(
        "[[a, 3], [b, 1]]",
        rows(
            "UNWIND ['a', 'b', 'a', 'a'] AS w MERGE (n:W {w: w}) ON CREATE SET n.c = 1 ON MATCH SET n.c = n.c + 1 RETURN DISTINCT n.w, n.c ORDER BY n.w"));
    assertEquals("3 relationships created", counts("MATCH (a:W), (b:W) MERGE (a)-[:NEAR]-(b)"));
    assertEquals(
        "3 nodes created, 2 relationships created, 3 labels added",
        counts("UNWIND [1, 2, 3] AS i MERGE (:P)-[:R]->(:Q)-[:R]->(:P)"));
  }

  @Test
  void mergeMatchesAgainOnceAnActionChangesItsKey() {
    assertEquals(
        "[[2], [2], [3]]",
        rows(
            "UNWIND [1, 1, 1, 2] AS k MERGE (n:K {k: k}) ON CREATE SET n.k = 2 WITH DISTINCT n WITH collect(n) AS all SET (all[2]).k = 3 WITH all UNWIND all AS n RETURN n.k ORDER BY n.k"));
  }

  @Test
  void eachActionOfAMergeSeesTheOneBeforeIt() {
    assertEquals(
        "[[2]]", rows("MERGE (a:Q) ON CREATE SET a.x = 1 ON CREATE SET a.y = a.x + 1 RETURN a.y"));
  }

  @Test
  void aListThatGrowsRowByRowIsKeptOnlyOnce() {
    db.execute("CREATE (:Hub)");
    db.execute(
        Cypher.prepare(
                "MATCH (h:Hub) UNWIND range(1, 1000) AS i SET h.l = coalesce(h.l, []) + i, h.n = size(keys(h))")
            .withMemoryBudget(1 << 20));
    assertEquals("[[1000, 2]]", rows("MATCH (h:Hub) RETURN size(h.l), h.n"));
    assertEquals(
        "[[null, null]]",
        rows(
            "MATCH (h:Hub) SET h.l = h.l + 1 SET h.m = h.l REMOVE h.m SET h = {} RETURN h.l, h.m"));
  }

  @Test
  void givesNoHintOfANameThatIsAboutToBeWritten() {
    assertEquals(
        List.of(),
        db.execute("CREATE CONSTRAINT FOR (f:Fresh) REQUIRE f.k IS UNIQUE").notifications());
    assertEquals(
        List.of(),
        db.execute("MERGE (f:Fresh {k: 1}) ON MATCH SET f.n = f.n + 1 RETURN f.n").notifications());
    assertEquals(1, db.execute("CREATE INDEX FOR (f:Frehs) ON (f.k)").notifications().size());
  }

  @Test
  void namesWhatToWriteForTheStatementsOfOtherLanguages() {
    refused("BEGIN", ":begin");
    refused("MATCH (u) UPDATE u.a = 1", "SET");
    refused("USING PERIODIC COMMIT LOAD CSV FROM 'a' AS r RETURN r", "IN TRANSACTIONS");
    refused("LOAD CSV FROM 'a' AS r RETURN r.id", "WITH HEADERS");
  }

  @Test
  void deletesNodesOnlyWithTheirRelationships() {
    db.execute("CREATE (a:A)-[:R]->(b:B), (a)-[:R]->(a), (b)-[:S]->(:C)");
    refused("MATCH (a:A) DELETE a", "DETACH DELETE");
    refused("MATCH (c:C) DETACH DELETE c RETURN c.name", "has been deleted");
    assertEquals(
        "1 node deleted, 2 relationships deleted", counts("MATCH (a:A)-[r]-() DELETE a DELETE r"));
    assertEquals(
        "2 nodes deleted, 1 relationship deleted",
        counts("MATCH (b:B)-->(c) DELETE b DETACH DELETE c"));
  }

  @Test
  void subqueriesSeeTheWritesOfEarlierRows() {
    assertEquals(
        "[[1, 1], [2, 2], [3, 3]]",
        rows(
            "UNWIND [1, 2, 3] AS i CALL { CREATE (:S) WITH 1 AS one MATCH (s:S) RETURN count(s) AS seen } RETURN i, seen"));
    assertEquals(
        "[[1, 2], [2, 4]]",
        rows("UNWIND [1, 2] AS i CALL (i) { CREATE (t:T {x: 2 * i}) RETURN t } RETURN i, t.x"));
    db.execute(
        "CREATE (n:F {a: 0, b: 0}) FOREACH (i IN [1, 2, 3] | SET n.a = n.a + 1 SET n.b = n.b + n.a)");
    assertEquals("[[3, 6]]", rows("MATCH (n:F) RETURN n.a, n.b"));
    assertEquals("[[1]]", rows("CREATE (:U) RETURN 1 AS x UNION MATCH (u:U) RETURN count(u) AS x"));
  }

  @Test
  void aSubqueryThatMergesAndSetsAMapRunsInBulkAndStillSeesEarlierRows() {
    String text =
        "UNWIND [{k: 1, to: 2}, {k: 1, to: 3}, {k: 2, to: 4}] AS r CALL (r) { MERGE (n:K {k: r.k}) SET n += r SET n.k = r.to }";
    assertEquals(
        List.of("for all rows at once"),
        db.execute("PROFILE " + text).plan().stream()
            .filter(step -> step.operator().equals("Apply"))
            .map(CypherResult.Step::details)
            .toList());
    assertEquals("[[3], [4]]", rows("MATCH (n:K) RETURN n.k ORDER BY n.k"));
  }

  @Test
  void commitsInBatchesAndKeepsThoseBeforeAFailure() {
    CypherException e =
        assertThrows(
            CypherException.class,
            () ->
                db.execute(
                    "UNWIND [5, 4, 3, 2, 0, 1] AS i CALL (i) { CREATE (:N {x: 10 / i}) } IN TRANSACTIONS OF 2 ROWS"));
    assertEquals("the first 4 rows stay committed", e.getSuppressed()[0].getMessage());
    assertEquals("[[4]]", rows("MATCH (n:N) RETURN count(n)"));
    assertEquals(
        "[[1, 1, true, true], [0, null, true, false], [2, null, false, false]]",
        rows(
            "UNWIND [1, 0, 2] AS i CALL (i) { CREATE (m:M {x: 1 / i}) RETURN m } IN TRANSACTIONS OF 1 ROW ON ERROR BREAK REPORT STATUS AS s RETURN i, m.x, s.started, s.committed"));
    assertEquals(
        "[[5]]",
        rows(
            "MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 2 ROWS WITH count(n) AS gone CREATE (l:Log {gone: gone}) RETURN l.gone"));
    assertThrows(
        CypherException.class,
        () -> db.transact(tx -> tx.execute("CALL { CREATE () } IN TRANSACTIONS")));
  }

  @Test
  void aFailedStatementLeavesNothingAndItsTransactionGoesOn() {
    db.execute("CREATE CONSTRAINT one FOR (u:U) REQUIRE u.k IS UNIQUE");
    refused("UNWIND [1, 2, 1] AS k CREATE (:U {k: k})", "against the constraint one");
    refused("CREATE (:U {k: {a: 1}})", "cannot hold a map");
    refused("CREATE () MERGE (:U {k: null})", "MERGE cannot");
    assertThrows(
        IllegalArgumentException.class,
        () -> db.execute(Cypher.prepare("CREATE (u:U {k: 'x'}) RETURN u.k").as(Long.class)));
    db.transact(
        tx -> {
          tx.execute("CREATE (:U {k: 1})");
          assertThrows(
              UpdateRefusedException.class, () -> tx.execute("CREATE (:U {k: 2}), (:U {k: 1})"));
          return tx.execute("CREATE (:U {k: 3})");
        });
    assertEquals("[[1], [3]]", rows("MATCH (u:U) RETURN u.k ORDER BY u.k"));
  }

  @Test
  void refusesChangesThatOutgrowTheBudget() {
    QueryAbortedException e =
        assertThrows(
            QueryAbortedException.class,
            () ->
                db.execute(
                    Cypher.prepare("UNWIND range(1, 20000) AS i CREATE ({i: i})")
                        .withMemoryBudget(1 << 20)));
    assertTrue(e.getMessage().contains("IN TRANSACTIONS"), e.getMessage());
    db.execute(
        Cypher.prepare("UNWIND range(1, 20000) AS i CALL (i) { CREATE ({i: i}) } IN TRANSACTIONS")
            .withMemoryBudget(1 << 20));
    assertEquals("[[20000]]", rows("MATCH (n) RETURN count(n)"));
  }

  @Test
  void onlyWritesThroughExecute() {
    assertTrue(
        assertThrows(CypherException.class, () -> db.query(Cypher.prepare("CREATE ()")))
            .getMessage()
            .contains("Kith.execute"));
    assertThrows(CypherException.class, () -> Cypher.of("CREATE ()"));
    refused("RETURN EXISTS { CREATE () }", "cannot write");
  }

  @Test
  void explainsWithoutWritingAndProfilesEachStep() {
    String text = "UNWIND [1, 2, 2] AS k MERGE (n:E {k: k}) SET n.seen = true";
    assertEquals(
        List.of("Unwind", "Merge", "Set"),
        db.query(Cypher.prepare("EXPLAIN " + text)).plan().stream()
            .filter(step -> step.depth() == 0)
            .map(CypherResult.Step::operator)
            .toList());
    assertEquals("[[0]]", rows("MATCH (n) RETURN count(n)"));
    assertEquals(
        List.of(3L, 3L, 3L),
        db.execute("PROFILE " + text).plan().stream()
            .filter(step -> step.depth() == 0)
            .map(CypherResult.Step::rows)
            .toList());
  }

  @Test
  void takesAScriptOfThousandsOfClauses() {
    String script =
        IntStream.range(1, 2000)
            .mapToObj(i -> "CREATE (n" + i + ")<-[:R]-(n" + (i - 1) + ")")
            .collect(Collectors.joining(" ", "CREATE (n0) ", " RETURN count(n7)"));
    assertEquals(1999, db.execute(script).counts().relationshipsCreated());
  }

  @Test
  void aMapProjectionHasTheNameOfItsVariable() {
    assertEquals(
        "[c] [[{a=1}]]",
        db.execute("CREATE (c {a: 1, b: 2}) WITH c {.a, .b} RETURN c {.a}").toString());
    assertEquals(List.of("c", "c {.a}"), Cypher.prepare("MATCH (c) RETURN c, c {.a}").columns());
    assertEquals(List.of("p {.id}"), Cypher.of("MATCH (p:Person) RETURN p {.id}").columns());
  }
}
