package io.kithdb.cypher;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.Workers;
import io.kithdb.value.ElementProperties;
import io.kithdb.value.Entity;
import io.kithdb.value.NodeValue;
import io.kithdb.value.PathValue;
import io.kithdb.value.RelationshipValue;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the engine's values, which read the graph when asked, by immutable ones that outlive it.
 *
 * <p>A node is a few bytes in the engine and some hundreds with its properties, and a list may hold
 * one other list many times. So the copies count against the memory budget and the time limit.
 */
final class Detacher {
  private static final int VALUES_BETWEEN_CHECKS = 1024;

  // Estimates for a JVM with compressed references.
  private static final int VALUE_BYTES = 24;
  private static final int OBJECT_BYTES = 48;

  private final Workers workers;
  private final long budget;
  private final boolean givesIds;
  private final Map<NodeValue, Node> nodes = new HashMap<>();
  private long bytes;
  private int copied;
  private boolean hasZones;

  Detacher(Workers workers, long budget, boolean givesIds) {
    this.givesIds = givesIds;
    this.workers = workers;
    this.budget = budget;
  }

  /**
   * Changes the rows in place. A row may occur more than once.
   *
   * @return whether any datetime in them has a zone other than UTC
   */
  boolean detach(List<@Nullable Object[]> rows) {
    for (@Nullable Object[] row : rows) {
      for (int column = 0; column < row.length; column++) {
        row[column] = copy(row[column]);
      }
    }
    return hasZones;
  }

  /** What {@link #detach} has last returned. */
  boolean hasZones() {
    return hasZones;
  }

  private @Nullable Object copy(@Nullable Object value) {
    charge(VALUE_BYTES);
    if (value == null || value instanceof Number) {
      return value;
    } else if (value instanceof String text) {
      charge(VALUE_BYTES + text.length());
      return text;
    } else if (value instanceof NodeValue node) {
      return node(node);
    } else if (value instanceof RelationshipValue relationship) {
      return relationship(relationship);
    } else if (value instanceof PathValue path) {
      charge((long) OBJECT_BYTES * path.nodes().size());
      return new GraphPath(
          path.nodes().stream().map(this::node).toList(),
          path.relationships().stream().map(this::relationship).toList());
    } else if (value instanceof List<?> items) {
      charge(OBJECT_BYTES);
      List<@Nullable Object> list = new ArrayList<>();
      items.forEach(item -> list.add(copy(item)));
      return Collections.unmodifiableList(list);
    } else if (value instanceof Map<?, ?> entries) {
      charge(OBJECT_BYTES * (2L + entries.size()));
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      entries.forEach((key, item) -> map.put((String) key, copy(item)));
      return Collections.unmodifiableMap(map);
    }
    hasZones |= value instanceof ZonedDateTime;
    return value;
  }

  private Node node(NodeValue node) {
    return nodes.computeIfAbsent(
        node, first -> new Node(first.isDeleted() ? List.of() : first.labels(), properties(first)));
  }

  private Relationship relationship(RelationshipValue value) {
    return new Relationship(
        value.type(), node(value.start()), node(value.end()), properties(value));
  }

  private Map<String, Object> properties(Entity entity) {
    Map<String, Object> properties =
        new LinkedHashMap<>(entity.isDeleted() ? Map.of() : entity.properties());
    charge(OBJECT_BYTES * (4L + properties.size()));
    properties.replaceAll((name, value) -> requireNonNull(copy(value)));
    return new ElementProperties(properties, givesIds ? entity.elementId() : null);
  }

  private void charge(long more) {
    bytes += more;
    if (bytes > budget) {
      throw new QueryAbortedException(
          QueryAbortedException.Reason.RESULT_TOO_LARGE,
          "the result outgrew the query's memory budget of "
              + (budget < 1 << 20 ? budget + " bytes" : (budget >> 20) + " MiB")
              + "; return fewer rows with LIMIT, or properties instead of whole nodes");
    }
    if (++copied % VALUES_BETWEEN_CHECKS == 0) {
      workers.checkCancelled();
    }
  }
}
