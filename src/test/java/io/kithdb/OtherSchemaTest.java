package io.kithdb;

import static io.kithdb.exec.CallingThread.WORKERS;
import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.cypher.plan.Options;
import io.kithdb.cypher.plan.Program;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.Graph;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.persist.checkpoint.Checkpoint;
import io.kithdb.persist.checkpoint.CheckpointReader;
import io.kithdb.persist.checkpoint.CheckpointWriter;
import io.kithdb.persist.checkpoint.SectionFile;
import io.kithdb.persist.checkpoint.SectionWriter;
import io.kithdb.persist.disk.Disk;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.persist.log.TransactionCodec;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.AttributeValues;
import io.kithdb.schema.Change;
import io.kithdb.schema.Edge;
import io.kithdb.schema.Listing;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Reference;
import io.kithdb.schema.Relation;
import io.kithdb.schema.Schema;
import io.kithdb.schema.ValueType;
import io.kithdb.store.Version;
import io.kithdb.store.upkeep.Renumbering;
import io.kithdb.store.write.Store;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The store, its files and the planner, on a schema that has nothing in common with SNB's. */
class OtherSchemaTest {
  private static final String HUBS =
      """
      MATCH (a:Airport)-[r:ROUTE]->(b)-[:IN]->(land) WITH a, land, sum(r.miles) AS miles
      RETURN a.code, labels(a), land.name, miles ORDER BY miles""";

  private final NodeTable lands = new NodeTable(0, "Land", false, 1);
  private final NodeTable stops =
      new NodeTable(
          1,
          "Stop",
          false,
          2,
          new NodeTable.Variant(3, "Airport", 0, 0),
          new NodeTable.Variant(4, "Strip", 1, 1));
  private final List<Attribute> attributes = new ArrayList<>();
  private final Attribute name =
      Attribute.of(1, lands.anyType(), "name", ValueType.TEXT).appendTo(attributes);
  private final Attribute code =
      Attribute.of(2, stops.anyType(), "code", ValueType.WORD)
          .uniqueAmong(stops.anyType())
          .appendTo(attributes);
  private final Attribute size =
      Attribute.of(3, stops.anyType(), "size", List.of("large", "small"))
          .discriminating()
          .appendTo(attributes);
  private final Attribute land =
      Attribute.of(4, stops.anyType(), "land", Reference.required("IN", lands.anyType()))
          .appendTo(attributes);
  private final Edge route =
      new Edge(
          0,
          1,
          new Edge.Naming("Route", "ROUTE"),
          stops.anyType(),
          stops.anyType(),
          false,
          new Edge.Payload("miles", false, "miles"));
  private final Schema schema = schema();
  private final Store store = new Store(Version.empty(schema), WORKERS);

  private Schema schema() {
    List<Relation> lists = new ArrayList<>();
    Relation.appendTo(lists, "OUT", Listing.from(route).withPayload());
    Relation.appendTo(lists, "IN", Listing.to(route));
    Relation.appendTo(lists, "CODES", Listing.index(stops.anyType(), code));
    Relation.appendTo(lists, "STOPS", Listing.index(stops.anyType(), land));
    return new Schema(
        List.of(lands, stops),
        attributes,
        List.of(route),
        lists,
        new Schema.Ties(List.of(), List.of(), List.of()));
  }

  /** Every change goes through the bytes of the log. */
  @BeforeEach
  void fill() {
    List<Change> changes =
        List.of(
            land(1, "Peru"),
            land(2, "Chile"),
            stop(1, "LIM", 0, 1),
            stop(2, "CUZ", 0, 1),
            stop(3, "SCL", 0, 2),
            stop(4, "NZC", 1, 1),
            route(1, 2, 364),
            route(1, 3, 1531),
            route(2, 1, 365),
            route(1, 4, 240),
            route(4, 1, 241));
    store.commit(
        TransactionCodec.decode(ByteBuffer.wrap(TransactionCodec.encode(changes)), schema));
  }

  @AfterEach
  void close() {
    store.close();
  }

