package io.kithdb.testing.cypher;

import io.kithdb.Kith;
import io.kithdb.cypher.CypherResult;
import io.kithdb.cypher.Node;
import io.kithdb.cypher.Relationship;
import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.TableName;
import io.kithdb.value.JavaValues;
import java.time.Duration;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;

/** A general graph as plain lists, which makes random changes to itself and to a database alike. */
public final class ListedGraph {
  public static final List<String> LABELS = List.of("A", "B", "C", "D");

  /** A node starts at most one ONE, and ends at most one OWNS, unless a late change spoils that. */
  public static final List<String> TYPES = List.of("R", "S", "ONE", "OWNS");

  private static final ZonedDateTime NOON = ZonedDateTime.parse("2020-03-01T12:00Z");

  /** The values of the property v. */
  public static final List<Object> MIXED =
      List.of(
          0L,
          1L,
          -1L,
          2L,
          Long.MIN_VALUE,
          Long.MAX_VALUE,
          (1L << 53) + 1,
          0x1p53,
          0.0,
          -0.0,
          1.0,
          1.5,
          Double.NaN,
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY,
          true,
          false,
          "",
          "a",
          "ab",
          "b",
          "a😀",
          "a\uFFFF",
          "a".repeat(700),
          "a".repeat(700) + "b",
          List.of(),
          List.of(1L),
          List.of(1.0),
          List.of(1L, 2L),
          List.of(Double.NaN),
          List.of("a", ""),
          NOON,
          NOON.plusNanos(1),
          NOON.plusDays(40),
          NOON.withZoneSameInstant(ZoneId.of("Asia/Tokyo")),
          NOON.toLocalDate(),
          NOON.toLocalDateTime(),
          NOON.toLocalTime(),
          NOON.toOffsetDateTime().toOffsetTime(),
          Duration.ofHours(24),
          Period.ofDays(1));

  private static final List<String> PROPERTIES = List.of("k", "v", "s", "f", "t", "w");
  public final List<Listed> nodes = new ArrayList<>();
  public final List<Listed> relationships = new ArrayList<>();
  private final Dice dice;
  private final Kith db;

  /** Given by the test, since the benchmarks compile this package and cannot commit changes. */
  private final BiConsumer<Kith, List<Change>> committer;

  private final List<Change> changes = new ArrayList<>();
  private final int spread;
  private final boolean isSimple;
  private long nextId;

  /**
   * Starts with what a database of declared nodes has. Numbers and words take about {@code spread}
   * values.
   */
  public ListedGraph(Kith db, BiConsumer<Kith, List<Change>> committer, long seed, int spread) {
    this.db = db;
    this.committer = committer;
    this.dice = new Dice(seed);
    this.spread = spread;
    this.isSimple = dice.percent(30);
    Map<String, Listed> byId = new HashMap<>();
    for (CypherResult.Row row : db.execute("MATCH (n) RETURN n").rows()) {
      Node node = (Node) row.get(0);
      String table = node.elementId().substring(1, node.elementId().indexOf(':'));
      nodes.add(
          new Listed(
              node.elementId(),
              new ElementId(new TableName.OfLabel(table), node.id()),
              new TreeSet<>(node.labels()),
              new HashMap<>(node.properties()),
              null,
              null));
      byId.put(node.elementId(), nodes.get(nodes.size() - 1));
    }
    for (CypherResult.Row row : db.execute("MATCH ()-[r]->() RETURN r").rows()) {
      Relationship found = (Relationship) row.get(0);
      relationships.add(
          new Listed(
              found.elementId(),
              null,
              Set.of(found.type()),
              found.properties(),
              byId.get(found.start().elementId()),
              byId.get(found.end().elementId())));
    }
  }

  /** Adds elements, changes and removes a few, and perhaps compacts between the steps. */
  public void grow(int newNodes, int newRelationships) {
    int tables = dice.pick(List.of(1, 1, 2, 3, 5, 5));
    for (int i = 0; i < newNodes; i++) {
      addNode(tables);
    }
    for (int i = 0; i < newRelationships; i++) {
      addRelationship();
    }
    commit();
    if (dice.percent(70)) {
      db.compact();
    }
    for (int i = dice.below(2 + newNodes / 3); i > 0; i--) {
      edit(tables);
    }
    commit();
    if (dice.percent(30)) {
      db.compact();
    }
  }

  /** A value that a property may have. That of t, and mostly that of w, grows with the rank. */
  public static Object value(Dice dice, String property, int spread, long rank) {
    return switch (property) {
      case "k" -> (long) dice.below(3);
      case "v" -> dice.pick(MIXED);
      case "s" -> dice.percent(5) ? "" : "w" + dice.below(spread);
      case "f" ->
          dice.percent(10)
              ? dice.pick(List.of(Double.NaN, -0.0, 0.0))
              : dice.below(spread) / 2.0 - 1;
      case "t" ->
          dice.percent(2)
              ? NOON.plusDays(rank).withZoneSameInstant(ZoneId.of("Asia/Tokyo"))
              : NOON.plusDays(rank);
      default -> dice.below(100) == 0 ? dice.pick(MIXED) : (Object) (rank / 2);
    };
  }

