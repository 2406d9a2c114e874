package io.kithdb.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a newcomer's files and mistakes are answered with. */
class ImportAdviceTest {
  @TempDir Path temp;
  private Path db;

  @ParameterizedTest
  @ValueSource(strings = {",name", "\"\",\"name\""})
  void aHeaderMayLackItsFirstHeading(String header) throws IOException {
    assertHas(
        imported("--nodes", "N=" + file("n.csv", header + "\n0,a\n1,c\n")),
        "column 1 has no heading");
    assertEquals("[a, c]", values("n.name"));
  }

  @Test
  void aNamedNullMarkerIsTheOnlyOne() throws IOException {
    String nodes = "N=" + file("n.csv", "a,b\n1,1\nNA,X\n");
    imported("--nodes", nodes);
    assertEquals("[[1, false], [null, false]]", values("[n.a, n.b IS NULL]"));
    imported("--null", "", "--nodes", nodes);
    assertEquals("[[1, false], [NA, false]]", values("[n.a, n.b IS NULL]"));
    imported("--null", "X", "--nodes", nodes);
    assertEquals("[[1, 2], [NA, null]]", values("[n.a, n.b + 1]"));
  }

  @Test
  void partitionFoldersGiveProperties() throws IOException {
    file("x=1/t/year=2020/city=A%2FB+/p.csv", "id\n1\n");
    file("x=1/t/year=2021/city=__HIVE_DEFAULT_PARTITION__/id=9/p.csv", "id\n2\n");
    imported("--nodes", "N=" + temp.resolve("x=1/t"));
    assertEquals(
        "[[1, 2021, A/B+, null], [2, 2022, null, null]]",
        values("[n.id, n.year + 1, n.city, n.x]"));
  }

  @Test
  void anEndWithAMisspeltLabelGetsAWarning() throws IOException {
    Path staff = file("n.csv", "id,boss\n1,2\n2,2\n");
    assertHas(
        imported(
            "--nodes",
            "Person=" + staff,
            "--relationships",
            "R=" + staff,
            "--from",
            "id:Person",
            "--to",
            "boss:Persn"),
        "a node is made for each key in column 2; did you mean 'Person'?");
  }

  @Test
  void filesInTheWrongFormatOrPlaceAreNamedAsSuch() throws IOException {
    Path fresh = temp.resolve("db");
    assertHas(
        Invocation.kith("import", fresh, "--nodes", file("n.jsonl", "{}\n")).err(),
        ".jsonl files is not read; expected CSV");
    assertHas(
        Invocation.kith("cypher", file("g.graphml", "<graphml/>"), "RETURN 1").err(),
        ".graphml files is not read");
    assertHas(Invocation.kith("import", fresh, file("n.csv", "id\n")).err(), "write --nodes or");
    assertHas(Invocation.kith("import", temp.resolve("n.csv"), fresh).err(), "write --nodes or");
  }

  @Test
  void rulesAndComparisonsGetHints() throws IOException {
    imported("--nodes", "Person=" + file("n.csv", "id,signup\n1,2021-03-02\n2,\n"));
    Invocation index =
        Invocation.kith("cypher", db, "--write", "CREATE INDEX FOR (p:Persn) ON (p.signp)");
    assertEquals(0, index.code());
    assertHas(index.err(), "did you mean 'Person'?");
    assertHas(index.err(), "did you mean 'signup'?");
    assertHas(
        Invocation.kith(
                    "cypher",
                    db,
                    "--write",
                    "CREATE CONSTRAINT c FOR (p:Person) REQUIRE p.signup IS NOT NULL")
                .err()
                .strip()
            + "$",
        "constraint c: a node with the label Person (elementId 'n1') lacks the property signup$");
    assertEquals("[n0, n1]", values("elementId(n)"));
    assertHas(
        Invocation.kith("cypher", db, "MATCH (p) WHERE p.signup >= $s RETURN p", "s=2021-03-01")
            .err(),
        "write date($s)");
    assertHas(
        Invocation.output(
            "cypher", db, "MATCH (p) WHERE p.signup >= date($s) RETURN p.signup", "s=2021-03-01"),
        "2021-03-02");
  }

  /** Makes a new database, and returns the warnings. */
  private String imported(String... options) throws IOException {
    db = Files.createTempDirectory(temp, "db");
    Invocation run =
        Invocation.kith(
            Stream.concat(Stream.of("import", db.toString()), Stream.of(options)).toArray());
    assertEquals(0, run.code(), run.err());
    return run.err();
  }

  private String values(String expression) {
    try (Kith graph = Kith.builder().threads(1).load(db)) {
      return graph.execute("MATCH (n) RETURN " + expression + " AS v ORDER BY v").rows().stream()
          .map(row -> row.get(0))
          .toList()
          .toString();
    }
  }

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(temp.resolve(name).getParent());
    return Files.writeString(temp.resolve(name), text);
  }

  private static void assertHas(String text, String part) {
    assertTrue(text.contains(part), text);
  }
}
