package io.kithdb.engine.write.declared;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.cypher.Conventions;
import io.kithdb.cypher.Cypher;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.KithException;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.operator.Select;
import io.kithdb.query.interactive.RecentMessages;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Failures;
import io.kithdb.testing.GraphDump;
import io.kithdb.testing.Model;
import io.kithdb.testing.Network;
import io.kithdb.testing.RandomUpdates;
import io.kithdb.update.AddForum;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cypher's writes on SNB's tables, in cases that can be checked by eye. */
class DeclaredWriterTest {
  private static final String NOW = "creationDate: datetime('2013-01-01')";
  private static final String ANN = "MATCH (p:Person {id: 1}) ";
  private final Network net = new Network();
  private Kith db;

  @BeforeEach
  void populate() {
    net.persons(Network.DELHI, 1, 2, 3);
    net.chain(1, 2);
    net.post(10, 1).about(Network.JAZZ);
    net.reply(11, 2, 10);
    net.likes(10, 2);
    net.add(new AddForum(5, "Wall of 3", Instant.EPOCH, 3, List.of(Network.JAZZ)));
    db = net.db();
  }

  @AfterEach
  void close() {
    net.close();
  }

  @Test
  void aNodeGetsItsImpliedLabelsItsDerivedValuesAndItsAdditions() {
    assertRows(
        "[[[Message, Post, Pinned], 5, happy]]",
        ANN
            + "MATCH (f:Forum {id: 0}), (c:Country {name: 'Peru'}) CREATE (f)-[:CONTAINER_OF]->(m:Post:Pinned {id: 20, content: 'Hello', mood: 'happy', "
            + NOW
            + "})-[:HAS_CREATOR {"
            + NOW
            + "}]->(p), (m)-[:IS_LOCATED_IN]->(c), (m)-[:SHOWS {at: 3}]->(:Picture {width: 7}) RETURN labels(m), m.length, m.mood");
    assertRows(
        "[[Hello, 3, 7, happy]]",
        "MATCH (m:Pinned)-[r:SHOWS]->(x:Picture) RETURN m.content, r.at, x.width, m.mood");
    assertEquals(20, db.query(new RecentMessages(1)).get(0).messageId());
    assertRows(
        "[[wall]]",
        ANN
            + "CREATE (f:Forum {id: 6, "
            + NOW
            + "})-[:HAS_MODERATOR]->(p) WITH f MATCH (:Forum {id: 6}) SET f.title = 'Wall of 1' RETURN f.kind");
  }

  @Test
  void interactiveTextsGiveEpochMilliseconds() {
    db.execute(
        Cypher.prepare(
            "MATCH (c:City {name: 'Lima'}), (f:Forum {id: 0}) CREATE (f)-[:HAS_MEMBER {joinDate: 2000}]->(:Person {id: 4, birthday: 86400000, creationDate: 1000})-[:IS_LOCATED_IN]->(c)",
            Conventions.INTERACTIVE));
    assertRows(
        "[[1970-01-02, 1970-01-01T00:00:01Z, 1970-01-01T00:00:02Z]]",
        "MATCH ()-[r:HAS_MEMBER]->(p:Person {id: 4}) RETURN p.birthday, p.creationDate, r.creationDate");
  }

  @Test
  void valuesSeeTheWritesBeforeThem() {
    assertRows(
        "[[F1xxx, null, [a, b]]]",
        ANN
            + "FOREACH (i IN [1, 2, 3] | SET p.firstName = p.firstName + 'x') SET p.speaks = ['b', 'a', 'b'] REMOVE p.lastName RETURN p.firstName, p.lastName, p.speaks");
    assertRows("[[1]]", "MATCH (p:Person {firstName: 'F1xxx'}) RETURN p.id");
    db.execute(
        "MATCH (m:Comment {id: 11}) SET m = {id: 11, creationDate: m.creationDate, content: 'Four'}");
    assertRows(
        "[[[id, creationDate, content, length], 4]]",
        "MATCH (m:Comment {id: 11}) RETURN keys(m), m.length");
    db.execute(
        "MATCH ()-[k:KNOWS]->() SET k.creationDate = k.creationDate + duration('P1D') SET k.creationDate = k.creationDate + duration('P1D')");
    assertRows(
        "[[2011-01-03T00:00:00Z], [2011-01-03T00:00:00Z]]",
        "MATCH ()-[k:KNOWS]-() RETURN k.creationDate");
  }

