package io.kithdb.value;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Converts between the five kinds of time. Each has some of a date, a clock and a zone, so code for
 * all of them works on a {@link ZonedDateTime} and reads only the parts that the kind has.
 */
public final class Times {
  private Times() {}

  /** Runs a computation of the JDK's, whose refusals become {@link ValueException}s. */
  public static <T> T checked(Supplier<T> computation) {
    try {
      return computation.get();
    } catch (DateTimeException e) {
      throw new ValueException("not a valid time: " + e.getMessage());
    } catch (ArithmeticException e) {
      throw new ValueException("the time or duration is out of range");
    }
  }

  /** A time with the first day of 1970, midnight and UTC for the parts that it lacks. */
  public static ZonedDateTime complete(@Nullable Object time) {
    if (time instanceof Instant instant) {
      return instant.atZone(ZoneOffset.UTC);
    } else if (time instanceof ZonedDateTime zoned) {
      return zoned;
    } else if (time instanceof LocalDate date) {
      return date.atStartOfDay(ZoneOffset.UTC);
    } else if (time instanceof LocalDateTime local) {
      return local.atZone(ZoneOffset.UTC);
    } else if (time instanceof OffsetTime clock) {
      return clock.atDate(LocalDate.EPOCH).toZonedDateTime();
    } else if (time instanceof LocalTime clock) {
      return clock.atDate(LocalDate.EPOCH).atZone(ZoneOffset.UTC);
    }
    throw ValueException.expected("a date or a time", time);
  }

  /** The value of a kind that has those parts of a datetime. */
  public static Temporal reduce(ZonedDateTime time, Kind kind) {
    return switch (kind) {
      case DATETIME -> time.getZone().equals(ZoneOffset.UTC) ? time.toInstant() : time;
      case LOCAL_DATETIME -> time.toLocalDateTime();
      case DATE -> time.toLocalDate();
      case TIME -> time.toOffsetDateTime().toOffsetTime();
      case LOCAL_TIME -> time.toLocalTime();
      default -> throw new IllegalArgumentException(kind + " is no kind of time");
    };
  }

  /** The zone with a name such as "Europe/Berlin" or "+01:00". */
  public static ZoneId zone(@Nullable Object name) {
    if (!(name instanceof String id)) {
      throw ValueException.expected("a string for the time zone", name);
    }
    String spelt = id.replace(' ', '_');
    try {
      return ZoneId.of(spelt);
    } catch (DateTimeException e) {
      ZoneId inOtherCase = ZoneNames.ALL.get(spelt.toLowerCase(Locale.ROOT));
      if (inOtherCase != null) {
        return inOtherCase;
      }
      throw new ValueException(
          "unknown time zone "
              + Texts.quote(id)
              + "; write a name such as 'Europe/Berlin' or an offset such as '+01:00'");
    }
  }

  /** The datetime so many seconds and nanoseconds after the start of 1970. */
  public static Instant fromEpoch(long seconds, long nanos) {
    return checked(() -> complete(Instant.ofEpochSecond(seconds, nanos)).toInstant());
  }

  /**
   * Orders datetimes by their instants, then by their offsets, and then by their zones. Only those
   * of one zone are equal.
   */
  static int compareDatetimes(Object left, Object right) {
    if (left instanceof Instant a && right instanceof Instant b) {
      return a.compareTo(b);
    }
    ZonedDateTime a = complete(left);
    ZonedDateTime b = complete(right);
    int order = a.toOffsetDateTime().compareTo(b.toOffsetDateTime());
    return order != 0 ? order : nameOf(a.getZone()).compareTo(nameOf(b.getZone()));
  }

  private static String nameOf(ZoneId zone) {
    return zone instanceof ZoneOffset ? "" : zone.getId();
  }

  /** Refuses a time that lacks a part, which reads like "date". */
  static void require(boolean hasPart, Object time, String part) {
    if (!hasPart) {
      throw new ValueException(Kind.of(time).phrase() + " has no " + part);
    }
  }

  /** The named zones by their names in lower case. Few texts need them. */
  private static final class ZoneNames {
    static final Map<String, ZoneId> ALL =
        ZoneId.getAvailableZoneIds().stream()
            .collect(
                Collectors.toMap(
                    id -> id.toLowerCase(Locale.ROOT), ZoneId::of, (one, other) -> one));
  }
}
