package io.kithdb.engine.write;

import io.kithdb.engine.scalar.Frame;
import io.kithdb.store.PropertyValues;
import io.kithdb.value.Entity;
import io.kithdb.value.Kind;
import io.kithdb.value.NodeValue;
import io.kithdb.value.PathValue;
import io.kithdb.value.RelationshipValue;
import io.kithdb.value.Texts;
import io.kithdb.value.ValueException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Carries out updates for the row in a frame. It checks their values, and leaves the rest to an
 * {@link ElementWriter}.
 */
public final class RowEditor {
  private final ElementWriter writer;
  private final Frame frame;

  private Predicate<String> watchedKeys = any -> false;
  private Predicate<String> watchedLabels = any -> false;
  private boolean isDisturbed;

  public RowEditor(ElementWriter writer, Frame frame) {
    this.writer = writer;
    this.frame = frame;
  }

  /** The row that expressions read, and in which new elements are bound. */
  public Frame frame() {
    return frame;
  }

  /** Starts to look out for changes to some properties and labels. */
  public void watch(Predicate<String> keys, Predicate<String> labels) {
    watchedKeys = keys;
    watchedLabels = labels;
    isDisturbed = false;
  }

  /** Whether any of those may have changed since. */
  public boolean isDisturbed() {
    return isDisturbed;
  }

  NodeValue createNode(List<String> labels, Map<String, Object> properties) {
    return writer.createNode(labels, properties);
  }

  RelationshipValue createRelationship(
      @Nullable Object start, String type, @Nullable Object end, Map<String, Object> properties) {
    return writer.createRelationship(endOf(start), type, endOf(end), properties);
  }

  /** As in Neo4j, this does nothing to an element that has been deleted. */
  void setProperty(Entity element, String key, @Nullable Object value) {
    if (writer.isDeleted(element)) {
      return;
    } else if (key.isEmpty()) {
      throw new ValueException(
          "the name of a property cannot be empty, but the map has such a key");
    }
    isDisturbed |= watchedKeys.test(key) && !Objects.equals(element.property(key), value);
    writer.setProperty(element, key, value == null ? null : storable(key, value));
  }

  /** Sets the entries of a map or the properties of an element, and may remove all others. */
  void setProperties(Entity element, @Nullable Object source, boolean replaces) {
    Map<?, ?> values = entriesOf(source);
    if (replaces && !writer.isDeleted(element)) {
      for (String key : element.properties().keySet()) {
        if (!values.containsKey(key)) {
          setProperty(element, key, null);
        }
      }
    }
    values.forEach((key, value) -> setProperty(element, (String) key, value));
  }

  void setLabel(NodeValue node, String label, boolean isPresent) {
    requireAlive(node);
    isDisturbed |= watchedLabels.test(label);
    writer.setLabel(node, label, isPresent);
  }

  void delete(Object value, boolean detach) {
    if (value instanceof PathValue path) {
      path.relationships().forEach(relationship -> writer.delete(relationship, detach));
      path.nodes().forEach(node -> writer.delete(node, detach));
    } else if (value instanceof Entity element) {
      writer.delete(element, detach);
    } else {
      throw ValueException.expected("a node, a relationship or a path", value);
    }
  }

  static Map<?, ?> entriesOf(@Nullable Object source) {
    if (source instanceof Entity element) {
      return element.properties();
    } else if (source instanceof Map<?, ?> map) {
      return map;
    }
    throw ValueException.expected("a map, a node or a relationship", source);
  }

  /** A value as a property holds it. A list is copied, so that it keeps nothing of a plan alive. */
  static Object storable(String key, Object value) {
    try {
      return value instanceof Number || value instanceof String
          ? value
          : PropertyValues.checked(value);
    } catch (ValueException e) {
      throw new ValueException("for " + Texts.quote(key) + ", " + e.problem());
    }
  }

  private NodeValue endOf(@Nullable Object value) {
    if (!(value instanceof NodeValue node)) {
      throw new ValueException(
          "a relationship needs a node at each end, but one end is "
              + Kind.of(value).phrase()
              + (value == null ? "; leave such rows out first, with WHERE" : ""));
    }
    requireAlive(node);
    return node;
  }

  private void requireAlive(Entity element) {
    if (writer.isDeleted(element)) {
      throw new ValueException(
          "the " + (element instanceof NodeValue ? "node" : "relationship") + " has been deleted");
    }
  }
}
