package io.kithdb.bulk.export;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.GraphFiles;
import io.kithdb.GraphFormat;
import io.kithdb.Kith;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.TableName;
import io.kithdb.testing.AnyGraph;
import io.kithdb.testing.Network;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is exported loads as the same graph. {@code -Dkith.roundTrips=N} tries more seeds. */
class RoundTripTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"NEO4J_CSV", "PARQUET"})
  void everyTypeAndHostileStringComesBack(GraphFormat format) {
    for (int seed = 0; seed < Integer.getInteger("kith.roundTrips", 4); seed++) {
      try (Kith db = AnyGraph.random(seed)) {
        assertComesBack(db, format, "seed " + seed);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NEO4J_CSV", "PARQUET"})
  void eachHostileStringComesBackAsALabelATypeANameAValueAndAnItem(GraphFormat format) {
    AnyGraph graph = new AnyGraph();
    Map<String, Object> properties = new HashMap<>();
    for (String text : AnyGraph.HOSTILE) {
      if (!text.isEmpty()) {
        properties.put(text, text);
      }
    }
    properties.put("all", AnyGraph.HOSTILE);
    properties.put("empty", "");
    properties.put("control", "\0\u001F");
    ElementId node =
        graph.node(
            properties,
            AnyGraph.HOSTILE.stream().filter(text -> !text.isEmpty()).toArray(String[]::new));
    Stream.of(" a ", "a;b", "a\r\nb", "NULL")
        .forEach(type -> graph.link(node, type, node, properties));
    try (Kith db = graph.build()) {
      assertComesBack(db, format, "hostile");
    }
  }

  @Test
  void anEmptyGraphComesBack() {
    try (Kith db = new AnyGraph().build()) {
      assertComesBack(db, GraphFormat.NEO4J_CSV, "empty");
    }
  }

  @Test
  void snbComesBackWithoutItsSchema() {
    try (Network net = sampleNetwork()) {
      assertComesBack(net.db(), GraphFormat.PARQUET, "snb");
    }
  }

  @Test
  void snbComesBackWithItsAdditions() {
    try (Network net = sampleNetwork()) {
      AnyGraph more = new AnyGraph();
      ElementId person = new ElementId(new TableName.OfLabel("Person"), 2);
      more.add(new DynamicChange.SetProperty(person, "tags", List.of("a;b")));
      more.add(new DynamicChange.SetLabel(person, "Admin", true));
      more.link(more.node(Map.of("n", 1L), "Car"), "OF", person, Map.of("since", LocalDate.EPOCH));
      Kith db = more.into(net.db());
      db.execute("CREATE CONSTRAINT one FOR (c:Car) REQUIRE c.n IS UNIQUE");
      db.export(folder);
      try (Kith loaded = Kith.builder().threads(2).load(folder)) {
        assertEquals(AnyGraph.contents(db), AnyGraph.contents(loaded));
      }
    }
  }

  private static Network sampleNetwork() {
    Network net = new Network();
    net.person(2, Network.LIMA).studied(Network.LIMA_UNIVERSITY, 2001);
    net.persons(Network.DELHI, 1);
    net.chain(2, 1);
    net.post(10, 1);
    net.reply(11, 2, 10);
    net.likes(11, 1);
    return net;
  }

  private void assertComesBack(Kith db, GraphFormat format, String name) {
    db.export(folder.resolve(name), format);
    try (Kith loaded = Kith.builder().threads(2).load(GraphFiles.in(folder.resolve(name)))) {
      Map<Object, Long> expected = AnyGraph.contents(db);
      Map<Object, Long> found = AnyGraph.contents(loaded);
      assertEquals(without(expected, found), without(found, expected), name);
    }
  }

  /** Keeps the message of a failure short. */
  private static Map<Object, Long> without(Map<Object, Long> all, Map<Object, Long> others) {
    Map<Object, Long> rest = new HashMap<>(all);
    others.forEach(rest::remove);
    return rest;
  }
}