  @Test
  void mergeFindsWhatEarlierRowsHaveMade() {
    String people =
        "UNWIND [4, 1, 4, 5] AS id MERGE (p:Person {id: id}) ON CREATE SET p.birthday = date('2000-01-01'), p.creationDate = datetime() WITH p MATCH (c:City {name: 'Delhi'}) MERGE (p)-[:IS_LOCATED_IN]->(c) WITH p MATCH (q:Person {id: 2}) MERGE (p)-[k:KNOWS]->(q) ON CREATE SET k.creationDate = datetime()";
    for (int run = 0; run < 2; run++) {
      db.execute(people);
      assertRows(
          "[[1], [4], [5]]",
          "MATCH (:Person {id: 2})-[:KNOWS]-(p)-[:IS_LOCATED_IN]->() RETURN p.id ORDER BY p.id");
    }
  }

  @Test
  void aKeyIsReplacedOrTakenAway() {
    assertRows(
        "[[HAS_MODERATOR, 1]]",
        "MATCH (:Forum {id: 0})-[r:HAS_MODERATOR]->() DELETE r WITH r MATCH (p:Person {id: 1}) WHERE NOT (p)<-[:HAS_MODERATOR]-() RETURN type(r), endNode(r).id");
    db.execute(
        "MATCH (c:City {name: 'Delhi'})-[r:IS_PART_OF]->(), (peru:Country {name: 'Peru'}) DELETE r CREATE (c)-[:IS_PART_OF]->(peru)");
    assertEquals(3, (int) db.query(graph -> Select.residents(graph, "Peru").size()));
    db.execute(
        "CREATE (c:TagClass {id: 50, name: 'Poet'}) WITH c MATCH (w:TagClass {name: 'Writer'}) CREATE (c)-[:IS_SUBCLASS_OF]->(w)");
    assertRows(
        "[[Writer], [Person]]",
        "MATCH path = (:TagClass {id: 50})-[:IS_SUBCLASS_OF*]->(c) RETURN c.name ORDER BY length(path)");
  }

  @Test
  void anIdIsFreeOnceItsNodeIsDeleted() {
    db.execute(
        "MATCH (m:Comment {id: 11})-[:REPLY_OF]->(post)-[:HAS_CREATOR]->(p), (post)-[:IS_LOCATED_IN]->(c) CREATE (post)<-[:REPLY_OF]-(n:Comment {id: 11, "
            + NOW
            + "})-[:HAS_CREATOR]->(p), (n)-[:IS_LOCATED_IN]->(c) DETACH DELETE m");
    assertRows("[[1]]", "MATCH (:Comment {id: 11})-[:HAS_CREATOR]->(p) RETURN p.id");
  }

  @Test
  void nodesOfEveryTableCanBeDeleted(@TempDir Path folder) {
    db.save(folder.resolve("db"));
    List<String> left;
    try (Kith durable = Kith.open(folder.resolve("db"))) {
      durable.execute(
          "MATCH (n) WHERE n.name IN ['Jazz', 'Music', 'Lima', 'Peru', 'Acme'] OR n:University DETACH DELETE n");
      durable.execute("MATCH (:Forum {id: 0})-[r:HAS_MODERATOR]->() DELETE r");
      left = Dump.of(durable);
      assertEquals(
          "[[0]]", durable.execute("MATCH ()-[r:HAS_TAG]->() RETURN count(r)").rows().toString());
      new RandomUpdates(1, false).queries(new Model()).forEach(durable::query);
      durable.export(folder.resolve("csv"));
      durable.save(folder.resolve("saved"));
    }
    for (String copy : List.of("db", "csv", "saved")) {
      try (Kith loaded = Kith.load(folder.resolve(copy))) {
        Dump.assertSame(left, Dump.of(loaded));
        loaded.compact();
        Dump.assertSame(left, Dump.of(loaded));
      }
    }
    db.execute("MATCH (n) DETACH DELETE n");
    assertRows("[[0]]", "MATCH (n) RETURN count(n)");
    db.applyAll(Network.world());
  }

