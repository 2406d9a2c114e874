package io.kithdb.cypher;

import static io.kithdb.testing.Failures.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

class NotificationTest {
  private static List<String> hints(String text) {
    return notifications(text).stream().map(CypherResult.Notification::message).toList();
  }

  private static List<CypherResult.Notification> notifications(String text) {
    try (Kith db = Kith.empty()) {
      return db.query(Cypher.of(text).with(Map.of("time", Instant.EPOCH, "one", 1, "none", 2.5)))
          .notifications();
    }
  }

  @Test
  void aNotificationSaysWhereItsPartIs() {
    assertEquals(
        List.of("1:7", "2:9", "3:10"),
        notifications("MATCH (p:Person)-[:HAS_CREATOR]->(m:Post)\nWHERE p.id = '7'\nRETURN m.title")
            .stream()
            .map(each -> each.line() + ":" + each.column())
            .toList());
  }

  @Test
  void theInsideOfAQuantifiedPatternIsLookedAtToo() {
    assertEquals(
        2,
        hints("MATCH ((a:Post)<-[:HAS_CREATOR]-(b:Person) WHERE b.title = 'x')+ RETURN a").size());
  }

  @Test
  void whatCanOnlyGiveNullOrNoMatchIsNamed() {
    """
    MATCH (p:Person) RETURN p.name => (:Person) has no property 'name', so it is null; did you mean
    MATCH ()-[:KNOWS]-(f) WITH f AS g RETURN g.title => (:Person) has no property 'title'
    MATCH (c:Comment {language: 'en'}) RETURN c => (:Comment) has no property 'language'
    MATCH ()-[w:WORK_AT]->() RETURN w.classYear => [:WORK_AT] has no property 'classYear', so it is null; there are workFrom
    MATCH (:Person)-[:HAS_CREATOR]->(m:Post) RETURN m => no HAS_CREATOR leads from (:Person) to (:Post); turn the arrow round
    MATCH (p:Person) RETURN COUNT { (p)<-[:LIKES]-() } => no LIKES leads from any node to (:Person); turn
    CALL { MATCH (t:Tag)--(:City) RETURN t } RETURN t => no relationship leads from (:Tag) to (:City); the shell's :schema
    MATCH (p:Person {id: '1'}) RETURN p => p.id = '1' compares an integer with a string
    MATCH (p:Person) WHERE p.id IN [1, '2'] RETURN p => p.id = '2' compares an integer with a string
    MATCH (p:Person) WHERE p.email CONTAINS 'x' RETURN p => its left side is a list
    MATCH (:Person)-[:HAS_CREATOR]->{1,2}(b) RETURN b => no HAS_CREATOR leads from (:Person) to any node; turn
    MATCH (a) ((x)<-[:LIKES]-(y))+ (:Tag) RETURN a => no LIKES leads from (:Tag) to any node
    MATCH (f:Forum {kind: 'Group'}) RETURN f => f.kind is never 'Group'; did you mean 'group'?
    MATCH (m:Post) WHERE time(m.creationDate) > localtime('12') RETURN m => a time with a local time
    MATCH (p:Person) WHERE p.gender <> null RETURN p => write IS NULL or IS NOT NULL
    MATCH (m:Post) WHERE m.creationDate > date('2012-01-01') RETURN m => a datetime with a date
    MATCH (p:Person) WHERE $time < p.birthday RETURN p => $time < p.birthday compares a datetime with a date
    """
        .lines()
        .map(line -> line.split(" => ", -1))
        .forEach(
            sides -> {
              List<String> hints = hints(sides[0]);
              assertEquals(1, hints.size(), sides[0] + hints);
              assertContains(hints.get(0), sides[1]);
            });
  }

  @Test
  void whatMayMatchGetsNoHint() {
    """
    MATCH (m:Message) RETURN coalesce(m.imageFile, m.content), m.creationDate < $time
    MATCH (n) WHERE n.id = 1.0 OR n.id = $one OR n.id = $none RETURN n.name
    MATCH (n) OPTIONAL MATCH (n:Person)-[:KNOWS]-() RETURN n.title
    MATCH (n) WHERE NOT (n)-[:HAS_TYPE]->() MATCH (n)-[:KNOWS]->() RETURN n.firstName
    MATCH (:Post)-[:HAS_CREATOR]-(p)-[:HAS_CREATOR]-(c:Comment) RETURN p.email
    MATCH (:Tag)-[:HAS_TYPE|IS_SUBCLASS_OF*0..]->(t:Tag) RETURN t.name
    MATCH (f:Forum {kind: 'wall'})-[:CONTAINER_OF|HAS_CREATOR]->{2}(:Person) RETURN f
    MATCH ()-[r:KNOWS|WORK_AT]->() RETURN r.workFrom
    MATCH (n:Person) RETURN n.firstName AS s UNION MATCH (n:Tag) RETURN n.name AS s
    """
        .lines()
        .forEach(text -> assertEquals(List.of(), hints(text), text));
  }

  @Test
  void oneTextIsJudgedAgainWhenItsParametersOrTheGraphDiffer() {
    try (Kith db = Kith.empty()) {
      String text = "MATCH (f:Forum {kind: $kind, id: $id}) RETURN f.mood";
      BiFunction<String, Object, Integer> count =
          (kind, id) -> db.execute(text, Map.of("kind", kind, "id", id)).notifications().size();
      assertEquals(
          List.of(1, 2, 1, 2, 1),
          List.of(
              count.apply("group", 1),
              count.apply("group", "1"),
              count.apply("group", 2),
              count.apply("Club", 2),
              count.apply("wall", 2)));
      db.execute("CREATE (:Day {mood: 'fine'})");
      assertTrue(
          db.execute(text, Map.of("kind", "wall", "id", 2))
              .notifications()
              .get(0)
              .message()
              .startsWith("(:Forum) has no property"));
    }
  }
}
