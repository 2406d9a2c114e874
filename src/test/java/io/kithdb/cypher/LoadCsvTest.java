package io.kithdb.cypher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.QueryAbortedException;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoadCsvTest {
  @TempDir Path home;
  private Path folder;
  private Kith db;

  @BeforeEach
  void open() throws IOException {
    folder = Files.createDirectories(home.resolve("import/sub")).getParent();
    Files.writeString(home.resolve("secret.csv"), "secret\n");
    Files.writeString(folder.resolve("sub/a b+.csv"), "inside\n");
    db = Kith.builder().threads(2).withoutSchema().loadCsvFolder(folder).empty();
  }

  @AfterEach
  void close() {
    db.close();
  }

  private String rows(String content, String text) throws IOException {
    Files.writeString(folder.resolve("f.csv"), content);
    return db.execute(text).rows().toString();
  }

  private String problem(String text, Object url) {
    return assertThrows(CypherException.class, () -> db.execute(text, Map.of("url", url)))
        .getMessage();
  }

  @Test
  void recordsAreReadAsNeo4jReadsThem() throws IOException {
    String file =
        "\uFEFFa,b,c\r\n1,,\"\"\n\n,,\n  \n5,6,7,8\n\"x\ny\", \"q\" ,z\"z\n\"p\\\"q\",\"r\"\"s\",v\\w";
    assertEquals(
        "[[1, [a, b, c]], [2, [1, null, ]], [3, [null, null, null]], [4, [  ]], [5, [5, 6, 7, 8]], [6, [x\ny,  \"q\" , z\"z]], [7, [p\"q, r\"s, v\\w]]]",
        rows(file, "LOAD CSV FROM 'file:///f.csv' AS r RETURN linenumber(), r"));
    assertEquals(
        "[[2, {a=1, b=null, c=}], [3, {a=null, b=null, c=null}], [4, {a=  , b=null, c=null}], [5, {a=5, b=6, c=7}]]",
        rows(file, "LOAD CSV WITH HEADERS FROM 'f.csv' AS r RETURN linenumber(), r LIMIT 4"));
    assertEquals(
        "[[{a=3, =2}]]",
        rows(
            "a\t\ta\n1\t2\t3\n",
            "LOAD CSV WITH HEADERS FROM 'f.csv' AS r FIELDTERMINATOR '\\t' RETURN *"));
    assertEquals(
        "[[[#, NULL, \\N]]]",
        rows("#;NULL;\\N", "LOAD CSV FROM 'f.csv' AS r FIELDTERMINATOR ';' RETURN *"));
    assertEquals("[[0]]", rows("", "LOAD CSV WITH HEADERS FROM 'f.csv' AS r RETURN count(*)"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
    WITH r[0] AS v ORDER BY v DESC RETURN v, linenumber() ~ [[y, 2], [x, 1], [x, 3]]
    WITH DISTINCT r RETURN linenumber() ~ [[null], [null]]
    WITH count(*) AS n RETURN n, file() ~ [[3, null]]
    RETURN sum(linenumber()), min(file()) ENDS WITH 'f.csv' ~ [[6, true]]
    CALL (r) { RETURN linenumber() AS n } RETURN * ORDER BY linenumber() DESC LIMIT 1 ~ [[3, [x]]]
    CALL { WITH * RETURN count(*) + 0 AS n } RETURN max(COUNT { UNWIND range(1, linenumber()) AS i }) ~ [[3]]
    LOAD CSV FROM 'f.csv' AS s WITH * WHERE r = s RETURN collect(linenumber()) ~ [[[1, 3, 2, 1, 3]]]
    """)
  void thePlaceInTheFileLastsUntilRowsAreGrouped(String rest, String expected) throws IOException {
    assertEquals(expected, rows("x\ny\nx\n", "LOAD CSV FROM 'f.csv' AS r " + rest));
  }

  @Test
  void aCompressedFileThatIsLargerThanTheBudgetStreams() throws IOException {
    try (Writer out =
        new OutputStreamWriter(
            new GZIPOutputStream(Files.newOutputStream(folder.resolve("f.csv.gz"))),
            StandardCharsets.UTF_8)) {
      for (int i = 0; i < 10_000; i++) {
        out.write(i + ",\"two\nlines " + "x".repeat(300) + "\"\n");
      }
    }
    Cypher sum =
        Cypher.prepare(
            "LOAD CSV FROM 'f.csv.gz' AS r RETURN sum(toInteger(r[0])), max(linenumber())");
    assertEquals(
        "[[49995000, 10000]]", db.execute(sum.withMemoryBudget(2 << 20)).rows().toString());
    assertThrows(
        QueryAbortedException.class,
        () ->
            db.execute(
                Cypher.prepare("LOAD CSV FROM 'f.csv.gz' AS r RETURN collect(r)")
                    .withMemoryBudget(2 << 20)));
  }

  @Test
  void aFaultNamesItsFileAndLine() throws IOException {
    Files.writeString(folder.resolve("f.csv"), "a\n\"b\nc\"\n\"d\"e\n");
    String all = "LOAD CSV FROM $url AS r RETURN r";
    assertTrue(
        problem(all, "f.csv")
            .contains(
                "f.csv, line 4, column 1: found text after a closing quote, expected a separator. (line 1"));
    Files.write(folder.resolve("f.csv"), new byte[] {'a', 'b', '\n', 'c', ',', (byte) 0xE9, '\n'});
    assertTrue(problem(all, "f.csv").contains("f.csv, line 2, column 2"));
    assertTrue(
        problem(all, 7).contains("'url' of LOAD CSV must be STRING NOT NULL, but is an integer"));
    assertTrue(
        problem("LOAD CSV FROM $url AS r FIELDTERMINATOR ';;' RETURN r", "f.csv")
            .contains("one ASCII character"));
    assertTrue(
        problem("WITH 1 AS r LOAD CSV FROM $url AS r RETURN r", "f.csv")
            .contains("already defined"));
  }

  @Test
  void everySpellingOfAFileInsideIsRead() {
    for (String url :
        List.of(
            "sub/a b+.csv",
            "./sub/../sub/a b+.csv",
            "file:///sub/a%20b+.csv",
            "FILE:/sub/a b%2B.csv",
            "file:sub/a b+.csv",
            folder.resolve("sub/a b+.csv").toString())) {
      assertEquals(
          "[[[inside]]]",
          db.execute("LOAD CSV FROM $url AS r RETURN r", Map.of("url", url)).rows().toString(),
          url);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
    ../secret.csv ~ leads out
    ../absent.csv ~ leads out
    ../import/sub/a b+.csv ~ leads out
    sub/../../secret.csv ~ leads out
    file:///../secret.csv ~ leads out
    file:///%2e%2e%2fsecret.csv ~ leads out
    file:///%2FHOME/secret.csv ~ under
    HOME/secret.csv ~ leads out
    HOME/import/../secret.csv ~ leads out
    file:///%252e%252e/secret.csv ~ no such file
    file://sub/a.csv ~ three slashes
    https://files.invalid/a.csv ~ fetches no URL
    jar:file:///a.jar!/a.csv ~ fetches no URL
    file:///a%00.csv ~ not a valid path
    file:///a%2 ~ not a valid path
    sub ~ it is not a file
    """)
  void nothingOutsideIsRead(String url, String expected) {
    String problem =
        problem("LOAD CSV FROM $url AS r RETURN r", url.replace("HOME", home.toString()));
    assertTrue(problem.contains(expected), problem);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkIsFollowedOnlyWithinTheFolder() throws IOException {
    Files.createSymbolicLink(folder.resolve("in.csv"), folder.resolve("sub/a b+.csv"));
    Files.createSymbolicLink(folder.resolve("out.csv"), home.resolve("secret.csv"));
    Files.createSymbolicLink(folder.resolve("gone.csv"), home.resolve("absent.csv"));
    Files.createSymbolicLink(folder.resolve("up"), home);
    assertEquals(
        "[[[inside]]]", db.execute("LOAD CSV FROM 'in.csv' AS r RETURN r").rows().toString());
    for (String url : List.of("out.csv", "gone.csv", "up/secret.csv", "up/absent.csv")) {
      assertTrue(problem("LOAD CSV FROM $url AS r RETURN r", url).contains("leads out"), url);
    }
  }

  @Test
  void withoutAFolderNothingIsRead() {
    try (Kith closed = Kith.builder().threads(1).withoutSchema().empty()) {
      assertTrue(
          assertThrows(
                  CypherException.class,
                  () -> closed.execute("LOAD CSV FROM 'pom.xml' AS r RETURN r"))
              .getMessage()
              .contains("KithBuilder.loadCsvFolder"));
    }
    assertThrows(
        IllegalArgumentException.class, () -> Kith.builder().loadCsvFolder(home.resolve("absent")));
  }

  @Test
  void rowsAreWrittenWithTheirPlaces() throws IOException {
    String load = "LOAD CSV WITH HEADERS FROM 'f.csv' AS r ";
    String file = "from,to\na,b\nb,c\na,b\n";
    assertEquals(
        "[[2], [3], [4]]",
        rows(
            file,
            load
                + "MERGE (a:P {k: r.from}) ON CREATE SET a.line = linenumber() MERGE (b:P {k: r.to}) MERGE (a)-[:R]->(b) WITH a RETURN linenumber()"));
    assertEquals(
        "[]",
        rows(
            file,
            load
                + "CALL (r) { MATCH (a:P {k: r.from}) CREATE (a)-[:IN]->(:Line {n: linenumber()}) } IN TRANSACTIONS OF 2 ROWS"));
    assertEquals(
        "[[a, 2, 2], [b, 3, 3], [a, 2, 4]]",
        db.execute("MATCH (a)-[:IN]->(l) RETURN a.k, a.line, l.n ORDER BY l.n").rows().toString());
    assertThrows(
        CypherException.class,
        () -> rows("x\n".repeat(5000) + "\"open", load + "CREATE (:Partial)"));
    assertEquals("[[0]]", db.execute("MATCH (n:Partial) RETURN count(*)").rows().toString());
  }

  @Test
  void aFileThatIsLargerThanTheBudgetIsWrittenInTransactions() throws IOException {
    Files.writeString(folder.resolve("f.csv"), ("x".repeat(300) + "\n").repeat(10_000));
    db.execute(
        Cypher.prepare(
                "LOAD CSV FROM 'f.csv' AS r CALL (r) { CREATE (:P {n: size(r[0])}) } IN TRANSACTIONS")
            .withMemoryBudget(3 << 20));
    assertEquals("[[10000]]", db.execute("MATCH (n:P {n: 300}) RETURN count(*)").rows().toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RETURN count(n)",
        "SET n.seen = true",
        "CALL (n) { SET n.seen = true } IN TRANSACTIONS"
      })
  void aMatchOnAFieldDoesNotScanForEachRecord(String rest) throws IOException {
    db.execute("CREATE INDEX FOR (n:P) ON (n.k)");
    db.execute("UNWIND range(1, 500) AS k CREATE (:P {k: k})");
    Files.writeString(folder.resolve("f.csv"), "k\n" + "7\n".repeat(100));
    Cypher text =
        Cypher.prepare(
            "PROFILE LOAD CSV WITH HEADERS FROM 'f.csv' AS r MATCH (n:P {k: toInteger(r.k)}) "
                + rest);
    for (CypherResult result : List.of(db.execute(text), db.execute(text.forEach(row -> {})))) {
      long most = result.plan().stream().mapToLong(CypherResult.Step::rows).max().orElseThrow();
      assertTrue(most <= 500, result.plan()::toString);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MERGE (:N {id: r.id})",
        "CALL (r) { CREATE (n) SET n.x = 1 / size(coalesce(r.id, '')) } IN TRANSACTIONS"
      })
  void aWriteThatFailsNamesItsRecord(String write) throws IOException {
    Files.writeString(folder.resolve("gap.csv"), "id,x\n1,a\n,b\n");
    CypherException e =
        assertThrows(
            CypherException.class,
            () -> db.execute("LOAD CSV WITH HEADERS FROM 'gap.csv' AS r " + write));
    assertEquals("this happened for record 3 of the file", e.getSuppressed()[0].getMessage());
  }
}