  @Test
  void aPropertyMayBeAbsentForAWhile() {
    assertRows(
        "[[Ann, 2000-01-01]]",
        ANN
            + "SET p.firstName = 'Ann' REMOVE p.birthday WITH count(*) AS n MATCH (q:Person {firstName: 'Ann'}) SET q.birthday = date('2000-01-01') RETURN q.firstName, q.birthday");
  }

  @Test
  void eachElementIsCountedOnce() {
    assertCounts(
        "2 nodes created, 2 relationships created, 5 properties set, 3 labels added",
        "MATCH (c:City {name: 'Lima'}) CREATE (:Car)<-[:OWNS {since: 1}]-(:Person:Vip {id: 4, nick: 'N', birthday: date(), "
            + NOW
            + "})-[:IS_LOCATED_IN]->(c)");
    assertCounts(
        "2 nodes deleted, 2 relationships deleted",
        "MATCH (p:Vip)-[:OWNS]->(car) DETACH DELETE p, car, p");
    assertCounts(
        "2 nodes deleted, 8 relationships deleted", "MATCH (m:Message), (:Person) DETACH DELETE m");
  }

  @Test
  void theRulesHoldAtTheEnd() {
    assertRefused(
        "MATCH (p:Person {id: 2}) DETACH DELETE p",
        "comment 11 without (:Comment)-[:HAS_CREATOR]->(:Person)",
        "DETACH DELETE the comment too");
    assertRefused(
        "MATCH (m:Post) DETACH DELETE m", "comment 11 without (:Comment)-[:REPLY_OF]->(:Message)");
    assertRefused(
        "MATCH (p:Person {id: 3}) DETACH DELETE p",
        "forum 5 without",
        "every forum of the kind 'wall' has exactly one");
    assertRefused(
        "MATCH (c:Country {name: 'India'})<-[r:IS_PART_OF]-() DELETE r",
        "(:City)-[:IS_PART_OF]->(:Country)");
    assertRefused(
        "MATCH (c:Country {name: 'India'})<-[*0..]-(n:Place|Organisation) DETACH DELETE n",
        "-[:IS_LOCATED_IN]->");
    assertRefused("MATCH (m:Comment) DELETE m", "it still has a relationship");
    assertRefused(
        "MATCH (t:Tag {name: 'Camus'})-[r]-() CREATE (t)-[:NEAR]->(:Town) DELETE r, t",
        "it still has a relationship",
        "NEAR");
    assertRefused(
        ANN + "MATCH (p)-[r:IS_LOCATED_IN]->() DELETE r", "person 1 without", "or create another");
    assertRefused(
        ANN + "MATCH (c:City {name: 'Lima'}) CREATE (p)-[:IS_LOCATED_IN]->(c)",
        "a second",
        "delete the other");
    assertRefused(
        ANN + "MATCH (m:Comment)-[r:HAS_CREATOR]->() DELETE r CREATE (m)-[:HAS_CREATOR]->(p)",
        "cannot change the HAS_CREATOR relationship of comment 11");
    assertRefused(ANN + "REMOVE p.birthday", "person 1 without the property birthday");
    assertRefused(ANN + "SET p = {firstName: 'Ann'}", "without the property birthday", "+=");
    assertRefused(
        "MATCH ()-[k:KNOWS]->() REMOVE k.creationDate", "without the property creationDate");
    assertRefused(
        "MATCH (a:TagClass {name: 'Person'}), (b:TagClass {name: 'Writer'}) CREATE (a)-[:IS_SUBCLASS_OF]->(b)",
        "lead back");
  }