  private void addNode(int tables) {
    int choice = dice.below(tables);
    String table = choice < LABELS.size() ? LABELS.get(choice) : "";
    List<String> more = !isSimple && dice.percent(20) ? List.of(dice.pick(LABELS)) : List.of();
    Set<String> labels = new TreeSet<>(more);
    labels.add(table);
    labels.remove("");
    Map<String, Object> properties = properties();
    TableName.OfLabel name = new TableName.OfLabel(table);
    changes.add(new DynamicChange.CreateNode(name, nextId, more, stored(properties)));
    nodes.add(
        new Listed("n" + nextId, new ElementId(name, nextId++), labels, properties, null, null));
  }

  private void addRelationship() {
    String type = dice.pick(TYPES);
    Listed start = dice.pick(nodes);
    Listed end = dice.percent(10) ? start : dice.pick(nodes);
    if (!relationships.isEmpty() && dice.percent(25)) {
      Listed twin = dice.pick(relationships);
      boolean turns = dice.percent(50);
      type = twin.key == null ? type : twin.labels.iterator().next();
      start = turns ? twin.end : twin.start;
      end = turns ? twin.start : twin.end;
    }
    for (Listed other : relationships) {
      if (other.labels.contains(type)
          && ((type.equals("ONE") && other.start == start)
              || (type.equals("OWNS") && other.end == end)
              || (isSimple
                  && ((other.start == start && other.end == end)
                      || (other.start == end && other.end == start))))) {
        return;
      }
    }
    if (!isSimple || start != end) {
      addRelationship(type, start, end);
    }
  }

  private void addRelationship(String type, Listed start, Listed end) {
    Map<String, Object> properties = properties();
    TableName.OfType name =
        new TableName.OfType(
            type, (TableName.OfLabel) start.key.table(), (TableName.OfLabel) end.key.table());
    changes.add(
        new DynamicChange.CreateRelationship(
            name, nextId, start.key.id(), end.key.id(), stored(properties)));
    relationships.add(
        new Listed(
            "r" + nextId, new ElementId(name, nextId++), Set.of(type), properties, start, end));
  }

  private void edit(int tables) {
    Listed node = dice.pick(nodes);
    Listed any = relationships.isEmpty() || dice.percent(50) ? node : dice.pick(relationships);
    switch (any.key == null ? 0 : dice.below(7)) {
      case 0 -> addNode(tables);
      case 1 -> addRelationship();
      case 2 -> {
        String label = dice.pick(LABELS);
        boolean isAdded = !node.labels.remove(label) && node.labels.add(label);
        changes.add(new DynamicChange.SetLabel(node.key, label, isAdded));
      }
      case 3 -> {
        if (!any.id.contains(":") && nodes.size() > 2) {
          changes.add(new DynamicChange.DeleteElement(any.key));
          nodes.remove(any);
          relationships.removeIf(each -> each == any || each.start == any || each.end == any);
        }
      }
      case 4 -> {
        if (!isSimple && dice.percent(30)) {
          addRelationship(dice.pick(TYPES), node, dice.pick(nodes));
        }
      }
      default -> {
        String name = dice.pick(PROPERTIES);
        Object value = dice.percent(30) ? null : value(dice, name, spread, any.key.id());
        any.properties.compute(name, (key, old) -> value);
        changes.add(new DynamicChange.SetProperty(any.key, name, JavaValues.exactly(value)));
      }
    }
  }

  private Map<String, Object> properties() {
    Map<String, Object> properties = new HashMap<>(Map.of("id", nextId));
    for (String name : PROPERTIES) {
      if (dice.percent(85)) {
        properties.put(name, value(dice, name, spread, nextId));
      }
    }
    return properties;
  }

  /** Properties as a change holds them. */
  public static Map<String, Object> stored(Map<String, Object> properties) {
    Map<String, Object> stored = new TreeMap<>(properties);
    stored.replaceAll((name, value) -> JavaValues.exactly(value));
    return stored;
  }

  private void commit() {
    committer.accept(db, List.copyOf(changes));
    changes.clear();
  }

  /** A node, or a relationship, whose only label is its type. It equals only itself. */
  public static final class Listed {
    public final String id;
    public final Set<String> labels;
    public final Map<String, Object> properties;
    final ElementId key;
    final Listed start;
    final Listed end;

    Listed(
        String id,
        ElementId key,
        Set<String> labels,
        Map<String, Object> properties,
        Listed start,
        Listed end) {
      this.id = id;
      this.key = key;
      this.labels = labels;
      this.properties = properties;
      this.start = start;
      this.end = end;
    }

    @Override
    public String toString() {
      return id + labels + properties.get("k") + (start == null ? "" : start.id + ">" + end.id);
    }
  }
}
