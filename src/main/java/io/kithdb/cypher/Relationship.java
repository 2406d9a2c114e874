package io.kithdb.cypher;

import com.fasterxml.jackson.annotation.JsonValue;
import io.kithdb.value.ElementProperties;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A relationship as a query saw it, in its own direction whichever way the pattern was written.
 *
 * @param properties those that are not null
 */
public record Relationship(String type, Node start, Node end, Map<String, Object> properties) {
  /** Copies the properties. */
  public Relationship {
    properties = ElementProperties.copyOf(properties);
  }

  /** As {@link Node#elementId}. */
  public String elementId() {
    return ElementProperties.elementIdOf(properties);
  }

  @JsonValue
  Map<String, @Nullable Object> toJson() {
    return ElementProperties.withId(
        properties,
        JsonValues.object(
            List.of("type", "start", "end", "properties"),
            type,
            start,
            end,
            JsonValues.of(properties)));
  }
}
