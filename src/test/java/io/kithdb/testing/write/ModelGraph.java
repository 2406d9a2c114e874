package io.kithdb.testing.write;

import io.kithdb.cypher.Node;
import io.kithdb.cypher.Relationship;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * A graph as plain lists, which changes and counts as Neo4j 5 does. Every change can be undone.
 * Nodes with the label U have a unique k.
 */
final class ModelGraph {
  private static final int MAX_ELEMENTS = 120;

  final List<Item> nodes = new ArrayList<>();
  final List<Item> links = new ArrayList<>();
  private final long[] counts = new long[Tallied.values().length];
  private final Deque<Runnable> undo = new ArrayDeque<>();
  private int committed;
  private Consumer<List<?>> order = rows -> {};
  private boolean hadChoice;
  private boolean hasRepeatedKey;

  /**
   * Undoes the last run of a statement, and takes another of the orders that Cypher leaves open.
   */
  void restart(long seed) {
    rollBackTo(0);
    committed = 0;
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    order =
        seed == 0
            ? rows -> {}
            : seed == 1 ? Collections::reverse : rows -> Collections.shuffle(rows, random);
    hadChoice = false;
    hasRepeatedKey = false;
  }

  /** Makes the last run final. */
  void accept() {
    undo.clear();
    Arrays.fill(counts, 0);
  }

  <T> List<T> inAnyOrder(List<T> rows) {
    List<T> shuffled = new ArrayList<>(rows);
    order.accept(shuffled);
    hadChoice |= rows.size() > 1;
    return shuffled;
  }

  boolean hadChoice() {
    return hadChoice;
  }

  void commit() {
    if (links.stream().anyMatch(Item::dangles)) {
      throw new Refusal("a deleted node has relationships");
    }
    if (nodes.stream().anyMatch(this::repeatsKey)) {
      throw new Refusal("a repeated key");
    } else if (hasRepeatedKey) {
      throw new MendedKey();
    }
    committed = undo.size();
  }

  void rollBack() {
    rollBackTo(committed);
    hasRepeatedKey = false;
  }

  List<Long> counts() {
    return Arrays.stream(counts, 0, Tallied.IDLE_NULLS.ordinal()).boxed().toList();
  }

  /** The nulls for absent properties that were set together with others. Only Neo4j counts them. */
  long idleNulls() {
    return counts[Tallied.IDLE_NULLS.ordinal()];
  }

  Item create(List<String> names, Map<String, Object> properties, Item start, Item end) {
    if (nodes.size() + links.size() > MAX_ELEMENTS) {
      throw new Undecided();
    }
    Item item = new Item(start, end);
    List<Item> all = item.isNode() ? nodes : links;
    all.add(item);
    undo.push(() -> all.remove(item));
    item.names.addAll(names);
    properties.forEach((key, value) -> put(item, key, value));
    count(item.isNode() ? Tallied.NODES_CREATED : Tallied.RELATIONSHIPS_CREATED, 1);
    count(Tallied.LABELS_ADDED, item.isNode() ? item.names.size() : 0);
    count(Tallied.PROPERTIES_SET, item.properties.size());
    hasRepeatedKey |= repeatsKey(item);
    return item;
  }

  /** A property counts only if it had or gets a value. */
  void set(Item item, String key, Object value) {
    count(
        Tallied.PROPERTIES_SET, value != null || item.alive().properties.containsKey(key) ? 1 : 0);
    put(item, key, value);
    hasRepeatedKey |= repeatsKey(item);
  }

  void setAll(Item item, Map<String, Object> values, boolean replaces) {
    Map<String, Object> all = new HashMap<>();
    if (replaces) {
      item.properties.keySet().forEach(key -> all.put(key, null));
    }
    all.putAll(values);
    item.alive();
    all.forEach(
        (key, value) -> {
          count(
              value != null || item.properties.containsKey(key)
                  ? Tallied.PROPERTIES_SET
                  : Tallied.IDLE_NULLS,
              1);
          put(item, key, value);
        });
    hasRepeatedKey |= repeatsKey(item);
  }

