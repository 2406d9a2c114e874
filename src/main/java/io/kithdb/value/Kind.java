package io.kithdb.value;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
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
  /** An {@link Instant} in UTC, and a {@link ZonedDateTime} in any other zone. */
  DATETIME,
  /** A {@link LocalDateTime}. */
  LOCAL_DATETIME,
  /** A {@link LocalDate}. */
  DATE,
  /** An {@link OffsetTime}. */
  TIME,
  /** A {@link LocalTime}. */
  LOCAL_TIME,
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
    } else if (value instanceof Temporal time) {
      return ofTime(time);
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

  private static Kind ofTime(Temporal time) {
    if (time instanceof Instant || time instanceof ZonedDateTime) {
      return DATETIME;
    } else if (time instanceof LocalDate) {
      return DATE;
    } else if (time instanceof LocalDateTime) {
      return LOCAL_DATETIME;
    }
    return time instanceof OffsetTime ? TIME : LOCAL_TIME;
  }

  /** Whether it is a kind of time that names a day. */
  public boolean hasDate() {
    return this == DATETIME || this == LOCAL_DATETIME || this == DATE;
  }

  /** Whether it is a kind of time that has hours. */
  public boolean hasClock() {
    return this == DATETIME || this == LOCAL_DATETIME || this == TIME || this == LOCAL_TIME;
  }

  /** Whether it is a kind of time that has a zone or an offset. */
  public boolean hasZone() {
    return this == DATETIME || this == TIME;
  }

  /** The kind as a message names it, such as "an integer". */
  public String phrase() {
    return this == NULL
        ? "null"
        : (this == INTEGER ? "an " : "a ") + name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
