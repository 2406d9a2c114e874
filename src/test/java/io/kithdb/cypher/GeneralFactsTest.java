package io.kithdb.cypher;

import static io.kithdb.testing.Failures.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.Vocabulary;
import io.kithdb.cypher.plan.Program;
import io.kithdb.schema.ElementId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Plans use what a general graph's values and marks happen to be, and only for as long as that
 * holds.
 */
class GeneralFactsTest {
  private static final int NOTES = 700;
  private final GeneralGraph graph = new GeneralGraph();
  private final List<ElementId> notes = new ArrayList<>();
  private final List<ElementId> authors = new ArrayList<>();

  @BeforeEach
  void fill() {
    for (int i = 0; i < 20; i++) {
      authors.add(graph.node("Author", Map.of("name", "a" + i, "number", i)));
    }
    for (int i = 0; i < NOTES; i++) {
      notes.add(
          graph.node(
              i % 3 == 0 ? "Note:Question" : i % 7 == 0 ? "Note" : "Note:Answer",
              i % 5 == 0 ? Map.of("k", i) : Map.of("k", i, "word", "w" + i % 400 + "é")));
      graph.link(notes.get(i), "BY", authors.get(i * i / 7 % authors.size()), Map.of());
      if (i % 3 != 0) {
        graph.link(notes.get(i), "ON", notes.get(i * 2 / 3), Map.of());
      }
    }
    graph.commit().compact();
  }

  @AfterEach
  void close() {
    graph.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(n:Question)",
        "(n:Note) WHERE NOT n:Answer",
        "(n:Note) WHERE n.k > 70 AND (n:Answer OR n.word IS NULL)",
        "(n:Note) WHERE n.word IS NOT NULL",
        "(:Author)<-[:BY]-(n:Answer) WHERE n.word IS NULL",
        "(m:Note) OPTIONAL MATCH (m)-[:ON]->(n) WITH n WHERE n.word IS NULL OR NOT n:Answer",
        "(n:Note) WHERE any(w IN [n.word, n.word + 'x'] WHERE w =~ 'w1.é')",
        "(n:Note) WHERE n.word STARTS WITH 'w1'",
        "(n:Note) WHERE n.word ENDS WITH 'w12é'",
        "(n:Note) WHERE NOT n.word CONTAINS '3'",
        "(n:Note)((:Answer)-[:ON]->())+(:Question)",
        "(:Note {k: 2})((a)<-[:ON]-(b:Answer) WHERE a.k + 1 <> b.k OR a.k < 9)+(n)"
      })
  void testsOfManyRowsAgreeWithThoseOfOne(String pattern) {
    String text = "MATCH " + pattern + " RETURN n.k ORDER BY n.k";
    assertFalse(rowsAsWritten(text).isEmpty());
    assertEquals(rowsAsWritten(text), graph.db.execute(text).rows());
    for (int i = 0; i < 200; i++) {
      graph.node("Note", Map.of("k", NOTES + i));
    }
    graph.commit();
    assertEquals(rowsAsWritten(text), graph.db.execute(text).rows());
  }

  @ParameterizedTest
  @ValueSource(strings = {"name", "number"})
  void aPropertyStandsForItsNodeUntilAValueRepeats(String key) {
    String text = "MATCH (a:Author)<-[:BY]-(n) RETURN a." + key + " AS x, sum(n.k) ORDER BY x";
    assertFalse(graph.plan(text).contains("Aggregate a." + key));
    assertEquals(rowsAsWritten(text), graph.db.execute(text).rows());
    graph.link(
        graph.node("Note", Map.of("k", 1)),
        "BY",
        graph.node("Author", Map.of("name", "a0", "number", 0)),
        Map.of());
    assertContains(graph.plan(text), "Aggregate a." + key);
    assertEquals(rowsAsWritten(text), graph.db.execute(text).rows());
  }

  @Test
  void nodesWithExclusiveLabelsDifferUntilOneHasBoth() {
    String text = "MATCH (q:Question)-[:BY]->(:Author)<-[:BY]-(a:Answer) RETURN sum(q.k + a.k)";
    assertFalse(graph.plan(text).contains("<>"));
    assertEquals(rowsAsWritten(text), graph.db.execute(text).rows());
    graph.link(graph.node("Note:Question:Answer", Map.of("k", 1)), "BY", authors.get(0), Map.of());
    graph.commit();
    assertEquals(rowsAsWritten(text), graph.db.execute(text).rows());
    assertContains(graph.plan(text), "<>");
  }

  @Test
  void aSubqueryIsPlannedForTheRowsThatBoundsLeave() {
    String text =
        "MATCH (n:Question) WHERE n.k > 100 AND NOT (n)<-[:ON]-() RETURN n.k ORDER BY n.k";
    String plan = graph.plan(text);
    assertContains(plan.substring(0, plan.indexOf("EXISTS")), "n.k > 100");
    assertEquals(rowsAsWritten(text), graph.db.execute(text).rows());
  }

  private List<CypherResult.Row> rowsAsWritten(String text) {
    return Plans.run(
            graph.db,
            Program.of(Checker.check(text, Vocabulary.LENIENT), false),
            Map.of(),
            Plans.PLAIN)
        .result()
        .rows();
  }
}
