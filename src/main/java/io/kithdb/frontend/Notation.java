package io.kithdb.frontend;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.GraphPath;
import io.kithdb.cypher.Node;
import io.kithdb.cypher.Relationship;
import io.kithdb.format.csv.Dates;
import io.kithdb.value.Texts;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the values of a result as Cypher's literals and patterns. */
public final class Notation {
  private static final Instant YEAR_0 = Instant.parse("0000-01-01T00:00:00Z");
  private static final Instant YEAR_10000 = Instant.parse("+10000-01-01T00:00:00Z");

  private Notation() {}

  /** A value that stands alone, where a string needs no quotes. */
  public static String cell(@Nullable Object value) {
    return value instanceof String text ? text : literal(value);
  }

  /**
   * As {@link #cell}, but a datetime has only its offset, as programs that read ISO 8601 expect.
   */
  public static String field(Object value) {
    return value instanceof ZonedDateTime time ? time(time) : cell(value);
  }

  /** Whether a value holds no others. */
  public static boolean isScalar(Object value) {
    return value instanceof Number
        || value instanceof String
        || value instanceof Boolean
        || value instanceof Temporal
        || value instanceof TemporalAmount;
  }

  /**
   * The properties that stand for a node in a path or at the end of a relationship: its id, or else
   * all.
   */
  public static Map<String, Object> identifying(Node node) {
    Object id = node.properties().get("id");
    return id == null ? node.properties() : Map.of("id", id);
  }

  /** A value as Cypher would read it, or for an element as a pattern. */
  public static String literal(@Nullable Object value) {
    if (value instanceof String text) {
      return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    } else if (value instanceof Double number) {
      return decimal(number);
    } else if (value instanceof Instant time) {
      return time(time);
    } else if (value instanceof ZonedDateTime time) {
      return time(time) + (time.getZone() instanceof ZoneOffset ? "" : "[" + time.getZone() + "]");
    } else if (value instanceof Temporal) {
      return requireNonNull(Texts.of(value));
    } else if (value instanceof List<?> list) {
      return list.stream().map(Notation::literal).collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(
              entry ->
                  Texts.name(String.valueOf(entry.getKey())) + ": " + literal(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    } else if (value instanceof Node node) {
      return node(node, node.properties());
    } else if (value instanceof Relationship link) {
      return "[:"
          + Texts.name(link.type())
          + (link.properties().isEmpty() ? "" : " " + literal(link.properties()))
          + "]";
    }
    return value instanceof GraphPath path ? path(path) : String.valueOf(value);
  }

  private static String node(Node node, Map<String, Object> properties) {
    String labels =
        node.labels().stream().map(label -> ":" + Texts.name(label)).collect(Collectors.joining());
    return "("
        + labels
        + (labels.isEmpty() || properties.isEmpty() ? "" : " ")
        + (properties.isEmpty() ? "" : literal(properties))
        + ")";
  }

  /** Shows only types and what identifies the nodes, which lets a path of a few hops fit a line. */
  private static String path(GraphPath path) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < path.nodes().size(); i++) {
      Node node = path.nodes().get(i);
      text.append(node(node, identifying(node)));
      if (i < path.relationships().size()) {
        Relationship link = path.relationships().get(i);
        text.append(
            (startsAt(link, node) ? "-[:%s]->" : "<-[:%s]-").formatted(Texts.name(link.type())));
      }
    }
    return text.toString();
  }

  /** Ends that look alike occur only outside SNB's schema, where nodes have element ids. */
  private static boolean startsAt(Relationship link, Node node) {
    return link.start().equals(link.end())
        ? link.start().elementId().equals(node.elementId())
        : link.start().equals(node);
  }

  /** Has an exponent only where plain digits would be hard to count. */
  private static String decimal(double number) {
    if (!(Math.abs(number) >= 1e-9 && Math.abs(number) < 1e18)) {
      return Double.toString(number);
    }
    String digits = BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    return digits.contains(".") ? digits : digits + ".0";
  }

  /** As in SNB's files, wherever that form is exact. */
  private static String time(Instant time) {
    return time.truncatedTo(ChronoUnit.MILLIS).equals(time)
            && !time.isBefore(YEAR_0)
            && time.isBefore(YEAR_10000)
        ? Dates.format(time)
        : time.toString();
  }

  private static String time(ZonedDateTime time) {
    String inUtc = time(time.toLocalDateTime().toInstant(ZoneOffset.UTC));
    return inUtc.replaceFirst("(Z|\\+00:00)$", time.getOffset().getId().replace("Z", "+00:00"));
  }
}
