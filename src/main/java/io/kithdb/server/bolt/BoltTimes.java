package io.kithdb.server.bolt;

import io.kithdb.value.DurationValue;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Times and durations as Bolt's structures. A datetime's seconds count from the epoch in UTC. */
final class BoltTimes {
  private static final char DATE = 'D';
  private static final char TIME = 'T';
  private static final char LOCAL_TIME = 't';
  private static final char LOCAL_DATETIME = 'd';
  private static final char WITH_OFFSET = 'I';
  private static final char WITH_ZONE = 'i';
  private static final char DURATION = 'E';

  private BoltTimes() {}

  /**
   * Null if the tag or the fields are not those of a time. Throws {@link DateTimeException} or
   * {@link ArithmeticException} for one out of range.
   */
  static @Nullable Object read(char tag, List<@Nullable Object> fields) {
    long[] numbers =
        fields.stream().takeWhile(Long.class::isInstance).mapToLong(Long.class::cast).toArray();
    if (tag == WITH_ZONE
        && fields.size() == 3
        && numbers.length == 2
        && fields.get(2) instanceof String zone) {
      return instant(numbers).atZone(ZoneId.of(zone));
    }
    int size = numbers.length == fields.size() ? numbers.length : -1;
    return switch (tag) {
      case DATE -> size != 1 ? null : LocalDate.ofEpochDay(numbers[0]);
      case LOCAL_TIME -> size != 1 ? null : LocalTime.ofNanoOfDay(numbers[0]);
      case TIME ->
          size != 2 ? null : LocalTime.ofNanoOfDay(numbers[0]).atOffset(offset(numbers[1]));
      case LOCAL_DATETIME ->
          size != 2 ? null : LocalDateTime.ofInstant(instant(numbers), ZoneOffset.UTC);
      case WITH_OFFSET -> size != 3 ? null : instant(numbers).atZone(offset(numbers[2]));
      case DURATION ->
          size != 4 ? null : DurationValue.of(numbers[0], numbers[1], numbers[2], numbers[3]);
      default -> null;
    };
  }

  static void write(Object value, Packer out) {
    if (value instanceof Instant time) {
      out.structure(WITH_OFFSET, 3)
          .integer(time.getEpochSecond())
          .integer(time.getNano())
          .integer(0);
    } else if (value instanceof LocalDate day) {
      out.structure(DATE, 1).integer(day.toEpochDay());
    } else if (value instanceof ZonedDateTime time && time.getZone() instanceof ZoneOffset offset) {
      out.structure(WITH_OFFSET, 3)
          .integer(time.toEpochSecond())
          .integer(time.getNano())
          .integer(offset.getTotalSeconds());
    } else if (value instanceof ZonedDateTime time) {
      out.structure(WITH_ZONE, 3)
          .integer(time.toEpochSecond())
          .integer(time.getNano())
          .string(time.getZone().getId());
    } else if (value instanceof LocalDateTime time) {
      out.structure(LOCAL_DATETIME, 2)
          .integer(time.toEpochSecond(ZoneOffset.UTC))
          .integer(time.getLong(ChronoField.NANO_OF_SECOND));
    } else if (value instanceof LocalTime time) {
      out.structure(LOCAL_TIME, 1).integer(time.toNanoOfDay());
    } else if (value instanceof OffsetTime time) {
      out.structure(TIME, 2)
          .integer(time.toLocalTime().toNanoOfDay())
          .integer(time.getOffset().getTotalSeconds());
    } else {
      DurationValue time = (DurationValue) value;
      out.structure(DURATION, 4)
          .integer(time.months())
          .integer(time.days())
          .integer(time.seconds())
          .integer(time.nanos());
    }
  }

  private static Instant instant(long[] numbers) {
    return Instant.ofEpochSecond(numbers[0], numbers[1]);
  }

  private static ZoneOffset offset(long seconds) {
    return ZoneOffset.ofTotalSeconds(Math.toIntExact(seconds));
  }
}
