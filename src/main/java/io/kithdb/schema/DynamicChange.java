package io.kithdb.schema;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A change to what no schema declares. It names tables, labels and properties by their names, and
 * makes those that are new. A value is one that {@code PropertyValues} can store.
 */
public sealed interface DynamicChange extends Change {
  /** The node or the relationship that it is about, if any. */
  default @Nullable ElementId element() {
    return null;
  }

  /**
   * Adds a node, whose id must be above all serial numbers so far.
   *
   * @param labels those beside its table's
   */
  record CreateNode(
      TableName.OfLabel table, long id, List<String> labels, Map<String, Object> properties)
      implements DynamicChange {
    @Override
    public ElementId element() {
      return new ElementId(table, id);
    }
  }

  /** Adds a relationship, whose id must be above all serial numbers so far. */
  record CreateRelationship(
      TableName.OfType table, long id, long startId, long endId, Map<String, Object> properties)
      implements DynamicChange {
    @Override
    public ElementId element() {
      return new ElementId(table, id);
    }
  }

  /** Gives an element a property, or for null takes it away. */
  record SetProperty(ElementId element, String name, @Nullable Object value)
      implements DynamicChange {}

  /** Gives a node a label, or takes it away. */
  record SetLabel(ElementId element, String label, boolean isPresent) implements DynamicChange {}

  /**
   * Removes a relationship, or a node of a table that is not declared with its relationships, if it
   * is there.
   */
  record DeleteElement(ElementId element) implements DynamicChange {}

  /** Adds an index, or a constraint that the graph satisfies. */
  record AddRule(SchemaRule rule) implements DynamicChange {}

  /** Removes the index or the constraint with a name. */
  record DropRule(String name) implements DynamicChange {}
}
