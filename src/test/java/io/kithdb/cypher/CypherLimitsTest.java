package io.kithdb.cypher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.QueryAbortedException.Reason;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.cypher.SmallGraph;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Each step that can run or grow without end stops at its limit, and the database goes on. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CypherLimitsTest {
  /** Far more rows than any test waits for, nearly all of them different. */
  private static final String ENDLESS = "MATCH (a:Message), (b:Message), (c:Message), (d:Message) ";

  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final Cypher PERSONS = Cypher.of("MATCH (p:Person) RETURN p.id ORDER BY p.id");

  private static Kith db;
  private static List<Long> persons;

  @BeforeAll
  static void build() {
    db = SmallGraph.create(10, 2);
    persons = db.query(PERSONS.as(Long.class));
  }

  @AfterAll
  static void close() {
    db.close();
  }

  @Test
  void theTimeLimitStopsEveryKindOfSearch() {
    for (String text :
        List.of(
            ENDLESS + "WHERE a.id + b.id + c.id + d.id < 0 RETURN a",
            ENDLESS + "RETURN a.id + b.id + c.id + d.id AS n ORDER BY n LIMIT 1",
            "MATCH (a:Person)" + "-[:KNOWS]-()".repeat(25) + "-[:KNOWS]-(a) RETURN count(*)",
            "MATCH (:Person)-[:KNOWS*]-() RETURN count(*)",
            "MATCH (a:Person) OPTIONAL MATCH p = (a)-[*]-() WHERE length(p) < 0 RETURN count(p)",
            "MATCH (a:Person) RETURN COUNT { (a)-[*]-() }",
            "MATCH (a:Person) WHERE EXISTS { p = (a)-[*]-() WHERE size(nodes(p)) = 0 } RETURN a",
            "MATCH (a:Person) CALL (a) { MATCH (a)-[*]-(b) RETURN sum(b.id % 2) AS n } RETURN n",
            "MATCH p = shortestPath((a:Person)-[*]-(b:Tag)) WHERE length(p) > 99999 RETURN p",
            ENDLESS
                + "MATCH p = allShortestPaths((a)-[*0..]-(b)) RETURN max(length(p) + c.id + d.id)",
            "UNWIND range(1, 2000000000) AS a UNWIND range(a, 2000000000) AS b RETURN count(*)",
            "MATCH (p:Person) RETURN reduce(t = p.id, x IN range(1, 2000000000) | (t + x) % 7)",
            "MATCH (p:Person) WHERE p.firstName + '"
                + "a".repeat(60)
                + "' =~ '(.*a){25}b' RETURN p",
            "RETURN 1 AS n UNION MATCH ()-[*]-() RETURN count(*) AS n")) {
      // Under so short a limit the first run may end while it plans.
      Cypher query = Cypher.of(text);
      assertStops(Reason.TIMEOUT, query, Duration.ofMillis(40));
      assertStops(Reason.TIMEOUT, query, Duration.ofMillis(15));
    }
  }

  @Test
  void theMemoryBudgetStopsEveryStepThatKeepsRows() {
    for (String text :
        List.of(
            ENDLESS + "RETURN a.id",
            ENDLESS + "RETURN a, b",
            ENDLESS + "WITH a, b, c, d ORDER BY a.id + b.id + c.id + d.id RETURN collect(a)[-1]",
            ENDLESS + "RETURN a.id ORDER BY a.id + b.id + c.id + d.id LIMIT 100000000",
            ENDLESS + "WITH DISTINCT [a.id, b.id, c.id, d.id] AS ids RETURN max(ids[3])",
            ENDLESS + "WITH [a.id, b.id, c.id, d.id] AS ids, count(*) AS n RETURN max(n)",
            ENDLESS + "RETURN collect(a.id)[0]",
            ENDLESS + "RETURN count(DISTINCT [a.id, b.id, c.id, d.id])",
            ENDLESS + "RETURN percentileDisc(a.id + b.id + c.id + d.id, 0.5)",
            "RETURN COLLECT { " + ENDLESS + "RETURN a.id }",
            "CALL { " + ENDLESS + "RETURN [a, b, c, d] AS l UNION RETURN [] AS l } RETURN count(*)",
            "MATCH p = (:Person)-[:KNOWS*..30]-() RETURN p",
            "MATCH (a:Person) RETURN [(a)-[rs:KNOWS*..30]-() | rs]",
            "MATCH (p:Person) RETURN size(reduce(s = toString(p.id), x IN range(1, 60) | s + s))")) {
      assertStops(Reason.RESULT_TOO_LARGE, Cypher.of(text).withMemoryBudget(1 << 20), PATIENCE);
    }
  }

  @Test
  void rowsThatOnlyPassThroughAreNotCharged() {
    Cypher sum =
        Cypher.of(
            "UNWIND range(1, 100000) AS i WITH [toString(i), 'and some more text'] AS l"
                + " RETURN sum(toInteger(l[0]))");
    assertEquals(List.of(5_000_050_000L), db.query(sum.withMemoryBudget(1 << 20).as(Long.class)));
  }

  /** A search through all orders, or all sets of nodes, would never end on any of these. */
  @Test
  @Exhaustive
  void largePatternsArePlanned() {
    String clique =
        IntStream.range(0, 12 * 12)
            .filter(pair -> pair / 12 < pair % 12)
            .mapToObj(pair -> "(n" + pair / 12 + ")-[:KNOWS]-(n" + pair % 12 + ")")
            .collect(Collectors.joining(", "));
    for (String pattern :
        List.of(
            "(:Person)" + "-[:KNOWS]-()".repeat(60),
            "(a)" + ", (a)--()".repeat(60),
            "(:Tag)" + ", (:Person)".repeat(60),
            clique)) {
      CypherResult result = db.query(Cypher.of("EXPLAIN MATCH " + pattern + " RETURN 1"), PATIENCE);
      assertTrue(result.plan().size() >= 12, pattern);
    }
  }

  private static void assertStops(Reason reason, Cypher query, Duration timeout) {
    QueryAbortedException stop =
        assertThrows(QueryAbortedException.class, () -> db.query(query, timeout), query::toString);
    assertEquals(reason, stop.reason(), query::toString);
    assertEquals(persons, db.query(PERSONS.as(Long.class)), query::toString);
  }
}
