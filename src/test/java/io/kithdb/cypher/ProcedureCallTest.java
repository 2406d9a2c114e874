package io.kithdb.cypher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.graph.CypherException;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.testing.cypher.SmallGraph;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProcedureCallTest {
  private final GeneralGraph graph = new GeneralGraph();
  private final ElementId ann = graph.node("Person:Admin", Map.of("name", "Ann", "age", 31));
  private final ElementId bob = graph.node("Person", Map.of("name", "Bob"));
  private final ElementId town = graph.node("Town", Map.of("zip", 1));
  private final ElementId road = graph.link(ann, "IN", town, Map.of("years", 2));

  @BeforeEach
  void link() {
    graph.link(ann, "KNOWS", bob, Map.of("since", 2001));
    graph.link(bob, "KNOWS", ann, Map.of());
  }

  @AfterEach
  void close() {
    graph.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
    CALL db.labels() ~ [[Admin], [Person], [Town]]
    CALL db.labels; ~ [[Admin], [Person], [Town]]
    CALL db.relationshipTypes() YIELD * ~ [[IN], [KNOWS]]
    CALL db.propertyKeys YIELD propertyKey AS k WHERE k < 'p' ~ [[age], [name]]
    CALL db.labels() YIELD label AS a, label AS b RETURN a + b LIMIT 1 ~ [[AdminAdmin]]
    MATCH (n) CALL db.labels() YIELD label WHERE label IN labels(n) RETURN count(*) ~ [[4]]
    UNWIND [1, 1, 2] AS i CALL db.labels() YIELD label RETURN i, count(*) ~ [[1, 6], [2, 3]]
    UNWIND ['Town', 'X'] AS w OPTIONAL CALL db.labels() YIELD label WHERE label = w RETURN w, label ~ [[Town, Town], [X, null]]
    OPTIONAL CALL db.labels() YIELD label WHERE false ~ [[null]]
    RETURN COUNT { CALL db.labels() YIELD label }, COLLECT { CALL db.relationshipTypes() YIELD relationshipType AS t RETURN t } ~ [[3, [IN, KNOWS]]]
    CALL { CALL db.labels() YIELD label RETURN max(label) AS m } RETURN m UNION RETURN 'x' AS m ~ [[Town], [x]]
    CALL db.schema.describe() YIELD name, count, properties WHERE name IN ['Person', 'KNOWS'] ~ [[Person, 2, {age=1, name=2}], [KNOWS, 2, {since=1}]]
    CALL db.schema.describe() YIELD name, connects WHERE name = 'IN' RETURN connects ~ [[[{from=Person, to=Town, count=1}]]]
    """)
  void aCallGivesItsRows(String text, String rows) {
    graph.assertRows(rows, text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
    CALL db.label() ~ did you mean 'db.labels'?
    CALL db.labels(1) ~ db.labels() takes 0 arguments, not 1
    CALL db.labels() YIELD lable ~ has no column 'lable'; did you mean 'label'?
    CALL db.labels() RETURN 1 ~ as in YIELD label
    CALL db.labels() YIELD * RETURN label ~ as in YIELD label
    MATCH (n) CALL db.labels() ~ as in YIELD label
    MATCH (n) CALL db.labels() YIELD label ~ RETURN
    MATCH (label) CALL db.labels() YIELD label RETURN 1 ~ 'label' is already defined
    CALL db.labels() YIELD label AS a RETURN label ~ unknown variable 'label'
    CALL db.labels() YIELD label MATCH (label) RETURN 1 ~ a string
    """)
  void aWrongCallIsRefused(String text, String problem) {
    String message =
        assertThrows(CypherException.class, () -> graph.commit().execute(text)).getMessage();
    assertTrue(message.contains(problem), message);
  }

  @Test
  void aCallThatReadsNoVariableRunsOnce() {
    String steps =
        graph
            .commit()
            .execute(
                "PROFILE UNWIND range(1, 50) AS i CALL db.labels() YIELD label RETURN i, label")
            .plan()
            .stream()
            .filter(step -> step.operator().equals("CallProcedure"))
            .map(step -> "" + step.rows())
            .toList()
            .toString();
    assertEquals("[3]", steps);
  }

  @Test
  void namesThatOnlyDeletedThingsHadAreNotListed() {
    graph.commit();
    graph.add(new DynamicChange.SetLabel(ann, "Admin", false));
    graph.add(new DynamicChange.SetProperty(ann, "age", null));
    graph.add(new DynamicChange.DeleteElement(road));
    graph.add(new DynamicChange.DeleteElement(town));
    graph.assertRows("[[Person]]", "CALL db.labels");
    graph.assertRows("[[KNOWS]]", "CALL db.relationshipTypes");
    graph.assertRows("[[name], [since]]", "CALL db.propertyKeys");
  }

  @Test
  void theCountsOfSnbsGraphAreThoseOfItsPatterns() {
    try (Kith db = SmallGraph.create(60, 2)) {
      List<CypherResult.Row> rows = db.execute("CALL db.schema.describe").rows();
      assertTrue(rows.size() > 20);
      for (CypherResult.Row row : rows) {
        String match =
            "MATCH "
                + (row.get(0).equals("NODE") ? "(x:%s)" : "()-[x:%s]->()").formatted(row.get(1));
        assertEquals(
            db.execute(match + " RETURN count(*)").rows().get(0).get(0), row.get(2), match);
        Map<Object, Object> keys = new HashMap<>();
        db.execute(match + " UNWIND keys(x) AS k RETURN k, count(*)")
            .rows()
            .forEach(key -> keys.put(key.get(0), key.get(1)));
        assertEquals(keys, row.get(3), match);
      }
    }
  }
}
