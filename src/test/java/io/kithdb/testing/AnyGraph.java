package io.kithdb.testing;

import io.kithdb.Commits;
import io.kithdb.Kith;
import io.kithdb.cypher.Node;
import io.kithdb.cypher.Relationship;
import io.kithdb.cypher.plan.ZonedRow;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.SchemaRule;
import io.kithdb.schema.TableName;
import io.kithdb.value.DurationValue;
import io.kithdb.value.Texts;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Builds graphs without a schema for tests, and describes any graph in a form that does not depend
 * on its storage.
 */
public final class AnyGraph {
  /** Strings that files are apt to get wrong. All of them can stand in XML. */
  public static final List<String> HOSTILE =
      List.of(
          "",
          " ",
          " a ",
          "a,b",
          "a;b",
          "a|b",
          "^",
          "\"",
          "\"\"",
          "a\\",
          "\\\"",
          "a\nb",
          "a\r\nb",
          "\r",
          "\t",
          "NULL",
          "\\N",
          "=1+1",
          "\uFEFF",
          "é😀",
          "<a>&amp;]]>",
          "`",
          "'",
          "(a)",
          "{a:b}",
          "[]",
          "../x",
          "007",
          "true",
          "~id");

  private final List<Change> changes = new ArrayList<>();
  private long nextId;

  /** Adds a node to the table of its first label. */
  public ElementId node(Map<String, Object> properties, String... labels) {
    List<String> all = List.of(labels);
    DynamicChange.CreateNode node =
        new DynamicChange.CreateNode(
            new TableName.OfLabel(all.isEmpty() ? "" : all.get(0)),
            nextId++,
            all.stream().skip(1).toList(),
            properties);
    changes.add(node);
    return node.element();
  }

  public ElementId link(
      ElementId start, String type, ElementId end, Map<String, Object> properties) {
    DynamicChange.CreateRelationship link =
        new DynamicChange.CreateRelationship(
            new TableName.OfType(
                type, (TableName.OfLabel) start.table(), (TableName.OfLabel) end.table()),
            nextId++,
            start.id(),
            end.id(),
            properties);
    changes.add(link);
    return link.element();
  }

  public void add(DynamicChange change) {
    changes.add(change);
  }

  /** Commits what was added since the last call, and returns the database. */
  public Kith into(Kith db) {
    Commits.inOneCall(db, List.copyOf(changes));
    changes.clear();
    return db;
  }

  public Kith build() {
    return into(Kith.builder().threads(2).withoutSchema().empty());
  }

  /**
   * A graph with hostile names, and values of every type that differ from row to row. Each node has
   * a number {@code n} of its own.
   */
  public static Kith random(long seed) {
    Random random = new Random(seed);
    AnyGraph graph = new AnyGraph();
    List<ElementId> nodes = new ArrayList<>();
    List<String> names =
        Stream.generate(
                () ->
                    random.nextBoolean()
                        ? "a:b" + random.nextInt(2)
                        : pick(random, HOSTILE.subList(1, HOSTILE.size())))
            .distinct()
            .limit(6)
            .toList();
    for (long n = 0; n < 30; n++) {
      Map<String, Object> properties = properties(random, names);
      properties.put("n", n);
      nodes.add(
          graph.node(
              properties,
              Stream.generate(() -> pick(random, names))
                  .limit(random.nextInt(4))
                  .distinct()
                  .toArray(String[]::new)));
    }
    for (int i = 0; i < 30; i++) {
      graph.link(
          pick(random, nodes),
          names.get(random.nextInt(2)),
          pick(random, nodes),
          properties(random, names));
    }
    graph.add(new DynamicChange.DeleteElement(pick(random, nodes)));
    Kith db = graph.build();
    db.execute(
        "CREATE INDEX "
            + Texts.name(names.get(0))
            + " FOR (x:"
            + Texts.name(names.get(1))
            + ") ON (x."
            + Texts.name(names.get(2))
            + ")");
    return db;
  }

  /** How often each node, relationship, index and constraint occurs. */
  public static Map<Object, Long> contents(Kith db) {
    Stream<Object> elements =
        Stream.of("MATCH (x) RETURN x", "MATCH ()-[x]->() RETURN x")
            .flatMap(text -> db.execute(text).rows().stream())
            .map(row -> describe(row.as(ZonedRow.class).values().get(0)));
    List<SchemaRule> rules =
        db.query(graph -> StoredGraph.of(graph, false).model().whole().rules());
    return Stream.concat(elements, rules.stream())
        .collect(Collectors.groupingBy(any -> any, Collectors.counting()));
  }

  private static Object describe(Object element) {
    return element instanceof Relationship link
        ? List.of(describe(link.start()), link.type(), link.properties(), describe(link.end()))
        : List.of(Set.copyOf(((Node) element).labels()), ((Node) element).properties());
  }

  private static Map<String, Object> properties(Random random, List<String> names) {
    Map<String, Object> properties = new HashMap<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      List<?> values = pick(random, valuesByType());
      Object value =
          random.nextInt(3) > 0
              ? pick(random, values)
              : Stream.generate(() -> pick(random, values)).limit(random.nextInt(4)).toList();
      properties.put(pick(random, names), value.equals(List.of("")) ? List.of("", "") : value);
    }
    return properties;
  }

  private static List<List<?>> valuesByType() {
    return List.of(
        HOSTILE,
        HOSTILE,
        List.of(0L, -1L, Long.MIN_VALUE, Long.MAX_VALUE),
        List.of(1.0, -0.0, 0.1, 1e300, Double.MIN_VALUE, Double.NaN, Double.NEGATIVE_INFINITY),
        List.of(true, false),
        List.of(LocalDate.of(2020, 2, 29), LocalDate.of(-5, 1, 1), LocalDate.MAX),
        List.of(LocalTime.MIDNIGHT, LocalTime.MAX),
        List.of(OffsetTime.parse("10:00Z"), OffsetTime.parse("23:59:59.000000001-09:30")),
        List.of(LocalDateTime.parse("1969-12-31T23:59:59.999"), LocalDateTime.MIN),
        List.of(
            Instant.ofEpochMilli(-1),
            Instant.EPOCH,
            Instant.ofEpochSecond(1, 1),
            ZonedDateTime.parse("2021-10-31T02:30+02:00[Europe/Berlin]").withLaterOffsetAtOverlap(),
            ZonedDateTime.parse("2000-01-01T00:00-03:00")),
        List.of(
            DurationValue.of(0, 0, 0, 0),
            DurationValue.of(14, -3, 3661, 5),
            DurationValue.of(0, 0, 0, -1),
            DurationValue.of(-1, 0, Long.MAX_VALUE, 0)));
  }

  private static <T> T pick(Random random, List<? extends T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
