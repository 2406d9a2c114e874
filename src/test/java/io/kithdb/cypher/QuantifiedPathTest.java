package io.kithdb.cypher;

import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.cypher.plan.Options;
import io.kithdb.cypher.plan.Program;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.snb.schema.SnbSchema;
import io.kithdb.testing.Network;
import io.kithdb.testing.cypher.SmallGraph;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantifiedPathTest {
  private static final String IDS = " RETURN [n IN nodes(p) | n.id]";

  private final Network net = new Network();

  /** A square 1, 2, 4, 3 with the diagonal from 2 to 3, and a tail 4, 5, 6. */
  @BeforeEach
  void create() {
    net.persons(Network.DELHI, 1, 2, 3, 4, 5, 6);
    net.chain(1, 2, 4, 5, 6);
    net.chain(1, 3, 4);
    net.friends(2, 3, "2012-01-01");
  }

  @AfterEach
  void close() {
    net.close();
  }

  @Test
  void aGroupVariableHasAnItemForEachRound() {
    assertRows(
        """
        MATCH (:Person {id: 1}) ((a)-[r:KNOWS]-(b) WHERE a.id < b.id){0,3} (:Person {id: 4})
        RETURN [n IN a | n.id], [n IN b | n.id], size(r)""",
        "[[1, 2, 3], [2, 3, 4], 3]",
        "[[1, 2], [2, 4], 2]",
        "[[1, 3], [3, 4], 2]");
    assertRows("MATCH (:Person {id: 6}) ((a)-[r]->(:Tag))* (z) RETURN a, r, z.id", "[[], [], 6]");
  }

  @Test
  void aConditionInTheBracketsIsOfEachRelationship() {
    assertRows(
        "MATCH p = (:Person {id: 2})-[r:KNOWS WHERE r.creationDate.year < 2012]-+(:Person {id: 3})"
            + IDS,
        "[[2, 1, 3]]",
        "[[2, 4, 3]]");
  }

  @Test
  void aSelectorChoosesAfterTheConditionsInsideAndBeforeThoseOutside() {
    String ends = "(:Person {id: 1})-[:KNOWS]-+(:Person {id: 4})";
    assertRows("MATCH p = ALL SHORTEST " + ends + " WHERE length(p) > 2" + IDS);
    assertRows(
        "MATCH ALL SHORTEST (p = " + ends + " WHERE length(p) > 2)" + IDS,
        "[[1, 2, 3, 4]]",
        "[[1, 3, 2, 4]]");
  }

  @Test
  void aSelectedPathMayEndAtANodeThatItHasPassed() {
    assertRows(
        "MATCH p = ALL SHORTEST (:Person {id: 6})-[:KNOWS]-+(b)-[:KNOWS]-+(b) WHERE b.id > 3" + IDS,
        "[[6, 5, 4, 2, 3, 4]]",
        "[[6, 5, 4, 3, 2, 4]]");
  }

  @Test
  void aPathBackToItsStartUsesNoRelationshipTwice() {
    assertRows(
        "MATCH p = SHORTEST 1 (a:Person)-[:KNOWS]-+(a) RETURN a.id, length(p)",
        "[1, 3]",
        "[2, 3]",
        "[3, 3]",
        "[4, 3]");
  }

  /** The selectors, against all trails of a pattern, of which the test keeps the shortest. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(a:Person)-[:KNOWS]-{1,4}(b)",
        "(a:Person WHERE a.id < 6)-[:KNOWS]-{2,4}(b)",
        "(a:Person {id: 1})-[:KNOWS|LIKES]->{0,4}(b)",
        "(a:Person) ((x)-[:KNOWS]-(y) WHERE (x.id + y.id) % 4 > 0){1,5} (b)",
        "(a:Person) (()-[:KNOWS]-()-[:KNOWS]-()){1,2} (b)",
        "(a:Person) (()-[:LIKES]->()-[:HAS_CREATOR]->()){1,2} ()-[:KNOWS]-{0,2}(b:Person {id: 2})",
        "(a:Comment)-[:REPLY_OF]->+(:Post)-[:HAS_CREATOR]->()-[:KNOWS]-{1,2}(b)"
      })
  void selectorsKeepTheShortestTrails(String pattern) {
    try (Kith db = SmallGraph.create(1, 2)) {
      Map<String, List<Long>> all = lengths(db, "ALL " + pattern);
      assertTrue(all.values().stream().anyMatch(each -> each.size() > 3));
      Map<String, UnaryOperator<List<Long>>> selectors =
          Map.of(
              "ANY SHORTEST ", each -> each.subList(0, 1),
              "SHORTEST 3 ", each -> each.stream().limit(3).toList(),
              "ALL SHORTEST ", each -> groups(each, 1),
              "SHORTEST 2 GROUPS ", each -> groups(each, 2));
      selectors.forEach(
          (selector, choice) -> {
            Map<String, List<Long>> expected = new HashMap<>(all);
            expected.replaceAll((ends, each) -> choice.apply(each));
            assertEquals(expected, lengths(db, selector + pattern), selector);
          });
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MATCH p = (:Person) ((a)-[:KNOWS]-(b) WHERE a <> b)+ () RETURN max(length(p))",
        "MATCH p = (:Person) (()-[:KNOWS]-()-[:KNOWS]-())+ () RETURN max(length(p))",
        "MATCH p = SHORTEST 1000000000 GROUPS (:Person)-[:KNOWS]-+() RETURN max(length(p))",
        "MATCH SHORTEST 1 (p = (:Person)-[:KNOWS]-+() WHERE length(p) % 1000 = 999) RETURN count(*)"
      })
  void aPatternThatWouldNeverEndStopsAtItsTimeLimit(String text) {
    try (Kith db = SmallGraph.create(3, 2)) {
      QueryAbortedException stop =
          assertThrows(
              QueryAbortedException.class, () -> db.query(Cypher.of(text), Duration.ofMillis(100)));
      assertEquals(QueryAbortedException.Reason.TIMEOUT, stop.reason());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(:Person {id: 1}) ((x)-[:KNOWS]-(y))+ ()",
        "(:Person {id: 1})-[:KNOWS*]-()",
        "(:Person {id: 1})-[:KNOWS]-+(:Person {id: 500})",
        "(:Person {id: 1})-[:KNOWS|LIKES|HAS_CREATOR]-{3,}(:Person {id: 500})"
      })
  void aLimitEndsAPatternThatWouldNeverEnd(String pattern) {
    try (Kith db = SmallGraph.create(30, 2)) {
      Cypher some = Cypher.of("MATCH p = " + pattern + " RETURN p LIMIT 50");
      assertEquals(50, Set.copyOf(db.query(some, Duration.ofSeconds(20)).rows()).size());
    }
  }

  @Test
  void trailsOfEveryLengthAreFoundBetweenTwoNodes() {
    long[] ring = LongStream.rangeClosed(100, 180).toArray();
    net.persons(Network.DELHI, ring);
    net.chain(ring);
    net.chain(100, 180);
    net.chain(100, 112);
    String text = "MATCH p = (:Person {id: 100})-[:KNOWS]-+(:Person {id: %d}) RETURN length(p)";
    assertRows(text.formatted(101), "[12]", "[1]", "[71]", "[71]", "[80]");
    assertRows(text.formatted(150), "[31]", "[39]", "[44]", "[44]", "[50]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ((a))+                          ; needs a relationship
          (p = (a)-->(b))+                ; cannot name its path
          ((a)-->+(b))+                   ; cannot hold another quantifier
          (a)-[r]-{1,2}(b) WHERE r.id = 1 ; all(x IN r WHERE x.id
          (a)-->{1..3}(b)                 ; as in {1,3}
          (a)-[:KNOWS{1,3}]-(b)           ; after the arrow
          SHORTEST 1 p = (a)-->+(b)       ; before its selector
          SHORTEST 0 (a)-->+(b)           ; at least 1
          SHORTEST $k (a)-->+(b)          ; not a parameter
          SHORTEST 1 (a)-->+(b), (c)      ; must be alone in its MATCH
          ((a)-->(b))+ WHERE a.id = 1     ; list
          """)
  void aPatternThatMeansNothingIsRefused(String pattern, String cause) {
    assertFails(CypherException.class, () -> Cypher.of("MATCH " + pattern + " RETURN 1"), cause);
  }

  private static List<Long> groups(List<Long> lengths, int count) {
    List<Long> least = lengths.stream().distinct().limit(count).toList();
    return lengths.stream().filter(least::contains).toList();
  }

  /** For each pair of ends, the lengths of its paths in order. No path may come twice. */
  private static Map<String, List<Long>> lengths(Kith db, String pattern) {
    record Found(String ends, long length, List<String> hops) {}
    String columns =
        " RETURN elementId(a) + ' ' + elementId(b) AS ends, length(p) AS length,"
            + " [r IN relationships(p) | elementId(r)] AS hops ORDER BY length";
    List<Found> paths = db.query(Cypher.of("MATCH p = " + pattern + columns).as(Found.class));
    assertEquals(paths.size(), Set.copyOf(paths).size(), pattern);
    return paths.stream()
        .collect(
            Collectors.groupingBy(
                Found::ends, Collectors.mapping(Found::length, Collectors.toList())));
  }

  private void assertRows(String text, String... rows) {
    for (Options options : List.of(Plans.PLAIN, Plans.OPTIMIZED)) {
      CypherResult result =
          Plans.run(
                  net.db(),
                  Program.compile(text, GraphModel.of(SnbSchema.SNB.unextended(), false)),
                  Map.of(),
                  options)
              .result();
      assertEquals(
          List.of(rows),
          result.rows().stream().map(row -> new ArrayList<>(row).toString()).sorted().toList());
    }
  }
}
