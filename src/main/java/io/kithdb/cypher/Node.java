package io.kithdb.cypher;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import io.kithdb.value.ElementProperties;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A node as a query saw it. It is a copy, which later commits do not change.
 *
 * @param properties those that are not null
 */
public record Node(List<String> labels, Map<String, Object> properties) {
  /** Copies the labels and the properties. */
  public Node {
    labels = List.copyOf(labels);
    properties = ElementProperties.copyOf(properties);
  }

  /**
   * What {@code elementId} gives for it, which finds it again for as long as it exists. It plays no
   * part in {@link #equals}.
   *
   * @throws IllegalStateException if it does not come from {@code execute} or {@link
   *     Cypher#prepare}
   */
  public String elementId() {
    return ElementProperties.elementIdOf(properties);
  }

  /**
   * Its {@code id} property, which must be an integer. In SNB's graph it is unique only within its
   * table.
   */
  public long id() {
    return (Long) requireNonNull(properties.get("id"), "id");
  }

  @JsonValue
  Map<String, @Nullable Object> toJson() {
    return ElementProperties.withId(
        properties,
        JsonValues.object(List.of("labels", "properties"), labels, JsonValues.of(properties)));
  }
}
