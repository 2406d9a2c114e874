package io.kithdb.bulk.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.GraphFormat;
import io.kithdb.Kith;
import io.kithdb.graph.KithException;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.TableName;
import io.kithdb.testing.AnyGraph;
import io.kithdb.testing.Network;
import io.kithdb.update.RemovePerson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class GraphExportTest {
  @TempDir Path folder;

  @Test
  void csvHasTypedHeadingsAndAFileForEachTypeOfAProperty() throws IOException {
    AnyGraph graph = new AnyGraph();
    ElementId first = graph.node(Map.of("a:b", 1L), "Film", "x;y");
    graph.node(Map.of("a:b", ""), "Film");
    graph.node(Map.of(), "Film");
    graph.add(new DynamicChange.DeleteElement(graph.node(Map.of("gone", true), "Film")));
    ElementId odd = graph.node(Map.of("x,\"y", List.of()), "../F m");
    graph.node(Map.of("x,\"y", List.of(1.5, 2.0)), "../F m");
    graph.link(first, "IN\nIT", odd, Map.of("at", Instant.EPOCH));
    try (Kith db = graph.build()) {
      db.execute("CREATE INDEX i FOR (f:Film) ON (f.title)");
      db.export(folder);
    }
    assertEquals(
        Map.of(
            "import.args",
                "--nodes=nodes-0001-Film.csv\n--nodes=nodes-0002-Film.csv\n--nodes=nodes-0003-___F_m.csv\n--relationships=relationships-0004-IN_IT.csv\n--array-delimiter=U+007C\n--multiline-fields=true\n",
            "schema.cypher", "CREATE INDEX i FOR (x:Film) ON (x.title);\n",
            "nodes-0001-Film.csv", ":ID(Film),:LABEL,a:b:long\n0,\"Film|x;y\",1\n2,Film,\n",
            "nodes-0002-Film.csv", ":ID(Film),:LABEL,a:b:string\n1,Film,\"\"\n",
            "nodes-0003-___F_m.csv",
                ":ID(___F_m),:LABEL,\"x,\"\"y:double[]\"\n4,\"../F m\",\"\"\n5,\"../F m\",\"1.5|2.0\"\n",
            "relationships-0004-IN_IT.csv",
                ":START_ID(Film),:END_ID(___F_m),:TYPE,at:datetime\n0,4,\"IN\nIT\",1970-01-01T00:00:00Z\n"),
        files(folder));
  }

  @Test
  void labelsThatAreAlikeOnceMadeSafeKeepTheirOwnIdSpaces() throws IOException {
    AnyGraph graph = new AnyGraph();
    Stream.of("a b", "a-b", "a_b_1", "Node").forEach(label -> graph.node(Map.of(), label));
    graph.node(Map.of());
    try (Kith db = graph.build()) {
      db.export(folder);
    }
    assertEquals(
        5,
        files(folder).values().stream()
            .filter(text -> text.startsWith(":ID"))
            .map(text -> text.split(",", 2)[0])
            .distinct()
            .count());
  }

  @Test
  void whatAFormatCannotHoldIsNamedAndLeavesNoFile() {
    assertRefused(
        GraphFormat.NEO4J_CSV,
        Map.of("tags", List.of("")),
        "A",
        "'tags' is a list of one empty string");
    assertRefused(GraphFormat.PARQUET, Map.of("tags", List.of("")), "A", "the node 0 of A");
    assertRefused(
        GraphFormat.GRAPHML, Map.of("text", "a\0"), "A", "'text' has the character U+0000");
    assertRefused(GraphFormat.GRAPHML, Map.of(), "a:b", "'a:b' has a colon");
  }

  @Test
  void graphMlGivesAParserEachStringAndTypeBack() throws Exception {
    AnyGraph graph = new AnyGraph();
    List<String> expected = new ArrayList<>();
    for (String text : AnyGraph.HOSTILE) {
      graph.node(Map.of("p" + text, text));
      expected.add("p" + text + " string " + text);
    }
    ElementId node = graph.node(Map.of("p", 1L), "A", "<B>");
    graph.link(node, "R&D", node, Map.of("p", List.of("\"\0", "")));
    expected.addAll(
        List.of(
            "labels string :A:<B>",
            "p long 1",
            "label string R&D",
            "p stringstring [\"\\\"\\u0000\",\"\"]"));
    try (Kith db = graph.build()) {
      db.export(folder, GraphFormat.GRAPHML);
    }
    Document xml = graphMl(folder);
    Map<String, String> keys = new HashMap<>();
    elements(xml, "key")
        .forEach(
            key ->
                keys.put(
                    key.getAttribute("id"),
                    key.getAttribute("attr.name")
                        + " "
                        + key.getAttribute("attr.type")
                        + key.getAttribute("attr.list")
                        + " "));
    assertEquals(
        expected,
        elements(xml, "data")
            .map(data -> keys.get(data.getAttribute("key")) + data.getTextContent())
            .toList());
    assertEquals(
        List.of("A:" + node.id()),
        elements(xml, "edge").map(edge -> edge.getAttribute("target")).toList());
  }

  @Test
  void declaredNodesAndRelationshipsAreThoseThatCypherSees() throws Exception {
    try (Network net = new Network()) {
      net.persons(Network.DELHI, 3, 1, 4);
      net.person(2, Network.LIMA)
          .into(Network.JAZZ)
          .studied(Network.LIMA_UNIVERSITY, 2001)
          .works(Network.ACME, 2005);
      net.chain(3, 1, 2, 4);
      net.forum(7, 4, "2011-01-01", 1, 2);
      net.post(10, 1).about(Network.JAZZ);
      net.reply(11, 2, 10);
      net.reply(12, 3, 11);
      net.reply(13, 4, 10);
      net.likes(11, 3, 4);
      net.add(new RemovePerson(4));
      Kith db = net.db();
      db.export(folder.resolve("out"), GraphFormat.GRAPHML);
      Document xml = graphMl(folder.resolve("out"));
      assertEquals(
          column(db, "MATCH (n) RETURN substring(elementId(n), 1)"),
          elements(xml, "node").map(node -> node.getAttribute("id")).sorted().toList());
      assertEquals(
          column(db, "MATCH ()-[r]->() RETURN substring(elementId(r), 1)"),
          elements(xml, "edge")
              .map(
                  edge ->
                      edge.getAttribute("label")
                          + ":"
                          + edge.getAttribute("source")
                          + ":"
                          + edge.getAttribute("target"))
              .sorted()
              .toList());
    }
  }

  @Test
  void snbFilesGainOnlyWhatIsNotDeclared() throws IOException {
    try (Network net = new Network()) {
      net.persons(Network.DELHI, 1, 2, 3);
      Kith db = net.db();
      db.export(folder.resolve("before"));
      AnyGraph more = new AnyGraph();
      TableName.OfLabel persons = new TableName.OfLabel("Person");
      more.add(new DynamicChange.SetProperty(new ElementId(persons, 1), "score", 0.5));
      more.add(new DynamicChange.SetLabel(new ElementId(persons, 2), "Admin", true));
      more.link(new ElementId(persons, 3), "OWNS", more.node(Map.of(), "Car"), Map.of());
      more.into(db).export(folder.resolve("after"));
    }
    Map<String, String> added = files(folder.resolve("after"));
    Map<String, String> before = files(folder.resolve("before"));
    before.forEach((name, text) -> assertEquals(text, added.remove(name), name));
    assertFalse(Files.exists(folder.resolve("before/additions")));
    assertEquals(5, added.size(), added.toString());
    assertEquals(
        Map.of(
            "nodes-0001-Person.csv",
            ":ID(Person),:LABEL,score:double\n1,,0.5\n2,Admin,\n",
            "nodes-0002-Car.csv",
            ":ID(Car),:LABEL\n0,Car\n",
            "relationships-0003-OWNS.csv",
            ":START_ID(Person),:END_ID(Car),:TYPE\n3,0,OWNS\n"),
        files(folder.resolve("after/additions")).entrySet().stream()
            .filter(file -> file.getKey().endsWith(".csv"))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  private void assertRefused(
      GraphFormat format, Map<String, Object> properties, String label, String message) {
    AnyGraph graph = new AnyGraph();
    graph.node(properties, label);
    try (Kith db = graph.build()) {
      String found =
          assertThrows(KithException.class, () -> db.export(folder.resolve("out"), format))
              .getMessage();
      assertTrue(found.contains(message), found);
    }
    assertEquals(0, folder.toFile().list().length);
  }

  private static List<String> column(Kith db, String text) {
    return db.execute(text).rows().stream().map(row -> (String) row.get(0)).sorted().toList();
  }

  private static Document graphMl(Path folder) throws Exception {
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(folder.resolve("graph.graphml").toFile());
  }

  private static Stream<Element> elements(Document xml, String name) {
    NodeList found = xml.getElementsByTagName(name);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i));
  }

  private static Map<String, String> files(Path root) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        texts.put(root.relativize(file).toString(), Files.readString(file));
      }
    }
    return texts;
  }
}
