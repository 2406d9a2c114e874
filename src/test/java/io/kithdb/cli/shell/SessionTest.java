package io.kithdb.cli.shell;

import static io.kithdb.testing.Failures.assertContains;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.cypher.Conventions;
import io.kithdb.frontend.Notation;
import io.kithdb.frontend.RowOutput;
import io.kithdb.schema.ElementId;
import io.kithdb.testing.AnyGraph;
import io.kithdb.testing.Network;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SessionTest {
  private final Network net = new Network();
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private Session session;

  @BeforeEach
  void start() {
    net.persons(Network.DELHI, 1, 2);
    net.chain(1, 2);
    Settings settings = new Settings(Format.TABLE, Conventions.BI, Duration.ofMinutes(1));
    Display display =
        (stream, format, columns, width) ->
            new RowOutput() {
              @Override
              public void add(List<?> row) {
                stream.print(Notation.literal(row) + "\n");
              }

              @Override
              public void finish() {}
            };
    session =
        new Session(
            net.db(),
            settings,
            new Printer(new PrintWriter(out), new PrintWriter(err), display, settings));
  }

  @AfterEach
  void close() {
    net.close();
  }

  @Test
  void statementsEndAtSemicolonsOutsideQuotesAndComments() throws IOException {
    assertTrue(
        run(
            """
            \uFEFF// It's a script; it has comments.
            RETURN 'a;\\\\' AS `b;`, /* ; ' */ "\\";"; ;
            /* before */ :timing off
            RETURN 6 // ;
              / 2; RETURN 4"""),
        err.toString());
    assertEquals("['a;\\\\', '\";']\n[3]\n[4]\n", out.toString());
    assertEquals(1, err.toString().lines().count());
  }

  @Test
  void aHintFollowsTheRowsAndIsNoFailure() throws IOException {
    assertTrue(run(":param id='1'\nMATCH (p:Person {id: $id}) RETURN count(*)"));
    assertEquals("[0]\n", out.toString());
    assertContains(err.toString(), "hint: p.id = $id compares an integer with a string");
  }

  @Test
  void aScriptGoesOnAfterAFailureAndReportsItsLine() throws IOException {
    assertFalse(
        run(
            "RETURN 1;\n\nRETURN\n  sise([]);\n:formt csv\nRETURN $x;\nRETURN 2;\n:quit\nRETURN 3;"));
    assertEquals("[1]\n[2]\n", out.toString());
    assertContains(
        err.toString(), "at line 3", "size", "^", "line 5: there is no command", ":param x=VALUE");
  }

  @Test
  void parametersAreSetInSeveralSpellingsAndReachBuiltInQueries() throws IOException {
    assertTrue(
        run(
            """
            :param person1Id=1 name = O'Neil Jr note='a b=c'
            :param next => $person1Id + 1;
            :params {
              url: 'a://b', // a comment
              day: date('2012-06-01') }
            RETURN $name, $note, $next, $url, $day.year;
            ic-13 person2Id=2
            :query ic-13 person1Id=9 person2Id=2
            :params clear
            :params
            """),
        err.toString());
    assertEquals("['O\\'Neil Jr', 'a b=c', 2, 'a://b', 2012]\n[1]\n[-1]\n", out.toString());
    assertContains(err.toString(), "there is no person with the id 9");
  }

  @Test
  void settingsChangeLaterStatements(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a script");
    Files.writeString(file, ":conventions INTERACTIVE\n:schema\n:timeout 0\nRETURN 1");
    assertFalse(
        run(":source " + file + "\n:timeout off\n:memory 1k\nRETURN range(1, 999);\n:memory"));
    assertContains(
        out.toString(),
        "['(:Forum)-[:HAS_MEMBER]->(:Person)', 'joinDate: integer']",
        "['(:Message:Post)', 'id: integer, creationDate: integer, imageFile,",
        "conventions interactive, timing on, timeout off, memory 1k");
    assertContains(
        err.toString(), "a script, in the entry at line 4", "timeout of 0 ms", "memory budget");
    Files.writeString(file, ":source " + file);
    run(":source " + file);
    assertContains(err.toString(), "at most 8 deep");
  }

  @Test
  void completionFollowsThePunctuationBeforeTheWord() {
    session.parameters().put("tag", 1L);
    assertCompletes("MATCH (p:Po", "Post");
    assertCompletes("MATCH (p:Post|Comm", "Comment");
    assertCompletes("MATCH (p) WHERE p:Tag", "Tag", "TagClass");
    assertCompletes("MATCH (p)-[k:LIKES|HAS_M", "HAS_MEMBER", "HAS_MODERATOR");
    assertCompletes("MATCH (p:Person {id: 1, l", "lastName", "locationIP");
    assertCompletes("MATCH (c:Comment)\nRETURN c.l", "length", "locationIP");
    assertCompletes("MATCH ()-[w:WORK_AT]->() RETURN w.", "workFrom");
    assertCompletes("MATCH (x) RETURN x.ti", "title");
    assertCompletes("RETURN $", "tag");
    assertCompletes("RETURN toUp", "toUpper(");
    assertCompletes("OPTI", "OPTIONAL");
    assertCompletes(":que", ":queries", ":query");
    assertCompletes(":query bi-20", "bi-20", "bi-20-draft");
    assertCompletes("bi-2 date=2012-06-01 t", "tagClass=");
  }

  @Test
  void aTransactionSeesItsOwnChangesAndOnlyACommitKeepsThem() throws IOException {
    session.settings().setWrites(true);
    session.settings().setTiming("off");
    assertFalse(
        run(
            """
        :commit
        :begin
        CREATE (:Dropped);
        :rollback
        :begin
        :begin
        CREATE (:Kept {n: 1}); CREATE (:Kept {n: 1 / 0});
        MATCH (p:Person {id: 1}) SET p.firstName = 'Renamed';
        :param kept => COUNT { (:Kept) }
        RETURN $kept + 41;
        is-1 personId=1
        :schema
        :commit now
        :commit
        """));
    assertContains(out.toString(), "[42]", "Renamed", "(:Kept)");
    assertContains(
        err.toString(),
        "line 1: no transaction is open",
        "Rolled back",
        "line 6: a transaction is open already",
        "1 node created, 1 property set, 1 label added",
        "stands alone",
        "Committed");
    assertEquals(
        List.of(List.of("Kept")),
        session.db().execute("MATCH (n:Kept|Dropped) RETURN labels(n) AS l").rows().stream()
            .map(row -> row.get("l"))
            .toList());
    assertCompletes(":ro", ":rollback");
  }

  @Test
  void aScriptThatLeavesItsTransactionOpenFailsAndChangesNothing() throws IOException {
    session.settings().setWrites(true);
    assertFalse(run(":begin\nMATCH (p:Person) SET p.firstName = 'Lost'"));
    assertContains(err.toString(), "had no :commit");
    assertEquals(
        List.of(), session.db().execute("MATCH (p:Person {firstName: 'Lost'}) RETURN p").rows());
  }

  @Test
  void aScriptThatFailsFastCommitsNoHalfOfATransaction() throws IOException {
    session.settings().setWrites(true);
    assertFalse(
        session.runScript(
            new ByteArrayInputStream(
                ":begin\nCREATE (:Half);\nRETURN 1 / 0;\n:commit".getBytes(UTF_8)),
            true));
    assertEquals(List.of(), session.db().execute("MATCH (h:Half) RETURN h").rows());
  }

  @Test
  void aTransactionGivesNoRightToWrite() throws IOException {
    assertFalse(run(":begin\nCREATE (:Film);\n:commit"));
    assertContains(err.toString(), "line 2", "with no changes");
  }

  private void assertCompletes(String line, String... expected) {
    int start = Completion.wordStart(line, line.length());
    assertEquals(
        List.of(expected),
        new Completion(session)
            .candidates(line, start).stream()
                .filter(word -> word.startsWith(line.substring(start)))
                .sorted()
                .toList(),
        line);
  }

  private boolean run(String script) throws IOException {
    return session.runScript(new ByteArrayInputStream(script.getBytes(UTF_8)), false);
  }

  @Test
  void completionOffersTheNamesOfAnyGraph() {
    AnyGraph graph = new AnyGraph();
    ElementId film = graph.node(Map.of("first shown", 1L), "Film", "a\u001B[2J");
    graph.link(film, "REMAKES", film, Map.of());
    try (Kith db = graph.build()) {
      Session general = new Session(db, session.settings(), session.printer());
      Completion completion = new Completion(general);
      assertEquals(List.of("Film"), completion.candidates("MATCH (f:", 9));
      assertEquals(List.of("REMAKES"), completion.candidates("MATCH ()-[:", 11));
      assertEquals(List.of("`first shown`"), completion.candidates("MATCH (f:Film) RETURN f.", 24));
      assertFalse(completion.candidates(":", 0).contains(":query"));
      assertContains(general.banner(), "2 labels and 1 relationship type");
    }
  }
}
