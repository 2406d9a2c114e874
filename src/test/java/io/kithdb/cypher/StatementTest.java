package io.kithdb.cypher;

import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.Snapshot;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.KithException;
import io.kithdb.query.bi.TagEvolution;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.testing.cypher.ListedGraph;
import io.kithdb.testing.cypher.SmallGraph;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.EditTag;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@link Kith#execute} and {@link Cypher#prepare} do that {@link Cypher#of} does not. */
class StatementTest {
  private static final ElementId PERSON = GeneralGraph.declared("Person", 1);
  private final GeneralGraph graph = new GeneralGraph();
  private final Kith db = graph.db;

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
    MATCH (n:Airprt) RETURN n                       ~ unknown label 'Airprt'; did you mean 'Airport'?
    MATCH ()-[n:ROUTES]->() RETURN n                ~ unknown relationship type 'ROUTES'; did you mean 'ROUTE'?
    MATCH (n {cod: 'LIM'}) RETURN n                 ~ unknown property 'cod'; did you mean 'code'?
    MATCH ()-[r]-() WHERE r.mile > 1 RETURN r       ~ unknown property 'mile'; did you mean 'miles'?
    MATCH ()-[r]-() WHERE r:ROUT RETURN r           ~ did you mean 'ROUTE'?
    MATCH (n) WHERE n:airport RETURN n              ~ did you mean 'Airport'?
    MATCH (n) WHERE EXISTS { (n)-[:ROTE*]-() } RETURN n  ~ did you mean 'ROUTE'?
    MATCH p = shortestPath((:Airport)-[:ROTE*]-(:City)) RETURN p  ~ did you mean 'ROUTE'?
    """)
  void anUnknownNameMatchesNothingAndIsNoted(String text, String message) {
    airports();
    CypherResult result = db.execute(text);
    assertEquals(List.of(), result.rows());
    assertEquals(1, result.notifications().size(), result.notifications()::toString);
    assertContains(result.notifications().get(0).message(), message);
  }

  @Test
  void whatTheGraphHasIsNotNoted() {
    airports();
    for (String text :
        List.of(
            "MATCH (a:Airport:Hub)-[r:ROUTE]->(b) RETURN a.code, r.miles, b.id = 'x', {x: 1}.x, date().year",
            "MATCH (a) WHERE a.id = 'x' RETURN a {.code}",
            "UNWIND [{z: 1}, 1] AS m WITH m LIMIT 1 RETURN m.z",
            "WITH $m AS m RETURN m.z",
            "SHOW INDEXES",
            "CREATE INDEX FOR (n:Airport) ON (n.code)")) {
      assertEquals(List.of(), db.execute(text, Map.of("m", Map.of("z", 1))).notifications(), text);
    }
  }

  @Test
  void aNotificationAboutTypesFollowsTheData() {
    List<ElementId> nodes =
        IntStream.range(0, 3).mapToObj(i -> graph.node("", Map.of("k", i))).toList();
    String text = "MATCH (n) WHERE n.k = 'x' RETURN n";
    assertContains(
        graph.commit().execute(text).notifications().toString(), "an integer with a string");
    graph.add(new DynamicChange.SetProperty(nodes.get(0), "k", "x"));
    assertEquals(List.of(), graph.commit().execute(text).notifications());
  }

  @Test
  void labelsAreThoseThatANodeHasNow() {
    graph.node("", Map.of("k", 1));
    graph.node(":A", Map.of("k", 2));
    graph.add(new DynamicChange.SetLabel(graph.node("A", Map.of("k", 3)), "A", false));
    graph.add(new DynamicChange.SetLabel(graph.node("A:B:C", Map.of("k", 4)), "A", false));
    graph.node("A:B", Map.of("k", 5));
    for (int round = 0; round < 2; round++) {
      graph.assertRows(
          "[[[], false], [[A], true], [[], false], [[B, C], true], [[A, B], true]]",
          "MATCH (n) RETURN labels(n), n:% ORDER BY n.k");
      graph.assertRows("[[11]]", "MATCH (n:%) RETURN sum(n.k)");
      graph.assertRows("[[4]]", "MATCH (n:!%) RETURN sum(n.k)");
      db.compact();
    }
  }

  @Test
  void aPlanNamesTheNodesThatWereMadeWithoutALabel() {
    graph.node("", Map.of());
    graph.node("A", Map.of());
    assertContains(graph.plan("MATCH (n:!A) RETURN n"), "(n:!%)");
  }

  @Test
  void everyValueComesBackAsItWasStoredOrBound() {
    for (Object value : ListedGraph.MIXED) {
      ElementId node = graph.node("", Map.of("v", value));
      graph.link(node, "R", node, Map.of("v", value));
    }
    for (int round = 0; round < 2; round++) {
      List<CypherResult.Row> bound =
          graph
              .commit()
              .execute(
                  "UNWIND $all AS v RETURN v, valueType(v), toStringOrNull(v), {v: v}, ['v']",
                  Map.of("all", ListedGraph.MIXED))
              .rows();
      for (String pattern : List.of("(x)", "()-[x]-()")) {
        assertEquals(
            bound,
            db.execute(
                    "MATCH "
                        + pattern
                        + " RETURN x.v, valueType(x['v']), toStringOrNull(x.v), properties(x), keys(x) ORDER BY id(x)")
                .rows());
      }
      db.compact();
    }
  }

  @Test
  void parametersKeepTheirZonesExceptUnderOf() {
    Map<String, Object> times =
        Map.of(
            "zoned",
            ZonedDateTime.parse("2020-03-01T12:00+09:00[Asia/Tokyo]"),
            "local",
            List.of(LocalDateTime.parse("2020-03-01T12:00")));
    String text = "RETURN $zoned.timezone, $zoned.hour, $local[0] IS :: LOCAL DATETIME";
    assertEquals("[[Asia/Tokyo, 12, true]]", db.execute(text, times).rows().toString());
    assertEquals("[[Z, 3, false]]", db.query(Cypher.of(text).with(times)).rows().toString());
  }

  @Test
  void oneStatementFollowsEveryChangeOfTheSchema() {
    Cypher owners =
        Cypher.prepare(
            "MATCH (a:A)-[:OF*1..2]->(b) WHERE a.k < 1 RETURN count(*), count(DISTINCT b)");
    Consumer<String> expect =
        rows -> assertEquals(rows, graph.commit().execute(owners).rows().toString());
    expect.accept("[[0, 0]]");
    assertEquals(3, db.execute(owners).notifications().size());
    List<ElementId> nodes =
        IntStream.range(0, 200).mapToObj(i -> graph.node("A", Map.of("k", i))).toList();
    IntStream.range(1, 200)
        .forEach(i -> graph.link(nodes.get(i - 1), "OF", nodes.get(i), Map.of()));
    expect.accept("[[2, 2]]");
    assertEquals(List.of(), db.execute(owners).notifications());
    db.execute("CREATE INDEX ks FOR (a:A) ON (a.k)");
    expect.accept("[[2, 2]]");
    db.compact();
    expect.accept("[[2, 2]]");
    try (Snapshot keyed = db.snapshot()) {
      graph.link(nodes.get(0), "OF", nodes.get(1), Map.of());
      expect.accept("[[4, 2]]");
      graph.link(nodes.get(0), "OF", nodes.get(0), Map.of());
      expect.accept("[[7, 3]]");
      graph.link(graph.node("B:A", Map.of("k", -0.5)), "OF", nodes.get(199), Map.of());
      expect.accept("[[8, 4]]");
      db.execute("DROP INDEX ks");
      expect.accept("[[8, 4]]");
      graph.add(new DynamicChange.DeleteElement(nodes.get(1)));
      expect.accept("[[2, 2]]");
      db.compact();
      expect.accept("[[2, 2]]");
      assertEquals("[[2, 2]]", keyed.query(owners).rows().toString());
    }
  }

  @Test
  void aStrictTextSeesAGrownGraph() {
    try (GeneralGraph grown = new GeneralGraph(SmallGraph.create(1, 1))) {
      Cypher titles =
          Cypher.of(
              "MATCH (:Person {id: 1})-->(n) WHERE n.title = 7 RETURN n.title + 1, labels(n)");
      assertEquals(List.of(), grown.db.query(titles).rows());
      grown.link(PERSON, "HOLDS", grown.node("Badge", Map.of("title", 7)), Map.of());
      grown.add(new DynamicChange.SetProperty(PERSON, "bio", ""));
      grown.add(new DynamicChange.SetProperty(PERSON, "title", 1.5));
      grown.add(new DynamicChange.SetLabel(PERSON, "Admin", true));
      assertEquals("[[8, [Badge]]]", grown.commit().query(titles).rows().toString());
      assertEquals(
          List.of(7L),
          grown.db.query(Cypher.of("MATCH (n) WHERE n.title > 2 RETURN n.title").as(Long.class)));
      CypherResult mixed = grown.db.query(Cypher.of("MATCH (p:Person {id: 1}) RETURN p.title, p"));
      assertEquals(CypherResult.Type.FLOAT, mixed.columns().get(0).type());
      Node person = (Node) mixed.rows().get(0).get(1);
      assertEquals(List.of("Person", "Admin"), person.labels());
      assertEquals("", person.properties().get("bio"));
      assertFails(IllegalStateException.class, person::elementId, "execute");
      assertFails(
          CypherException.class, () -> Cypher.of("MATCH (b:Badge) RETURN b"), "unknown label");
    }
  }

  @Test
  void idsLastAndAreSought(@TempDir Path folder) {
    try (GeneralGraph grown = new GeneralGraph(SmallGraph.create(1, 1))) {
      ElementId doomed = grown.node("Badge", Map.of());
      ElementId badge = grown.node("Badge", Map.of("k", 1));
      grown.link(PERSON, "HOLDS", doomed, Map.of());
      grown.link(PERSON, "HOLDS", badge, Map.of("k", 2));
      grown.link(PERSON, "HOLDS", badge, Map.of("k", 3));
      grown.link(badge, "KNOWS", badge, Map.of());
      grown.link(PERSON, "KNOWS", PERSON, Map.of());
      grown.add(new DynamicChange.DeleteElement(doomed));
      grown.commit();
      Map<String, List<CypherResult.Row>> before = new HashMap<>();
      for (String pattern : List.of("(x)", "()-[x]->()")) {
        before.put(
            pattern,
            grown.db.execute("MATCH " + pattern + " RETURN x, elementId(x), id(x)").rows());
        assertSought(grown.db, pattern, before.get(pattern), true);
        assertContains(
            grown.plan("MATCH " + pattern + " WHERE elementId(x) = 'n1' RETURN x"),
            pattern.equals("(x)") ? "by elementId()" : "the id of its relationship");
      }
      grown.db.compact();
      grown.db.save(folder.resolve("db"));
      try (Kith reopened = Kith.open(folder.resolve("db"))) {
        before.forEach(
            (pattern, rows) ->
                List.of(grown.db, reopened)
                    .forEach(later -> assertSought(later, pattern, rows, false)));
      }
      for (String pattern : before.keySet()) {
        grown.assertRows(
            "[]",
            "UNWIND ['n0', 'r2', 'r1', 'n3', '', 'nPerson:9999999999999999999', 'nBadge:1', 'nPerson:01', 'rKNOWS:Person:1:Tag:1', 1, null, [1]] AS id MATCH "
                + pattern
                + " WHERE elementId(x) = id RETURN x");
        grown.assertRows(
            "[]",
            "UNWIND [-1, 9223372036854775807, 4294967295, 0.5, 'n1', null] AS id MATCH "
                + pattern
                + " WHERE id(x) = id RETURN x");
      }
    }
  }

  /** The numbers of declared elements hold only until a compaction. */
  private static void assertSought(
      Kith db, String pattern, List<CypherResult.Row> rows, boolean withDeclaredNumbers) {
    for (CypherResult.Row row : rows) {
      String elementId =
          row.get(0) instanceof Node node
              ? node.elementId()
              : ((Relationship) row.get(0)).elementId();
      assertEquals(row.get(1), elementId);
      assertEquals(
          List.of(List.of(row.get(0))),
          db.execute(
                  "MATCH " + pattern + " WHERE elementId(x) = $id RETURN x",
                  Map.of("id", elementId))
              .rows());
      if (withDeclaredNumbers || !elementId.contains(":")) {
        assertEquals(
            List.of(List.of(elementId)),
            db.execute(
                    "MATCH " + pattern + " WHERE id(x) = $id RETURN elementId(x)",
                    Map.of("id", row.get(2)))
                .rows());
      }
    }
  }

  @Test
  void aDatabaseWithoutASchemaRefusesWhatIsBuiltInByName() {
    assertFails(
        KithException.class,
        () -> db.query(new TagEvolution(LocalDate.EPOCH, "Writer")),
        "TagEvolution",
        "SNB's schema");
    AddFriendship update = new AddFriendship(1, 2, Instant.EPOCH);
    assertFails(
        KithException.class, () -> db.apply(update), "add the friendship", "built-in schema");
    assertFails(
        KithException.class,
        () -> db.transact(transaction -> transaction.apply(update)),
        "add the friendship",
        "built-in schema");
    assertFails(
        KithException.class,
        () -> db.apply(EditTag.of(1).name("Jazz")),
        "tag 1",
        "built-in schema");
    assertEquals(
        List.of(), db.query(Cypher.of("MATCH (p:Person)-[:KNOWS]-(f) RETURN f.firstName")).rows());
  }

  private void airports() {
    ElementId lima = graph.node("Airport:Hub", Map.of("code", "LIM", "id", "x"));
    graph.link(lima, "ROUTE", graph.node("Airport", Map.of("code", "CUZ")), Map.of("miles", 364));
    graph.node("City", Map.of());
    graph.commit();
  }
}
