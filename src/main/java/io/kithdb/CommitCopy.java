package io.kithdb;

import io.kithdb.cypher.Node;
import io.kithdb.cypher.Relationship;
import io.kithdb.engine.model.CommitDifference;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.exec.CallingThread;
import io.kithdb.schema.Change;
import io.kithdb.schema.SchemaRule;
import io.kithdb.snb.view.GraphView;
import io.kithdb.store.PropertyValues;
import io.kithdb.store.Version;
import io.kithdb.value.ElementProperties;
import io.kithdb.value.Entity;
import io.kithdb.value.NodeValue;
import io.kithdb.value.RelationshipValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Copies what a commit has changed out of the graph, so that a {@link Commit} keeps no state of it
 * alive.
 */
final class CommitCopy {
  // Estimates for a JVM with compressed references.
  private static final int ELEMENT_BYTES = 320;
  private static final int PROPERTY_BYTES = 64;

  private final long mostBytes;
  private final List<ElementChange<Node>> nodes = new ArrayList<>();
  private final List<ElementChange<Relationship>> relationships = new ArrayList<>();
  private final Map<Entity, Node> earlierNodes = new HashMap<>();
  private final Map<Entity, Node> laterNodes = new HashMap<>();
  private long bytes = ELEMENT_BYTES;

  private CommitCopy(long mostBytes) {
    this.mostBytes = mostBytes;
  }

  /** Gives up, and returns null, as soon as the copy takes more than some bytes. */
  static @Nullable Weighed of(Version before, Version after, List<Change> changes, long mostBytes) {
    CommitCopy copy = new CommitCopy(mostBytes);
    try {
      CommitDifference.find(graphOf(before), graphOf(after), changes, copy::add);
    } catch (CopyTooLarge e) {
      return null;
    }
    return new Weighed(
        new Commit(
            after.number(),
            copy.nodes,
            copy.relationships,
            rulesOnlyIn(after, before),
            rulesOnlyIn(before, after)),
        copy.bytes);
  }

  private void add(String id, @Nullable Entity before, @Nullable Entity after) {
    if (before instanceof NodeValue || after instanceof NodeValue) {
      Node earlier = before == null ? null : node(before, earlierNodes);
      Node later = after == null ? null : node(after, laterNodes);
      if (!Objects.equals(earlier, later)) {
        nodes.add(new ElementChange<>(id, earlier, later));
      }
    } else if (before == null || after == null || !before.properties().equals(after.properties())) {
      relationships.add(
          new ElementChange<>(
              id,
              before == null ? null : relationship(before, id, earlierNodes),
              after == null ? null : relationship(after, id, laterNodes)));
    }
  }

  private Node node(Entity node, Map<Entity, Node> copies) {
    return copies.computeIfAbsent(
        node,
        first -> new Node(((NodeValue) first).labels(), properties(first, first.elementId())));
  }

  private Relationship relationship(Entity entity, String id, Map<Entity, Node> ends) {
    RelationshipValue value = (RelationshipValue) entity;
    return new Relationship(
        value.type(), node(value.start(), ends), node(value.end(), ends), properties(value, id));
  }

  private Map<String, Object> properties(Entity entity, String id) {
    Map<String, Object> values = new LinkedHashMap<>(entity.properties());
    values.replaceAll((name, value) -> value instanceof List<?> items ? List.copyOf(items) : value);
    bytes += ELEMENT_BYTES;
    values.values().forEach(value -> bytes += PROPERTY_BYTES + PropertyValues.bytesOf(value));
    if (bytes > mostBytes) {
      throw new CopyTooLarge();
    }
    return new ElementProperties(values, id);
  }

  private static StoredGraph graphOf(Version version) {
    return StoredGraph.of(GraphView.of(version, CallingThread.WORKERS), false);
  }

  private static List<String> rulesOnlyIn(Version one, Version other) {
    List<SchemaRule> own = one.dynamic().schema().rules();
    List<SchemaRule> others = other.dynamic().schema().rules();
    return own.equals(others)
        ? List.of()
        : own.stream().filter(rule -> !others.contains(rule)).map(SchemaRule::name).toList();
  }

  /** A commit with about the heap that it takes. */
  record Weighed(Commit commit, long bytes) {}

  /** Ends the search for differences. */
  private static final class CopyTooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;

    CopyTooLarge() {
      super(null, null, false, false);
    }
  }
}
