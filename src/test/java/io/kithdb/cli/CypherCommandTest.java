package io.kithdb.cli;

import static io.kithdb.cli.Invocation.kith;
import static io.kithdb.cli.Invocation.output;
import static io.kithdb.testing.Failures.assertContains;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.kithdb.format.parquet.ColumnType;
import io.kithdb.format.parquet.ParquetFile;
import io.kithdb.format.parquet.RowBlock;
import io.kithdb.testing.Network;
import io.kithdb.testing.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CypherCommandTest {
  @TempDir static Path folder;
  private static Path db;

  @BeforeAll
  static void save() {
    db = folder.resolve("db");
    try (Network net = new Network()) {
      net.person(1, Network.DELHI).named("=A1\n" + (char) 27, "O'Neil");
      net.persons(Network.LIMA, 2);
      net.friends(1, 2, "2011-01-01");
      net.db().save(db);
    }
  }

  @Test
  void everyKindOfValueIsPrintedInEveryFormat() throws IOException {
    String text =
        "MATCH p = (:Person {id: 2})-[k:KNOWS]-(a) RETURN a.firstName AS s, null AS n, -1e7,"
            + " {`a b`: [a.lastName, 0.0 / 0.0]} AS m, k, length(p) AS l";
    assertEquals(
        """
        s            n           -1e7  m                          k                                                       l
        -----------  ----  -----------  -------------------------  ------------------------------------------------------  -
        =A1\\n\\u001b  null  -10000000.0  {`a b`: ['O\\'Neil', NaN]}  [:KNOWS {creationDate: 2011-01-01T00:00:00.000+00:00}]  1
        """
            .replaceAll(" +", " "),
        output("cypher", db, text).replaceAll(" +", " "));
    assertContains(
        output("cypher", db, text, "--format=csv"),
        "s,n,'-1e7,m,k,l\n\"'=A1\n"
            + (char) 27
            + "\",,-10000000.0,\"{\"\"a b\"\":[\"\"O'Neil\"\",");
    ObjectMapper json = new ObjectMapper();
    assertEquals(
        json.readTree(
            """
            {"type": "KNOWS", "properties": {"creationDate": "2011-01-01T00:00:00.000+00:00"},
             "start": {"labels": ["Person"], "properties": {"id": 1}},
             "end": {"labels": ["Person"], "properties": {"id": 2}}}"""),
        json.readTree(output("cypher", db, text, "--format=json")).get(0).get("k"));
    assertContains(
        output("cypher", db, text.replace("length(p)", "p")),
        "(:Person {id: 2})<-[:KNOWS]-(:Person {id: 1})");
    assertEquals("x\n\"\"\n", output("cypher", db, "RETURN null AS x", "--format=csv"));
  }

  @Test
  void aParameterGetsItsTypeFromItsSpelling() {
    assertValue("[12]", "v=12");
    assertValue("['007']", "v=007");
    assertValue("['12']", "v:STRING=12");
    assertValue("['1) RETURN (2']", "v=1) RETURN (2");
    assertValue("[['en', 'zh']]", "v=['en','zh']");
    assertValue("[['en', 'zh']]", "v:STRING[]=en;zh");
    assertValue("[2012-06-01T00:00:00.000+00:00]", "v=2012-06-01");
    assertValue("[2012-06-01]", "v:DATE=2012-06-01");
    assertValue("[12:00:00]", "v=localtime('12:00')");
    assertContains(
        output(
            "cypher",
            db,
            "RETURN [$a.hour, valueType($b)]",
            "a=datetime('2012-06-01T12:00[Asia/Tokyo]')",
            "b=localdatetime('2012')"),
        "[12, 'LOCAL DATETIME");
    assertContains(
        output("cypher", db, "RETURN [$v]", "v=1970-01-02", "--conventions=interactive"),
        "[86400000]");
    assertContains(kith("cypher", db, "RETURN $v", "v=[draft").err(), "write v:STRING=VALUE");
  }

  @Test
  void aTextMayComeFromAFile() throws IOException {
    Path file =
        Files.writeString(folder.resolve("q.cypher"), "// Sum\r\nRETURN $a + $b AS ż;\r\n", UTF_16);
    assertEquals("ż\n3\n", output("cypher", db, "a=1", "--file", file, "b=2", "--format=csv"));
    assertContains(kith("cypher", db, file).err(), "write --file");
  }

  @Test
  void mistakesAreFoundBeforeTheDataIsRead() {
    Path none = folder.resolve("none");
    Invocation misspelt = kith("cypher", none, "MATCH (p)\nWHERE p:Persn RETURN p");
    assertEquals(1, misspelt.code());
    assertContains(
        misspelt.err().replace("\r", ""),
        "Person",
        "line 2, column 9",
        "\nWHERE p:Persn RETURN p\n        ^\n");
    Invocation unbound = kith("cypher", none, "RETURN $id", "di=1");
    assertEquals(2, unbound.code());
    assertContains(unbound.err(), "no parameter $di", "add id=VALUE");
    assertContains(kith("cypher", none).err(), "--file");
    assertContains(kith("cypher", none, "RETURN 1", "--memory=lots").err(), "such as 500m");
  }

  @Test
  void nodesAndPathsFitAWidthAndLoseNothing() {
    for (String columns : List.of("p", "a, b", "a, b, p, k, a.id")) {
      String text = "MATCH p = (a:Person {id: 1})-[k:KNOWS]-(b)-->(:City) RETURN " + columns;
      String narrow = output("cypher", db, text, "--width=80");
      assertTrue(narrow.lines().allMatch(line -> line.length() <= 80), narrow);
      assertEquals(letters(output("cypher", db, text)), letters(narrow));
    }
  }

  @Test
  void aWideCharacterTakesTwoColumns() {
    assertEquals(
        "a       b\n------  -\n日本語  1\n", output("cypher", db, "RETURN '日本語' AS a, 1 AS b"));
    assertEquals(
        List.of("日".repeat(10), "日日"),
        output("cypher", db, "RETURN $v AS a", "v=" + "日".repeat(12), "--width=20")
            .lines()
            .skip(2)
            .toList());
  }

  @Test
  void rowsGoToAFileOfTheFormatThatItsNameSays(@TempDir Path out) throws IOException {
    String text = "UNWIND [1, 2] AS n RETURN n, datetime('2012-07-01T12:00[Europe/Paris]') AS t";
    String at = "2012-07-01T12:00:00.000+02:00";
    for (String name : List.of("r.csv", "r.jsonl")) {
      assertEquals("", output("cypher", db, text, "--output", out.resolve(name)));
    }
    assertEquals(List.of("n,t", "1," + at, "2," + at), Files.readAllLines(out.resolve("r.csv")));
    assertEquals(
        List.of("{\"n\":1,\"t\":\"" + at + "\"}", "{\"n\":2,\"t\":\"" + at + "\"}"),
        Files.readAllLines(out.resolve("r.jsonl")));
    assertContains(kith("cypher", db, text, "--output", out.resolve("r.csv")).err(), "exists");
    assertContains(kith("cypher", db, text, "--output", out.resolve("r.xls")).err(), ".parquet");
    assertContains(
        kith("cypher", db, text, "--output", out.resolve("s.csv"), "--format=json").err(),
        "another format");
  }

  @Test
  void aParquetFileHasTheTypesOfTheValues(@TempDir Path out) throws IOException {
    String text =
        """
        UNWIND [1, null, 3] AS n
        RETURN n, n / 2.0 AS half, date('1970-01-01') + duration('P1D') * n AS day, [n] AS list""";
    output("cypher", db, text, "--output", out.resolve("r.parquet"));
    try (ParquetFile file = new ParquetFile(out.resolve("r.parquet"), bytes -> {})) {
      assertEquals(List.of("n", "half", "day", "list"), file.names());
      assertEquals(
          List.of(ColumnType.LONG, ColumnType.DAY, ColumnType.TEXT),
          List.of(file.type(0), file.type(2), file.type(3)));
      RowBlock rows = file.next(new int[] {0, 2}, null);
      long[] values = new long[rows.size()];
      rows.numbers(0, values);
      assertArrayEquals(new long[] {1, RowBlock.NULL, 3}, values);
      rows.numbers(2, values);
      assertArrayEquals(new long[] {86_400_000, RowBlock.NULL, 3 * 86_400_000}, values);
    }
  }

  @Test
  void aQueryThatFailsLateLeavesNoFile(@TempDir Path out) throws IOException {
    String numbers = "UNWIND range(-99999, 0) AS n RETURN ";
    for (String name : List.of("r.csv", "r.json", "r.parquet")) {
      assertContains(
          kith("cypher", db, numbers + "1 / n", "--output", out.resolve(name)).err(), "zero");
    }
    assertContains(
        kith(
                "cypher",
                db,
                numbers + "CASE n WHEN 0 THEN 'a' ELSE n END AS x",
                "--output",
                out.resolve("r.parquet"))
            .err(),
        "row 100000, column x");
    try (Stream<Path> files = Files.list(out)) {
      assertEquals(List.of(), files.toList());
    }
  }

  @Test
  void limitsStopAQuery() {
    String text = "UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN ";
    assertContains(
        kith("cypher", db, text + "max(a % b)", "--timeout=0.02").err(), "timeout of 20 ms");
    assertContains(kith("cypher", db, text + "a ORDER BY b", "--memory=1m").err(), "memory budget");
  }

  @Test
  void aPlanDoesNotSpoilRowsThatAProgramReads() {
    Invocation profile =
        kith("cypher", db, "PROFILE MATCH (p:Person) RETURN count(*) AS n", "--format=csv");
    assertEquals("n\n2\n", profile.out());
    assertContains(profile.err(), "estimated rows", " ms ");
    String explain = output("cypher", db, "EXPLAIN MATCH (p:Person) RETURN p");
    assertContains(explain, "estimated rows", "Person");
    assertFalse(explain.contains("O'Neil"), explain);
  }

  private static void assertValue(String expected, String assignment) {
    assertEquals(expected, output("cypher", db, "RETURN [$v]", assignment).lines().toList().get(2));
  }

  /** The letters of a table, in no order. */
  private static List<Integer> letters(String table) {
    return table.chars().filter(Character::isLetter).sorted().boxed().toList();
  }

  @Test
  void loadCsvReadsUnderTheWorkingFolderAlone() {
    assertContains(
        output("cypher", Sample.folder(), "LOAD CSV FROM 'file:///.gitignore' AS r RETURN r"),
        "target");
    assertContains(
        kith("cypher", Sample.folder(), "LOAD CSV FROM '../absent.csv' AS r RETURN r").err(),
        "leads out");
  }
}