  void label(Item node, String label, boolean adds) {
    if (node.alive().names.contains(label) != adds) {
      Runnable flip =
          () -> {
            if (!node.names.remove(label)) {
              node.names.add(label);
            }
          };
      flip.run();
      undo.push(flip);
      count(adds ? Tallied.LABELS_ADDED : Tallied.LABELS_REMOVED, 1);
      hasRepeatedKey |= repeatsKey(node);
    }
  }

  void delete(Item item, boolean detaches) {
    if (item.isDeleted) {
      if (detaches && !linksOf(item).isEmpty()) {
        throw new Undecided();
      }
      return;
    }
    if (detaches) {
      linksOf(item).forEach(link -> delete(link, false));
    }
    List<Item> all = item.isNode() ? nodes : links;
    int place = all.indexOf(item);
    all.remove(place);
    item.isDeleted = true;
    undo.push(
        () -> {
          item.isDeleted = false;
          all.add(place, item);
        });
    count(item.isNode() ? Tallied.NODES_DELETED : Tallied.RELATIONSHIPS_DELETED, 1);
  }

  List<Item> linksOf(Item node) {
    return links.stream().filter(link -> node.equals(link.start) || node.equals(link.end)).toList();
  }

  List<String> drawing() {
    return Drawings.graph(
        nodes.stream().map(node -> List.<Object>of(node, node.value())).toList(),
        links.stream().map(link -> List.<Object>of(link.start, link.end, link.value())).toList());
  }

  /** Cypher's equality, with false for its null. */
  static boolean same(Object left, Object right) {
    return left instanceof Number one && right instanceof Number other
        ? one.doubleValue() == other.doubleValue()
        : left != null && left.equals(right);
  }

  private void put(Item item, String key, Object value) {
    if (value instanceof Map) {
      throw new Refusal("a map as a property");
    }
    Object old = item.alive().properties.get(key);
    item.properties.compute(key, (name, was) -> value);
    undo.push(() -> item.properties.compute(key, (name, was) -> old));
  }

  private boolean repeatsKey(Item item) {
    return item.names.contains("U")
        && nodes.stream()
                .filter(
                    node ->
                        node.names.contains("U")
                            && same(node.properties.get("k"), item.properties.get("k")))
                .count()
            > 1;
  }

  private void count(Tallied what, long amount) {
    counts[what.ordinal()] += amount;
    undo.push(() -> counts[what.ordinal()] -= amount);
  }

  private void rollBackTo(int size) {
    while (undo.size() > size) {
      undo.pop().run();
    }
  }

  private enum Tallied {
    NODES_CREATED,
    NODES_DELETED,
    RELATIONSHIPS_CREATED,
    RELATIONSHIPS_DELETED,
    PROPERTIES_SET,
    LABELS_ADDED,
    LABELS_REMOVED,
    IDLE_NULLS
  }

  /** A node with its labels, or a relationship with its type and its ends. */
  static final class Item {
    final Set<String> names = new TreeSet<>();
    final Map<String, Object> properties = new TreeMap<>();
    final Item start;
    final Item end;
    boolean isDeleted;

    private Item(Item start, Item end) {
      this.start = start;
      this.end = end;
    }

    boolean isNode() {
      return start == null;
    }

    boolean dangles() {
      return !isNode() && (start.isDeleted || end.isDeleted);
    }

    /** What Neo4j makes of reading or changing something deleted depends on its plan. */
    Item alive() {
      if (isDeleted || dangles()) {
        throw new Undecided();
      }
      return this;
    }

    /** The item as a result holds it. */
    Object value() {
      alive();
      return isNode()
          ? new Node(List.copyOf(names), properties)
          : new Relationship(
              names.iterator().next(), (Node) start.value(), (Node) end.value(), properties);
    }
  }

  /** The statement must fail. */
  static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Refusal(String reason) {
      super(reason, null, false, false);
    }
  }

  /** The statement has no one right outcome, or too large a one, so no script may have it here. */
  static class Undecided extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Undecided() {
      super(null, null, false, false);
    }
  }

  /**
   * A unique key was repeated, but no longer is. KithDB checks at the end of a statement, and Neo4j
   * at each write.
   */
  static final class MendedKey extends Undecided {
    private static final long serialVersionUID = 1L;
  }
}
