package io.kithdb.testing;

import io.kithdb.schema.ElementId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** A node, or a relationship with its type for a label and with two ends. It never changes. */
record ModelElement(Set<String> labels, Map<String, Object> properties, List<ElementId> ends) {
  ModelElement with(String name, Object value) {
    Map<String, Object> changed = new TreeMap<>(properties);
    changed.compute(name, (any, old) -> value);
    return new ModelElement(labels, changed, ends);
  }

  ModelElement labelled(String label, boolean isPresent) {
    Set<String> changed = new TreeSet<>(labels);
    changed.remove(label);
    if (isPresent) {
      changed.add(label);
    }
    return new ModelElement(changed, properties, ends);
  }

  /** A built-in node to which nothing was added is left to {@link Dump}. */
  boolean isWorthALine(boolean isDeclared) {
    return !isDeclared || labels.size() > 1 || !properties.isEmpty();
  }

  String line(ElementId id) {
    StringBuilder line = new StringBuilder(id + " " + new TreeSet<>(labels) + ends);
    new TreeMap<>(properties)
        .forEach((name, value) -> line.append(' ').append(name).append('=').append(typed(value)));
    return line.toString();
  }

  private static String typed(Object value) {
    return value instanceof List<?> items
        ? items.stream().map(ModelElement::typed).toList().toString()
        : value.getClass().getSimpleName() + ":" + value;
  }
}
