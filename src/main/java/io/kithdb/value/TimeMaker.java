package io.kithdb.value;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Map;

/** Makes times of each kind from strings, maps, the clock and each other. */
public final class TimeMaker {
  private TimeMaker() {}

  /** What {@code date(source)} and its like give. */
  public static Temporal make(Kind kind, Object source, Instant now) {
    // Where instants are stored as numbers, this form is computed for every row.
    if (kind == Kind.DATETIME
        && source instanceof Map<?, ?> map
        && map.size() == 1
        && map.get("epochMillis") instanceof Long millis) {
      return Instant.ofEpochMilli(millis);
    }
    return Times.checked(() -> Times.reduce(whole(kind, source, now), kind));
  }

  /** What {@code date.statement(zone)} and its like give. The zone is a name, or a map with one. */
  public static Temporal present(Kind kind, Object zone, Instant now) {
    Object name = zone instanceof Map<?, ?> map && map.size() == 1 ? map.get("timezone") : zone;
    return Times.reduce(now.atZone(Times.zone(name)), kind);
  }

  private static ZonedDateTime whole(Kind kind, Object source, Instant now) {
    if (source instanceof String text) {
      return TimeParser.parse(text, kind, now);
    } else if (source instanceof Map<?, ?> map) {
      return new TimeFields(map, kind).build(now);
    } else if (source instanceof Temporal) {
      requireParts(kind, source);
      return Times.complete(source);
    }
    throw ValueException.expected("a string, a map, a date or a time", source);
  }

  /** A kind with a date takes a missing clock as midnight, and any kind a missing zone as UTC. */
  static void requireParts(Kind kind, Object source) {
    Kind given = Kind.of(source);
    Times.require(
        kind.hasDate() ? given.hasDate() : given.hasClock(),
        source,
        kind.hasDate() ? "date" : "time of day");
  }
}
