package io.kithdb.cli;

import static io.kithdb.cli.Invocation.kith;
import static io.kithdb.cli.Invocation.output;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.kithdb.Kith;
import io.kithdb.persist.disk.Disk;
import io.kithdb.schema.ElementId;
import io.kithdb.snb.files.export.SnbWriter;
import io.kithdb.testing.AnyGraph;
import io.kithdb.testing.Sample;
import io.kithdb.update.AddFriendship;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnyGraphCommandTest {
  private static final String INDEX = "CREATE INDEX titles FOR (f:Film) ON (f.title)";
  @TempDir Path folder;
  private Path db;

  @BeforeEach
  void create() {
    db = folder.resolve("db");
    output("create", db);
    AnyGraph graph = new AnyGraph();
    ElementId film = graph.node(Map.of("title", "Up"), "Film", "Old one");
    graph.link(graph.node(Map.of()), "IS IN", graph.node(Map.of()), Map.of());
    graph.link(film, "HAS", graph.node(Map.of("id", "x"), "Text"), Map.of("n", 1L));
    graph.into(Kith.open(db)).close();
  }

  @Test
  void importGivesEachFileTheOptionsAfterIt() throws IOException {
    Path users = Files.writeString(folder.resolve("users.csv"), "id,name\n1,Ada\n2,Bo\n");
    Path follows = Files.writeString(folder.resolve("follows.csv"), "whom,who\nAda,Bo\n");
    Path club = folder.resolve("club");
    assertFails("--key", "import", club, "--relationships", follows, "--key", "name");
    output(
        "import",
        club,
        "--nodes",
        "User=" + users,
        "--key",
        "name",
        "--relationships",
        "FOLLOWS=" + follows,
        "--from",
        "who:User",
        "--to",
        "whom");
    assertEquals(
        List.of("(:User {id: 2})-[:FOLLOWS]->(:User {id: 1})"),
        cells(club, "MATCH p = ()-->() RETURN p"));
  }

  @Test
  void extraColumnsCanBeAskedForWithoutAnImport() throws IOException {
    Path data = Sample.copy(Sample.folder(), folder.resolve("data"));
    Path tags =
        Sample.files(data).stream()
            .filter(path -> path.getParent().endsWith("Tag"))
            .findFirst()
            .orElseThrow();
    Files.write(
        tags,
        Files.readAllLines(tags).stream()
            .map(line -> line + (line.startsWith("id") ? "|rank" : "|7"))
            .toList());
    String text = "MATCH (t:Tag) RETURN max(t.rank) AS n";
    assertFails("unknown property 'rank'", "cypher", data, text);
    assertEquals("n\n7\n", output("cypher", data, text, "--keep-extra-columns", "--format=csv"));
    Path export = folder.resolve("export");
    try (Kith db = Kith.builder().keepExtraColumns(true).load(data)) {
      db.export(export);
    }
    assertEquals(
        "n\n7\n", output("cypher", export.resolve("initial_snapshot"), text, "--format=csv"));
  }

  @Test
  void createMakesADatabaseOnce() {
    assertFails("is a database already", "create", db);
    output("create", folder.resolve("snb"), "--snb");
    assertEquals(
        "", output("query", folder.resolve("snb"), "is-3", "personId=1", "--format=jsonl"));
    assertFails("Film", "cypher", folder.resolve("snb"), "MATCH (f:Film) RETURN f");
    output("cypher", folder.resolve("snb"), INDEX, "--write");
    assertEquals(
        "n\n0\n",
        output(
            "cypher",
            folder.resolve("snb"),
            "MATCH (f:Film) RETURN count(f) AS n",
            "--format=csv"));
  }

  @Test
  void onlyWriteChangesADatabase() {
    assertFails("--write", "cypher", db, INDEX);
    assertFalse(shell(":schema").out().contains("titles"));
    assertFails("--write needs a database", "cypher", folder.resolve("none"), INDEX, "--write");
    assertFalse(Files.exists(folder.resolve("none")));
    assertFails("no columns", "cypher", db, INDEX, "--write", "--output", folder.resolve("x.csv"));
    Invocation made = kith("cypher", db, INDEX, "--write", "--format=json");
    assertEquals("", made.out());
    assertTrue(made.err().contains("Done in"), made.err());
    assertTrue(shell(":schema").out().contains("INDEX titles FOR (x:Film) ON (x.title)"));
    assertEquals(0, shell("DROP INDEX titles;", "--write").code());
    assertFalse(shell(":schema").out().contains("titles"));
  }

  @Test
  void elementsPrintWithoutIdsAndWithAnyLabels() {
    assertEquals(
        List.of("(:Film:`Old one` {title: 'Up'})-[:HAS]->(:Text {id: 'x'})"),
        cells("MATCH p = (:Film)-->() RETURN p"));
    assertEquals(List.of("()-[:`IS IN`]->()"), cells("MATCH p = ()-[:`IS IN`]->() RETURN p"));
    assertEquals(List.of("()<-[:`IS IN`]-()"), cells("MATCH p = ()<-[:`IS IN`]-() RETURN p"));
    assertTrue(
        output("cypher", db, "MATCH ()-[r:HAS]->() RETURN r", "--format=jsonl")
            .contains(
                "\"start\":{\"labels\":[\"Film\",\"Old one\"],\"properties\":{\"title\":\"Up\"}}"));
    Invocation unknown =
        kith("cypher", db, "MATCH (f:Flim) WHERE f.at < $at RETURN f", "at=2020-01-01");
    assertEquals(0, unknown.code(), unknown.err());
    assertTrue(unknown.err().contains("Flim"), unknown.err());
  }

  @Test
  void valuesOfEveryTypeReachEveryOutput() throws IOException {
    Path any = folder.resolve("any");
    try (Kith random = AnyGraph.random(1)) {
      random.save(any);
    }
    String text = "MATCH p = (a)-[r]->() UNWIND keys(a) AS key RETURN p, a, r, a[key] AS value";
    for (String line : output("cypher", any, text, "--format=jsonl").split("\n")) {
      assertEquals(4, new ObjectMapper().readTree(line).size());
    }
    assertEquals(
        output("cypher", any, text, "--format=jsonl").lines().count(), cells(any, text).size());
    for (String name : List.of("x.csv", "x.json", "x.parquet")) {
      output("cypher", any, text, "--output", folder.resolve(name));
      assertTrue(Files.size(folder.resolve(name)) > 1000);
    }
  }

  @Test
  void theShellFitsTheGraph() {
    Invocation run = shell(":format csv\n:schema\n:help\nbi-2 date=2012-01-01");
    assertTrue(
        run.out()
            .startsWith(
                "pattern,properties\n(:Film),title\n(:Text),id\n(:`Old one`),title\n(),\n(:Film)-[:HAS]->(:Text),n\n()-[:`IS IN`]->(),\n"),
        run.out());
    assertFalse(run.out().contains(":queries"));
    assertTrue(run.err().contains("bi-2 needs SNB's schema"), run.err());
  }

  @Test
  void commandsForSnbAreRefusedByName() throws IOException {
    assertFails("is-3 needs SNB's schema", "query", db, "is-3", "personId=1");
    assertFails("parameters needs SNB's schema", "parameters", db, folder.resolve("drawn"));
    try (SnbWriter batch = new SnbWriter(Disk.local(), folder.resolve("snb"), LocalDate.EPOCH)) {
      batch.insert(new AddFriendship(1, 2, Instant.EPOCH));
    }
    assertFails(
        "update streams need SNB's schema", "stats", db, "--updates", folder.resolve("snb"));
  }

  @Test
  void statsRecoverAndExportTakeAnyGraph() {
    output("recover", db, folder.resolve("kept"));
    String stats = output("stats", folder.resolve("kept"));
    assertTrue(stats.matches("(?s).*\nFilm +1 .*\nText +1 .*\\[HAS] +1 .*"), stats);
    Map.of(
            "csv",
            "nodes-0001-Film.csv",
            "neo4j",
            "nodes-0001-Film.csv",
            "parquet",
            "nodes-0001-Film.parquet",
            "parquet-graph",
            "nodes-0001-Film.parquet",
            "graphml",
            "graph.graphml")
        .forEach(
            (format, file) -> {
              output("export", db, folder.resolve(format), "--format", format);
              assertTrue(Files.exists(folder.resolve(format).resolve(file)), format);
            });
  }

  private List<String> cells(String text) {
    return cells(db, text);
  }

  private static List<String> cells(Path data, String text) {
    return output("cypher", data, text).lines().skip(2).toList();
  }

  private Invocation shell(String script, String... options) {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(script.getBytes(UTF_8)));
    try {
      return kith(Stream.concat(Stream.of("shell", db), Stream.of(options)).toArray());
    } finally {
      System.setIn(before);
    }
  }

  private static void assertFails(String message, Object... arguments) {
    Invocation run = kith(arguments);
    assertNotEquals(0, run.code());
    assertTrue(run.err().contains(message), run.err());
  }
}
