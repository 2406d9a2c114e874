package io.kithdb.cypher;

import static io.kithdb.testing.Failures.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.column.LongColumn;
import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.Vocabulary;
import io.kithdb.cypher.plan.Program;
import io.kithdb.schema.ElementId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Plans use indexes, page bounds and ids where these save work, and give the rows of the plain
 * plan.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class GeneralPlanTest {
  private static final int ITEMS = 5 * LongColumn.PAGE_ROWS;
  private final GeneralGraph graph = new GeneralGraph();

  @BeforeAll
  void fill() {
    List<ElementId> items = new ArrayList<>();
    for (int i = 0; i < ITEMS; i++) {
      items.add(
          graph.node(
              i % 7 == 0 && i < 1000 ? "Item:Rare" : "Item",
              Map.of(
                  "rank",
                  i,
                  "code",
                  i * 7919 % ITEMS,
                  "name",
                  "n" + i * 31 % ITEMS,
                  "a",
                  i % 100,
                  "b",
                  i / 100,
                  "at",
                  Instant.EPOCH.plusSeconds(i * 3600L))));
    }
    for (int i = 0; i < ITEMS; i += 2) {
      graph.link(items.get(i), "NEXT", items.get((i + 3) % ITEMS), Map.of("weight", i / 2.0));
      graph.link(
          graph.node(i < 10 ? "Order" : "Other", Map.of("code", i)), "OF", items.get(i), Map.of());
    }
    graph.commit().compact();
    for (String rule :
        List.of(
            "CONSTRAINT codes FOR (n:Item) REQUIRE n.code IS UNIQUE",
            "INDEX names FOR (n:Item) ON (n.name)",
            "INDEX pairs FOR (n:Item) ON (n.a, n.b)",
            "INDEX rare FOR (n:Rare) ON (n.b)",
            "INDEX weights FOR ()-[r:NEXT]-() ON (r.weight)")) {
      graph.db.execute("CREATE " + rule);
    }
  }

  @AfterAll
  void close() {
    graph.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
    (n:Item {code: 5})                                  ~ codes for code = 5
    (n:Item) WHERE 5.0 = n.code                         ~ codes for code = 5.0
    (n:Item) WHERE n.code IN [5, 5.0, 'x', null, 9]     ~ codes for code IN
    (n:Item) WHERE 5 < n.code <= 20                     ~ codes for code <= 20, code > 5
    (n:Item) WHERE n.name STARTS WITH 'n123'            ~ names for name STARTS WITH
    (n:Item {a: 3, b: 4})                               ~ pairs for a = 3, b = 4
    (n:Item {a: 3}) WHERE n.b > 190                     ~ pairs for a = 3, b > 190
    (n:Item) WHERE n.a IN [3, 4] AND n.b < 2            ~ pairs for a IN
    (n:Rare {b: 4})                                     ~ rare for b = 4
    (n:Item) WITH n ORDER BY n.name DESC LIMIT 3        ~ names, until the sort has enough
    (n:Item {a: 3}) WITH n ORDER BY n.b LIMIT 3         ~ pairs for a = 3, until the sort
    (n:Item) WHERE n.code > 9 WITH n ORDER BY n.code LIMIT 3  ~ codes for code > 9, until the sort
    (o:Order), (n:Item) WHERE n.code = o.code           ~ codes for code = o.code
    (:Item {code: 0})-[:NEXT]->(n)                      ~ codes for code = 0
    ()-[:NEXT {weight: 7}]->(n)                         ~ weights for weight = 7
    (n)-[r:NEXT]-() WHERE r.weight < 3                  ~ weights for weight < 3
    (n:Item {rank: 77})                                 ~ pages that may have rank = 77
    (n:Item) WHERE n.at < datetime('1970-01-02')        ~ pages that may have at <
    (n:Rare)                                            ~ pages that may have :Rare
    (n) WHERE elementId(n) IN ['n7', 'r7', 'n07', 'n7'] ~ by elementId()
    (n) WHERE id(n) = 7                                 ~ by id()
    (n)-[r]-() WHERE elementId(r) = 'r20480'            ~ the id of its relationship
    (n)<-[r]-() WHERE id(r) IN [20480, 20482, 7]        ~ the id of its relationship
    """)
  void aFewNodesAreFoundWithoutReadingAll(String pattern, String step) {
    String text = "MATCH " + pattern + " RETURN n.rank ORDER BY n.rank";
    assertContains(graph.plan(text), step);
    List<CypherResult.Row> plain =
        Plans.run(
                graph.db,
                Program.of(Checker.check(text, Vocabulary.LENIENT), false),
                Map.of(),
                Plans.PLAIN)
            .result()
            .rows();
    assertFalse(plain.isEmpty());
    assertEquals(plain, graph.db.execute(text).rows());
    assertTrue(
        graph.db.execute("PROFILE " + text).plan().stream()
            .allMatch(each -> each.rows() <= LongColumn.PAGE_ROWS),
        () -> graph.plan(text));
  }

  @Test
  void aPathTakesSeveralTypesOfWhichOneHasNoLoopAndNoReturn() {
    try (GeneralGraph small = new GeneralGraph()) {
      ElementId a = small.node("A", Map.of("k", 1));
      ElementId b = small.node("A", Map.of("k", 2));
      small.link(a, "R", b, Map.of());
      small.link(a, "S", b, Map.of());
      small.link(a, "S", b, Map.of());
      small.link(b, "T", a, Map.of());
      small.assertRows("[[12, 12]]", "MATCH ({k: 1})-[r*2]-() RETURN count(*), count(DISTINCT r)");
    }
  }

  @Test
  void aScanSkipsPagesEvenIfMostAreLeft() {
    String text = "MATCH (n:Item) WHERE n.rank >= " + LongColumn.PAGE_ROWS + " RETURN count(*)";
    assertContains(graph.plan(text), "pages that may have rank >=");
    graph.assertRows("[[" + 4 * LongColumn.PAGE_ROWS + "]]", text);
  }

  @Test
  void anIndexThatLeavesMostRowsIsNotUsed() {
    assertFalse(graph.plan("MATCH (n:Item) WHERE n.code > 5 RETURN sum(n.rank)").contains("codes"));
  }

  /** Work that grew with the square of the tables would outlast the time limit of a test. */
  @Test
  void aThousandLabelsAndTypesArePlannedAndMatched() {
    try (GeneralGraph wide = new GeneralGraph()) {
      List<ElementId> nodes =
          IntStream.range(0, 1000)
              .mapToObj(i -> wide.node("L" + i, Map.of("p" + i, i, "k", i)))
              .toList();
      for (int i = 0; i < 1000; i++) {
        wide.link(nodes.get(i), "T" + i, nodes.get((i + 1) % 1000), Map.of());
        wide.link(nodes.get(i), "ALL", nodes.get((i + 7) % 1000), Map.of());
      }
      wide.assertRows("[[6]]", "MATCH (:L5)-[:T5]->(b) RETURN b.k");
      wide.assertRows("[[4]]", "MATCH ({p5: 5})-->()-->() RETURN count(*)");
      wide.assertRows("[[8]]", "MATCH (a {k: 5})--()--()--()--(a) RETURN count(*)");
      wide.assertRows("[[73]]", "MATCH p = shortestPath((:L1)-[*]-(:L500)) RETURN length(p)");
      wide.assertRows("[[14]]", "MATCH (:L1) (()-[:ALL]->()-->()){1,3} () RETURN count(*)");
      wide.assertRows("[[286]]", "MATCH (:L1)-[r:ALL*]->(:L3) RETURN size(r)");
    }
  }
}
