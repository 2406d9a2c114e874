package io.kithdb.server.bolt;

import static java.util.Objects.requireNonNull;

import io.kithdb.value.Entity;
import io.kithdb.value.NodeValue;
import io.kithdb.value.PathValue;
import io.kithdb.value.RelationshipValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the engine's values, straight from the graph. */
final class BoltValues {
  private BoltValues() {}

  static void write(@Nullable Object value, Packer out) {
    if (value instanceof Long number) {
      out.integer(number);
    } else if (value instanceof String text) {
      out.string(text);
    } else if (value instanceof Double number) {
      out.real(number);
    } else if (value == null || value instanceof Boolean) {
      out.truth((Boolean) value);
    } else if (value instanceof Object[] row) {
      out.listOf(row.length);
      for (Object item : row) {
        write(item, out);
      }
    } else if (value instanceof NodeValue node) {
      node(node, out);
    } else if (value instanceof RelationshipValue relationship) {
      relationship(relationship, out);
    } else if (value instanceof PathValue path) {
      path(path, out);
    } else if (value instanceof List<?> items) {
      out.listOf(items.size());
      for (Object item : items) {
        write(item, out);
      }
    } else if (value instanceof Map<?, ?> entries) {
      out.mapOf(entries.size());
      entries.forEach(
          (key, item) -> {
            out.string((String) key);
            write(item, out);
          });
    } else {
      BoltTimes.write(value, out);
    }
  }

  private static void node(NodeValue node, Packer out) {
    out.structure('N', 4).integer(node.number());
    write(node.isDeleted() ? List.of() : node.labels(), out);
    properties(node, out);
    out.string(node.elementId());
  }

  private static void relationship(RelationshipValue relationship, Packer out) {
    NodeValue start = relationship.start();
    NodeValue end = relationship.end();
    out.structure('R', 8)
        .integer(relationship.number())
        .integer(start.number())
        .integer(end.number());
    describe(relationship, out);
    out.string(start.elementId());
    out.string(end.elementId());
  }

  /**
   * A path lists each node and each relationship once. Each step then has the place of its
   * relationship, from 1 and negative if it is taken backwards, and that of its node, from 0.
   */
  private static void path(PathValue path, Packer out) {
    Map<NodeValue, Integer> nodes = places(path.nodes());
    Map<RelationshipValue, Integer> relationships = places(path.relationships());
    out.structure('P', 3).listOf(nodes.size());
    nodes.keySet().forEach(node -> node(node, out));
    out.listOf(relationships.size());
    for (RelationshipValue relationship : relationships.keySet()) {
      out.structure('r', 4).integer(relationship.number());
      describe(relationship, out);
    }
    out.listOf(2 * path.relationships().size());
    for (int step = 0; step < path.relationships().size(); step++) {
      RelationshipValue relationship = path.relationships().get(step);
      int place = 1 + requireNonNull(relationships.get(relationship));
      out.integer(relationship.start().equals(path.nodes().get(step)) ? place : -place)
          .integer(requireNonNull(nodes.get(path.nodes().get(step + 1))));
    }
  }

  private static <T> Map<T, Integer> places(List<? extends T> items) {
    Map<T, Integer> places = new LinkedHashMap<>();
    items.forEach(item -> places.putIfAbsent(item, places.size()));
    return places;
  }

  private static void describe(RelationshipValue relationship, Packer out) {
    out.string(relationship.type());
    properties(relationship, out);
    out.string(relationship.elementId());
  }

  private static void properties(Entity entity, Packer out) {
    write(entity.isDeleted() ? Map.of() : entity.properties(), out);
  }
}
