package io.kithdb.value;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The properties of a node or a relationship as a program gets it. They also carry its element id,
 * for which its record has no component.
 */
public final class ElementProperties extends AbstractMap<String, Object> {
  private final Map<String, Object> values;
  public final @Nullable String elementId;

  /** Takes ownership of a map. */
  public ElementProperties(Map<String, Object> values, @Nullable String elementId) {
    this.values = Collections.unmodifiableMap(values);
    this.elementId = elementId;
  }

  public static ElementProperties copyOf(Map<String, Object> properties) {
    return properties instanceof ElementProperties own
        ? own
        : new ElementProperties(new LinkedHashMap<>(properties), null);
  }

  public static String elementIdOf(Map<String, Object> properties) {
    String id = copyOf(properties).elementId;
    if (id == null) {
      throw new IllegalStateException(
          "only the results of Kith.execute and Cypher.prepare have element ids");
    }
    return id;
  }

  /** The JSON form of an element, with its id first if it has one. */
  public static Map<String, @Nullable Object> withId(
      Map<String, Object> properties, Map<String, @Nullable Object> json) {
    String id = copyOf(properties).elementId;
    if (id == null) {
      return json;
    }
    Map<String, @Nullable Object> all = new LinkedHashMap<>(Map.of("elementId", id));
    all.putAll(json);
    return all;
  }

  @Override
  public @Nullable Object get(@Nullable Object name) {
    return values.get(name);
  }

  @Override
  public boolean containsKey(@Nullable Object name) {
    return values.containsKey(name);
  }

  @Override
  public Set<Entry<String, Object>> entrySet() {
    return values.entrySet();
  }
}