  @Test
  void cypherReadsItsLabelsTypesAndProperties() {
    assertEquals(
        "[[CUZ, [Stop, Airport], Peru, 365], [LIM, [Stop, Airport], Peru, 604], [LIM, [Stop, Airport], Chile, 1531]]",
        rows(store.current(), HUBS));
    assertEquals(
        "[[[NZC, LIM, SCL]]]",
        rows(
            store.current(),
            "MATCH p = SHORTEST 1 (:Strip)-[:ROUTE]->+({code: 'SCL'}) RETURN [n IN nodes(p) | n.code]"));
    assertFails(
        CypherException.class, () -> rows(store.current(), "MATCH (p:Person) RETURN p"), "Airport");
  }

  @Test
  void itsRulesRefuseAChange() {
    assertFails(
        UpdateRefusedException.class,
        () -> store.commit(List.of(stop(5, "LIM", 0, 1))),
        "is taken");
    assertFails(
        UpdateRefusedException.class,
        () -> store.commit(List.of(stop(5, "EZE", 0, 3))),
        "no land 3");
  }

  @Test
  void aCascadeOutlastsACompactionAndACheckpoint(@TempDir Path folder) throws IOException {
    store.commit(List.of(new Change.RemoveNode(lands.anyType(), 2)));
    String left = "[[CUZ, [Stop, Airport], Peru, 365], [LIM, [Stop, Airport], Peru, 604]]";
    assertEquals(left, rows(store.current(), HUBS));
    assertEquals(left, rows(Renumbering.of(store.current(), WORKERS), HUBS));

    Path path = folder.resolve("checkpoint");
    SectionWriter.write(
        Disk.local(), path, out -> CheckpointWriter.write(new Checkpoint(store.current(), 0), out));
    try (DiskFile file = Disk.local().openToRead(path);
        SectionFile sections = new SectionFile(Disk.local(), path, file)) {
      assertEquals(left, rows(CheckpointReader.read(sections, schema, WORKERS).version(), HUBS));
    }
  }

  @Test
  void aSchemaRefusesDescriptorsThatAreOutOfPlace() {
    Schema.Ties none = new Schema.Ties(List.of(), List.of(), List.of());
    assertFails(
        IllegalArgumentException.class,
        () -> new Schema(List.of(stops, lands), List.of(), List.of(), List.of(), none),
        "Stop is not at its place");
    assertFails(
        IllegalArgumentException.class,
        () ->
            new Schema(
                List.of(lands, new NodeTable(1, "Sea", false, 1)),
                List.of(),
                List.of(),
                List.of(),
                none),
        "Land and Sea have the number 1");
  }

  private Change land(long id, String text) {
    return new Change.AddNode(
        lands.anyType(), id, 0, new AttributeValues(schema, lands).set(name, text), List.of());
  }

  private Change stop(long id, String word, int kind, long landId) {
    AttributeValues values =
        new AttributeValues(schema, stops).set(code, word).set(size, kind).set(land, landId);
    return new Change.AddNode(stops.anyType(), id, 0, values, List.of());
  }

  private Change route(long from, long to, long miles) {
    return new Change.AddEdge(route, from, stops.anyType(), to, miles);
  }

  /**
   * The rows of the optimised plan, which are those of the plain one. The engine may ask the typed
   * view only for its workers.
   */
  private String rows(Version version, String text) {
    Graph view =
        (Graph)
            Proxy.newProxyInstance(
                Graph.class.getClassLoader(),
                new Class<?>[] {Graph.class},
                (proxy, method, arguments) -> {
                  assertEquals("workers", method.getName());
                  return WORKERS;
                });
    GraphModel model = GraphModel.of(schema.unextended(), false);
    List<String> answers =
        Stream.of(Options.optimized(1 << 24), Options.plain(1 << 24))
            .map(
                options ->
                    Program.compile(text, model)
                        .run(new StoredGraph(view, version, model), Map.of(), options))
            .map(outcome -> outcome.rows().stream().map(Arrays::asList).toList().toString())
            .toList();
    assertEquals(answers.get(1), answers.get(0));
    return answers.get(0);
  }
}
