package io.kithdb.engine.write;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.PendingWrites;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.engine.vector.ListVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.StructVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.schema.Edge;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.value.Entity;
import io.kithdb.value.ListValue;
import io.kithdb.value.MapValue;
import io.kithdb.value.NodeValue;
import io.kithdb.value.PathValue;
import io.kithdb.value.Range;
import io.kithdb.value.RelationshipValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the nodes and relationships in values, for rows that go on to another transaction.
 * Compaction may have renumbered the graph in between, so each is found again by its id.
 */
public final class Rebinding {
  private Rebinding() {}

  /**
   * Some values with each element replaced, however deep it lies; the vector itself if that changes
   * none.
   */
  @SuppressWarnings("ReferenceEquality")
  public static Vector map(Vector values, UnaryOperator<Entity> replacement) {
    if (!(values instanceof NodeVector
        || values instanceof RelationshipVector
        || values instanceof ObjectVector
        || values instanceof ListVector
        || values instanceof StructVector)) {
      return values;
    }
    @Nullable Object[] mapped = new Object[values.size];
    boolean changed = false;

    for (int i = 0; i < mapped.length; i++) {
      if (i > 0 && values.repeats(i)) {
        mapped[i] = mapped[i - 1];
        continue;
      }
      Object before = values.get(i);
      mapped[i] = map(before, replacement);
      changed |= mapped[i] != before;
    }
    return changed ? Vectors.of(mapped, mapped.length) : values;
  }

  @SuppressWarnings("ReferenceEquality")
  private static @Nullable Object map(@Nullable Object value, UnaryOperator<Entity> replacement) {
    boolean changed = false;
    if (value instanceof Entity element) {
      return replacement.apply(element);
    } else if (value instanceof PathValue path) {
      return new PathValue(
          path.nodes().stream().map(node -> (NodeValue) replacement.apply(node)).toList(),
          path.relationships().stream()
              .map(each -> (RelationshipValue) replacement.apply(each))
              .toList());
    } else if (value instanceof List<?> list && !(value instanceof Range)) {
      @Nullable Object[] items = list.toArray();
      for (int i = 0; i < items.length; i++) {
        Object item = items[i];
        items[i] = map(item, replacement);
        changed |= items[i] != item;
      }
      return changed ? ListValue.wrap(items) : value;
    } else if (value instanceof Map<?, ?> map
        && map.values().stream().anyMatch(Rebinding::mayHoldElements)) {
      Map<String, @Nullable Object> entries = new LinkedHashMap<>();
      map.forEach((key, item) -> entries.put((String) key, map(item, replacement)));
      return new MapValue(entries);
    }
    return value;
  }

  private static boolean mayHoldElements(@Nullable Object value) {
    return value instanceof Entity
        || value instanceof PathValue
        || value instanceof List
        || value instanceof Map;
  }

  /**
   * The same element in another state of the database, or a value that says it has been deleted.
   */
  public static Entity find(Entity element, StoredGraph graph) {
    if (element instanceof StoredNode node) {
      int row = rowOf(node.graph(), node.table(), node.row(), graph);
      return row == NONE
          ? new GoneNode(-2 - node.number(), node.elementId())
          : new StoredNode(graph, (NodeTable) tableOf(node.table(), graph), row);
    } else if (element instanceof StoredRelationship relationship) {
      NodeValue start = (NodeValue) find(relationship.start(), graph);
      NodeValue end = (NodeValue) find(relationship.end(), graph);
      long identity =
          start instanceof StoredNode from && end instanceof StoredNode to
              ? identityOf(relationship, from, to)
              : NONE;
      return identity == NONE
          ? new GoneRelationship(
              -2 - relationship.number(), relationship.elementId(), relationship.type(), start, end)
          : new StoredRelationship(graph, identity);
    }
    return element;
  }

  private static long identityOf(StoredRelationship relationship, StoredNode from, StoredNode to) {
    StoredGraph graph = from.graph();
    Link link = relationship.graph().link(relationship.identity());
    RelationshipTable table = link.table();
    if (table != null) {
      int row = rowOf(relationship.graph(), table, (int) relationship.identity(), graph);
      return row == NONE
          ? NONE
          : graph.model().identity((RelationshipTable) tableOf(table, graph), row);
    }
    long identity = link.identity(from.row(), to.row());
    Edge edge = link.edge();
    boolean exists =
        edge != null
            ? graph.version().hasEdge(edge, from.row(), to.row())
            : link.endOf(graph.version(), identity, true) == from.row()
                && link.endOf(graph.version(), identity, false) == to.row();
    return exists ? identity : NONE;
  }

  private static int rowOf(StoredGraph before, ElementTable table, int row, StoredGraph graph) {
    ElementTable same = graph.model().whole().find(table.name());
    return same == null
        ? NONE
        : graph.version().rows(same).find(before.version().rows(table).ids().get(row));
  }

  private static ElementTable tableOf(ElementTable table, StoredGraph graph) {
    return requireNonNull(graph.model().whole().find(table.name()));
  }

  /** An element that has been deleted. Its identity is below that of every stored one. */
  private interface GoneElement extends Entity {
    @Override
    default boolean isDeleted() {
      return true;
    }

    @Override
    default long number() {
      return -2 - identity();
    }

    @Override
    default @Nullable Object property(String name) {
      throw PendingWrites.deleted(this);
    }

    @Override
    default Map<String, Object> properties() {
      throw PendingWrites.deleted(this);
    }
  }

  private record GoneNode(long identity, String elementId) implements NodeValue, GoneElement {
    @Override
    public List<String> labels() {
      throw PendingWrites.deleted(this);
    }
  }

  private record GoneRelationship(
      long identity, String elementId, String type, NodeValue start, NodeValue end)
      implements RelationshipValue, GoneElement {}
}
