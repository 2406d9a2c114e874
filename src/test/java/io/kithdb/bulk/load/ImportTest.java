package io.kithdb.bulk.load;

import static io.kithdb.testing.Failures.assertFails;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.GraphFiles;
import io.kithdb.Kith;
import io.kithdb.KithBuilder;
import io.kithdb.LoadListener;
import io.kithdb.graph.DataException;
import io.kithdb.testing.Sample;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Imports of graphs that are not SNB's. */
class ImportTest {
  @TempDir Path temp;
  private final List<String> heard = new ArrayList<>();

  @Test
  void neo4jHeadingsGiveLabelsTypesAndLists() throws IOException {
    GraphFiles files =
        GraphFiles.none()
            .nodes(
                "Thing",
                file(
                    "people.csv",
"""
:ID(P),name,:LABEL,born:date,scores:int[],skip:IGNORE,tall:boolean,seen:datetime{timezone:Europe/Berlin},wait:duration
1,Ann,Person;Admin,1960-02-29,3;-1;3,x,TRUE,2020-06-01T12:00,P1DT2H
01,"",Person,,"",x,,2020-06-01T12:00:00.5Z,
"""))
            .nodes(file("films.csv", "code:ID(F),a:b:double\n1,-0.25\n"))
            .relationships(
                file(
                    "links.csv",
                    ":START_ID(P),:END_ID(F),:TYPE,n:long\n1,1,SAW,1\n1,1,SAW,2\n01,1,MADE,\n"))
            .relationships("LIKES", file("self.csv", ":START_ID(P),:END_ID(P)\n1,1\n"));
    assertEquals(
        List.of(
            "[[Admin, Person, Thing], Ann, 1960-02-29, [3, -1, 3], true, 2020-06-01T12:00:00+02:00[Europe/Berlin], P1DT2H, 6]",
            "[[Person, Thing], , null, [], null, 2020-06-01T12:00:00.5Z, null, 3]"),
        rows(
            files,
            "MATCH (p:Person) RETURN COLLECT { UNWIND labels(p) AS l RETURN l ORDER BY l }, p.name, p.born, p.scores, p.tall, toString(p.seen), p.wait, size(keys(p)) ORDER BY p.name DESC"));
    assertEquals(
        List.of(
            "[, MADE, null, [], 1, -0.25]",
            "[Ann, SAW, 1, [], 1, -0.25]",
            "[Ann, SAW, 2, [], 1, -0.25]"),
        rows(
            files,
            "MATCH (p)-[r]->(f {code: '1'}) RETURN p.name, type(r), r.n, labels(f), f.code, f.`a:b` ORDER BY p.name, r.n"));
    assertEquals(List.of("[Ann]"), rows(files, "MATCH (p)-[:LIKES]-(p) RETURN p.name"));
  }

  @Test
  void gremlinFilesAreFoundInAFolderByTheirHeadings() throws IOException {
    file(
        "b.csv",
        "~id,~label,size:Int,when:Date\nv1,town,7,2020-01-02\nv2,town;port,,2020-01-02T03:04:05Z\n");
    file("a.csv", "~id,~from,~to,~label,km:Double\ne1,v1,v2,road,1e3\n");
    assertEquals(
        List.of("[v1, 7, 2020-01-02, 1000.0, v2, 2020-01-02T03:04:05Z]"),
        rows(
            GraphFiles.in(temp),
            "MATCH (a:town)-[r:road]->(b:port) RETURN a.id, a.size, a.when, r.km, b.id, b.when"));
  }

  @Test
  void aTypeIsInferredFromTheWholeFile() throws IOException {
    StringBuilder text = new StringBuilder("Our items\nn;late;zip;price;sold;day;at;local;gaps\n");
    for (int i = 0; i < 20_000; i++) {
      text.append(i)
          .append(";5;10115;3;false;2020-01-02;2020-01-02 03:04:05+02:00;1969-12-31T23:59;NA\n");
    }
    text.append("-1;five;01067;2.5;TRUE;;2020-01-02T03:04:05Z;;4\n");
    GraphFiles files = GraphFiles.none().nodes(file("items.csv", text.toString()));
    assertEquals(
        List.of(
            "[STRING NOT NULL, STRING NOT NULL, FLOAT NOT NULL, BOOLEAN NOT NULL, DATE NOT NULL, ZONED DATETIME NOT NULL, LOCAL DATETIME NOT NULL, NULL]"),
        rows(
            files,
            "MATCH (i:items {n: 7}) RETURN valueType(i.late), valueType(i.zip), valueType(i.price), valueType(i.sold), valueType(i.day), valueType(i.at), valueType(i.local), valueType(i.gaps)"));
    assertEquals(List.of("[01067, 4]"), rows(files, "MATCH (i {n: -1}) RETURN i.zip, i.gaps"));
    assertTrue(heard.toString().contains("passed over the title"), heard.toString());
  }