  @Test
  void aNewElementMustBeWholeAndNew() {
    assertRefused(
        "CREATE (:Forum {" + NOW + "})", "a new forum", "the property id", "No id above 5");
    assertRefused("CREATE (:Forum {id: 9})", "forum 9", "the property creationDate");
    assertRefused("CREATE (:Forum {id: 5, " + NOW + "})", "forum 5 exists already");
    assertRefused(
        "UNWIND [9, 9] AS id CREATE (:Forum {id: id, " + NOW + "})", "forum 9 exists already");
    assertRefused(
        "CREATE (:Post {id: 9, " + NOW + "})", "post 9 without (:Post)-[:HAS_CREATOR]->(:Person)");
    assertRefused("CREATE (:TagClass {id: 9, name: 'Music'})", "is taken");
    assertRefused(
        "CREATE (a:TagClass {id: 8, name: 'A'})-[:IS_SUBCLASS_OF]->(:TagClass {id: 9, name: 'B'})-[:IS_SUBCLASS_OF]->(a)",
        "cycle");
    assertRefused(
        "MATCH (p)-[:LIKES]->(m) CREATE (p)-[:LIKES {" + NOW + "}]->(m)",
        "from person 2 to post 10",
        "only one");
    assertRefused("MATCH (a)-[:KNOWS]->(b) CREATE (b)-[:KNOWS {" + NOW + "}]->(a)", "no direction");
    assertRefused(ANN + "MATCH (m:Post) CREATE (p)-[:LIKES]->(m)", "the property creationDate");
  }

  @Test
  void aWriteThatCanNeverFitFailsAtItsPlace() {
    assertFailsAtOnce("CREATE (:Message {id: 9})", "one of the labels Post, Comment");
    assertFailsAtOnce("CREATE (:Post:Person)", "both the labels");
    assertFailsAtOnce(ANN + "SET p.id = 9", "cannot change the id of person 1");
    assertFailsAtOnce(ANN + "SET p.creationDate = datetime()", "cannot change the creationDate");
    assertFailsAtOnce(
        ANN + "SET p.birthday = '2000-01-01'",
        "birthday of Person must be a date, but is a string");
    assertFailsAtOnce(ANN + "SET p.email = ['a;b']", "semicolon");
    assertFailsAtOnce(ANN + "SET p:Forum", "the label Forum");
    assertFailsAtOnce(ANN + "REMOVE p:Person", "the label Person");
    assertFailsAtOnce("MATCH (m:Comment) SET m.language = 'en'", "only a node with the label Post");
    assertFailsAtOnce("MATCH (m:Post) SET m.length = -1", "from 0 to");
    assertFailsAtOnce("MATCH (f:Forum) SET f.kind = 'club'", "'wall', 'album', 'group'");
    assertFailsAtOnce("MATCH ()-[k:KNOWS]->() SET k.weight = 2", "has only creationDate");
    assertFailsAtOnce(ANN + "CREATE (p)-[:KNOWS]->(p)", "to itself");
    assertFailsAtOnce(
        ANN + "MATCH (c:Company) CREATE (p)-[:STUDY_AT]->(c)",
        "it is (:Person)-[:STUDY_AT]->(:University)");
    assertFailsAtOnce(
        ANN + "MATCH (f:Forum) CREATE (p)-[:HAS_MEMBER]->(f)",
        "it is (:Forum)-[:HAS_MEMBER]->(:Person)");
    assertFailsAtOnce("MATCH (m:Comment) DETACH DELETE m RETURN m.content", "has been deleted");
  }

  private void assertCounts(String counts, String text) {
    assertEquals(counts, db.execute(text).counts().toString());
  }

  private void assertRows(String rows, String text) {
    assertEquals(rows, db.execute(text).rows().toString());
  }

  private void assertRefused(String text, String... parts) {
    assertLeavesNothing(UpdateRefusedException.class, text, parts);
  }

  private void assertFailsAtOnce(String text, String... parts) {
    assertLeavesNothing(CypherException.class, text, parts);
  }

  private void assertLeavesNothing(
      Class<? extends KithException> failure, String text, String... parts) {
    List<String> before = GraphDump.whole(db);
    Failures.assertFails(failure, () -> db.execute(text), parts);
    Dump.assertSame(before, GraphDump.whole(db));
  }
}
