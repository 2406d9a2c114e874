package io.kithdb.value;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A node or a relationship. Implementations are equal, and hash alike, if they are the same one.
 */
public interface Entity {
  /** A number that no other entity of its kind has in this snapshot. Entities sort by it. */
  long identity();

  /** What {@code id} gives for it, which no other entity of its kind has in this snapshot. */
  default long number() {
    return identity();
  }

  /** What {@code elementId} gives for it. */
  default String elementId() {
    return (this instanceof NodeValue ? "n" : "r") + number();
  }

  /** The value of a property, or null if it has none of that name. */
  @Nullable Object property(String name);

  /** The properties that are not null. */
  Map<String, Object> properties();

  /**
   * Whether the statement that reads it has deleted it. Its labels and properties are gone then.
   */
  default boolean isDeleted() {
    return false;
  }
}
