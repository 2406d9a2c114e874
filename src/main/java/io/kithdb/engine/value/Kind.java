package io.kithdb.engine.value;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a value is, and the Java class that holds it. */
public enum Kind {
  /** A {@link Map} with string keys. The constants are in the order in which values sort. */
  MAP,
  /** A {@link NodeValue}. */
  NODE,
  /** A {@link RelationshipValue}. */
  RELATIONSHIP,
  /** A {@link List}. */
  LIST,
  /** A {@link PathValue}. */
  PATH,
  /** An {@link Instant}. */
  DATETIME,
  /** A {@link LocalDate}. */
  DATE,
  /** A {@link DurationValue}. */
  DURATION,
  /** A {@link String}. */
  STRING,
  /** A {@link Boolean}. */
  BOOLEAN,
  /** A {@link Long}. */
  INTEGER,
  /** A {@link Double}. */
  FLOAT,
  /** Java's null. */
  NULL;

  /** The kind of a value. */
  public static Kind of(@Nullable Object value) {
    if (value == null) {
      return NULL;
    } else if (value instanceof Long) {
      return INTEGER;
    } else if (value instanceof String) {
      return STRING;
    } else if (value instanceof Double) {
      return FLOAT;
    } else if (value instanceof Boolean) {
      return BOOLEAN;
    } else if (value instanceof Instant) {
      return DATETIME;
    } else if (value instanceof LocalDate) {
      return DATE;
    } else if (value instanceof DurationValue) {
      return DURATION;
    } else if (value instanceof PathValue) {
      return PATH;
    } else if (value instanceof NodeValue) {
      return NODE;
    } else if (value instanceof RelationshipValue) {
      return RELATIONSHIP;
    } else if (value instanceof List) {
      return LIST;
    } else if (value instanceof Map) {
      return MAP;
    }
    throw new IllegalArgumentException("not a Cypher value: " + value.getClass().getName());
  }

  /** The kind as a message names it, such as "an integer". */
  public String phrase() {
    return this == NULL
        ? "null"
        : (this == INTEGER ? "an " : "a ") + name().toLowerCase(Locale.ROOT);
  }
}