  @Test
  void aColumnOfAFileOfNodesCanBeARelationship() throws IOException {
    Path posts =
        file("posts.csv", "Id,Owner,Tag,Body\n1,2.0,java,\"a\nb\"\n2,,sql,c\n3,1.0,java,d\n");
    GraphFiles files =
        GraphFiles.none()
            .nodes("User", file("users.csv", "name,uid\nAnn,1\nBob,2\n"))
            .key("uid")
            .nodes("Post", posts)
            .relationships("WROTE", posts)
            .from("Owner", "User")
            .to("Id", "Post")
            .relationships("ABOUT", posts)
            .from("Id", "Post")
            .to("Tag", "Tag");
    assertEquals(
        List.of("[Ann, 3, {}, java]", "[Bob, 1, {}, java]"),
        rows(
            files,
            "MATCH (u:User)-[w:WROTE]->(p)-[:ABOUT]->(t:Tag) RETURN u.name, p.Id, properties(w), t.id ORDER BY u.name"));
    assertFails(
        DataException.class,
        () -> rows(files.relationships("SAW", file("saw.csv", "from,to\n1,3\n")), "RETURN 1"),
        "saw.csv, line 2, column 1",
        "several labels",
        "--from from:");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# a graph\n# From\tTo\n1\t2\t0.5\n2\t3\t1\n1\t3\t2\n",
        "% header\n1 2 0.5\n2 3 1\n1 3 2\n",
        "weight,dst,src\r\n0.5,2,1\r\n1,3,2\r\n2,3,1",
        "1,2,0.5\n2,3,1\n1,3,2\n"
      })
  void anEdgeListMakesItsNodes(String text) throws IOException {
    assertEquals(
        List.of("[1, 2, 0.5]", "[1, 3, 2.0]", "[2, 3, 1.0]"),
        rows(
            GraphFiles.none().relationships(file("net.txt", text)),
            "MATCH (a)-[r:net]->(b) RETURN a.id, b.id, r.weight ORDER BY a.id, b.id"));
  }

  @Test
  void partsShareAHeaderAndMayBeCompressedOrInAnArchive() throws IOException {
    Path packed = temp.resolve("two.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write("b|2\n".getBytes(UTF_8));
    }
    Path archive = temp.resolve("edges.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(archive))) {
      out.putNextEntry(new ZipEntry("in/e.csv"));
      out.write(":START_ID,:END_ID\na,b\nb,c\n".getBytes(UTF_8));
    }
    GraphFiles files =
        GraphFiles.none()
            .nodes("N", file("head.csv", "k:ID|n:int\n"), file("one.csv", "a|1\n"), packed)
            .relationships("R", archive);
    assertFails(
        DataException.class,
        () -> rows(files, "RETURN 1"),
        "edges.zip",
        "e.csv, line 3, column 2",
        "found \"c\", expected the key of a node");
    assertEquals(
        List.of("[1, 2]"),
        rows(builder().lenient(true), files, "MATCH (a)-[:R]->(b) RETURN a.n, b.n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,3|line 4: found the key \"a\" a second time",
        ",3|line 4, column 1 (:ID): found nothing",
        "c,x|line 4, column 2 (n:int): found \"x\", expected an integer",
        "c|line 4, column 2 (n:int): the row is short",
        "c,1,2|found 3 fields"
      })
  void aBadRowIsRefusedWithItsLineOrCounted(String row, String problem) throws IOException {
    GraphFiles files =
        GraphFiles.none()
            .nodes(file("n.csv", ":ID,n:int\na,1\n\n" + row + "\nb,2\n"))
            .relationships("R", file("r.csv", ":START_ID,:END_ID\na,b\n"));
    assertFails(DataException.class, () -> rows(files, "RETURN 1"), "n.csv", problem);
    assertEquals(
        List.of("[2, 1, 2]"),
        rows(builder().lenient(true), files, "MATCH (a)-->(b) RETURN COUNT { () }, a.n, b.n"));
    assertEquals(List.of("n.csv 1"), heard);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ":ID,at:point|expected one of the types",
        ":ID,a,a:int|a second column for the property",
        ":ID,b:ID|only one such column",
        ":START_ID,:END_ID|--relationships"
      })
  void aBadHeaderIsRefused(String header, String problem) throws IOException {
    GraphFiles files = GraphFiles.none().nodes(file("n.csv", header + "\n"));
    assertFails(DataException.class, () -> rows(files, "RETURN 1"), "n.csv, line 1", problem);
  }

  @Test
  void tablesThatShareAPropertyKeepTheirOwnStrings() throws IOException {
    StringBuilder text = new StringBuilder(":ID,:LABEL,name\n");
    for (int i = 0; i < 60_000; i++) {
      text.append(i)
          .append(i % 1000 == 0 ? ",Few," : ",Many,")
          .append("the name of number ")
          .append(i)
          .append('\n');
    }
    try (Kith db = builder().load(GraphFiles.none().nodes(file("n.csv", text.toString())))) {
      db.save(temp.resolve("db"));
      for (Kith each : List.of(db, Kith.load(temp.resolve("db")))) {
        try (each) {
          assertEquals(
              "[[60000, 60, the name of number 9999]]",
              each.execute(
                      "MATCH (n) RETURN count(DISTINCT n.name), COUNT { (f:Few) WHERE f.name ENDS WITH '0' }, max(n.name)")
                  .rows()
                  .toString());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"duckdb-snappy", "duckdb-v2-zstd", "java-v1", "java-v2"})
  void parquetValuesKeepTheirTypes(String name) {
    GraphFiles files =
        GraphFiles.none().nodes("N", Path.of("src/test/resources/parquet", name + ".parquet"));
    assertEquals(
        List.of("[150, -30000000007, 1969-12-02, 1970-01-01T23:58:20.007, café number 1, 1.0]"),
        rows(
            files,
            "MATCH (n {small: 999}) RETURN COUNT { (:N) }, n.id, n.day, localdatetime.truncate('millisecond', n.time), n.text, toFloat(n.gaps)"));
    assertEquals(
        name.startsWith("java") ? List.of("[[1, 2]]") : List.of("[null]"),
        rows(files, "MATCH (n) RETURN DISTINCT n.nested"));
    assertEquals(name.startsWith("duckdb"), heard.toString().contains("is not read"));
  }

  @Test
  void aListOfArgumentsSettlesTheQuoting() throws IOException {
    file("n.csv", ":ID,text\n1,\"a\\\\b\"\n");
    file("import.args", "--nodes=n.csv\n");
    assertEquals(List.of("[a\\\\b]"), rows(GraphFiles.in(temp), "MATCH (n) RETURN n.text"));
    assertEquals(List.of(), heard);
  }

  @Test
  void aCellThatSpoilsTheTypeOfItsColumnIsNamed() throws IOException {
    GraphFiles files =
        GraphFiles.none().nodes("N", file("n.csv", "id,name\n1,7\n2,b\n3,c\nTotal,d\n"));
    assertEquals(List.of("[c]"), rows(files, "MATCH (n {id: '3'}) RETURN n.name"));
    assertEquals(1, heard.size());
    assertTrue(heard.get(0).contains("line 5, column 1 (id): found \"Total\""), heard.get(0));
  }

  @Test
  void parquetListsAreEmptyOrNullAsWritten() {
    GraphFiles files =
        GraphFiles.none().nodes("N", Path.of("src/test/resources/parquet/arrow-v2.parquet"));
    assertFails(
        DataException.class,
        () -> rows(files, "RETURN 1"),
        "row 4, column 1 (items)",
        "cannot hold null");
    assertEquals(
        List.of("[[]]", "[[en, de]]", "[null]"),
        rows(builder().lenient(true), files, "MATCH (n) RETURN n.items ORDER BY n.items"));
  }

  @Test
  void aLoadCanKeepExtraColumns() throws IOException {
    Path data = Sample.copy(Sample.folder(), temp.resolve("data"));
    Path tags =
        Sample.files(data).stream()
            .filter(path -> path.getParent().endsWith("Tag"))
            .findFirst()
            .orElseThrow();
    List<String> lines = new ArrayList<>(Files.readAllLines(tags));
    lines.replaceAll(
        line ->
            line + (line.startsWith("id") ? "|rank" : "|" + line.substring(0, line.indexOf('|'))));
    Files.write(tags, lines);
    String text = "MATCH (t:Tag) WHERE t.rank = t.id RETURN count(*)";
    try (Kith db = builder().keepExtraColumns(true).load(data)) {
      assertEquals((long) lines.size() - 1, db.execute(text).rows().get(0).get(0));
      assertEquals(List.of(), heard);
    }
    try (Kith db = builder().load(data)) {
      assertEquals(0L, db.execute(text).rows().get(0).get(0));
      assertTrue(heard.get(0).contains("not read: \"rank\""));
    }
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(temp.resolve(name), text);
  }

  private KithBuilder builder() {
    return Kith.builder()
        .threads(2)
        .listener(
            new LoadListener() {
              @Override
              public void progress(long done, long total) {
                assertTrue(done <= total);
              }

              @Override
              public void skipped(Path file, long rows) {
                heard.add(file.getFileName() + " " + rows);
              }

              @Override
              public void warning(String message) {
                heard.add(message);
              }
            });
  }

  private List<String> rows(GraphFiles files, String text) {
    return rows(builder(), files, text);
  }

  private static List<String> rows(KithBuilder builder, GraphFiles files, String text) {
    try (Kith db = builder.load(files)) {
      return db.execute(text).rows().stream().map(Object::toString).toList();
    }
  }
}
