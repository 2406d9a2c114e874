package io.kithdb.store;

import io.kithdb.column.Limit;
import io.kithdb.column.Utf8Slice;
import io.kithdb.value.DurationValue;
import io.kithdb.value.Kind;
import io.kithdb.value.ListValue;
import io.kithdb.value.Times;
import io.kithdb.value.ValueException;
import io.kithdb.value.ValueSizes;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The values that a property can have, and their bytes in the log and in a column's heap. Numbers
 * are big-endian.
 *
 * <pre>
 * 0 false    1 true    2 integer (long)    3 float (double)    4 string: bytes (int) | UTF-8
 * 5 date: days since the epoch (long)      6 local time: nanoseconds of the day (long)
 * 7 time: as 6 | offset in seconds (int)   8 local datetime: as 5 | as 6
 * 9 datetime: epoch seconds (long) | nanoseconds (int) | the zone's id, as 4; empty for UTC
 * 10 duration: months, days, seconds (long) | nanoseconds (int)
 * 11 list: items (int) | each item
 * </pre>
 */
public final class PropertyValues {
  private static final int LONGEST_FIXED_BYTES = 32;

  private ByteBuffer out = ByteBuffer.allocate(2 * LONGEST_FIXED_BYTES);

  /** An encoder for one thread. */
  public PropertyValues() {}

  /**
   * A value as it is stored. A list of integers and floats becomes one of floats.
   *
   * @throws ValueException if no property can have it
   * @throws Limit.ExceededException if it is too large
   */
  public static Object checked(Object value) {
    if (value instanceof Long || value instanceof Double) {
      return value;
    }
    if (value instanceof String || !(value instanceof List<?> items)) {
      checkedBytes(value);
      return value;
    }
    Limit.VALUE_BYTES.check(items.size());
    Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    long bytes = 0;
    Class<?> last = null;
    for (Object item : items) {
      if (item != null && item.getClass() == last && item instanceof Number) {
        bytes += Long.BYTES;
        continue;
      }
      if (item == null || item instanceof List) {
        throw new ValueException(
            "a list in a property cannot hold " + (item == null ? "null" : "lists"));
      }
      if (item.getClass() != last) {
        kinds.add(Kind.of(item));
        last = item.getClass();
      }
      bytes += checkedBytes(item);
    }
    Limit.VALUE_BYTES.check(bytes);
    if (kinds.equals(EnumSet.of(Kind.INTEGER, Kind.FLOAT))) {
      return ListValue.wrap(items.stream().map(item -> ((Number) item).doubleValue()).toArray());
    } else if (kinds.size() > 1) {
      throw new ValueException(
          "a list in a property must hold values of one type, not "
              + kinds.stream().map(Kind::phrase).collect(Collectors.joining(" and ")));
    }
    return ListValue.copyOf(items);
  }

  /** About the memory that a value takes, beyond a fixed amount. */
  public static long bytesOf(@Nullable Object value) {
    return !(value instanceof Number) && (value instanceof String || value instanceof List)
        ? ValueSizes.of(value)
        : 0;
  }

  public static byte[] encode(Object value) {
    ByteBuffer bytes = new PropertyValues().bytes(value);
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  /** The bytes of a value, up to the position of a buffer that the next call uses again. */
  public ByteBuffer bytes(Object value) {
    out.clear();
    write(value);
    return out;
  }

  /** Reads the value that starts at an index. Bytes that are none give some unchecked exception. */
  public static Object decode(byte[] bytes, int from, int length) {
    return read(ByteBuffer.wrap(bytes, from, length));
  }

  private static long checkedBytes(Object single) {
    if (single instanceof String text) {
      if (!Utf8Slice.canEncode(text)) {
        throw new ValueException("a string in a property cannot hold half of a surrogate pair");
      }
      return Limit.VALUE_BYTES.check(
          text.length() > Limit.VALUE_BYTES.most() / 3
              ? text.getBytes(StandardCharsets.UTF_8).length
              : text.length());
    }
    Kind kind = Kind.of(single);
    if (kind == Kind.MAP || kind == Kind.NODE || kind == Kind.RELATIONSHIP || kind == Kind.PATH) {
      throw new ValueException(
          "a property cannot hold "
              + kind.phrase()
              + "; it takes a boolean, a number, a string, a time, a duration, or a list of one of those");
    }
    return Long.BYTES;
  }

  private void write(Object value) {
    reserve(LONGEST_FIXED_BYTES);
    switch (Kind.of(value)) {
      case BOOLEAN -> tag((Boolean) value ? 1 : 0);
      case INTEGER -> tag(2).putLong((Long) value);
      case FLOAT -> tag(3).putDouble((Double) value);
      case STRING -> {
        tag(4);
        writeString((String) value);
      }
      case DATE -> tag(5).putLong(((LocalDate) value).toEpochDay());
      case LOCAL_TIME -> tag(6).putLong(((LocalTime) value).toNanoOfDay());
      case TIME -> {
        OffsetTime time = (OffsetTime) value;
        tag(7).putLong(time.toLocalTime().toNanoOfDay()).putInt(time.getOffset().getTotalSeconds());
      }
      case LOCAL_DATETIME -> {
        LocalDateTime time = (LocalDateTime) value;
        tag(8).putLong(time.toLocalDate().toEpochDay()).putLong(time.toLocalTime().toNanoOfDay());
      }
      case DATETIME -> {
        ZonedDateTime time = Times.complete(value);
        tag(9).putLong(time.toEpochSecond()).putInt(time.getNano());
        writeString(value instanceof Instant ? "" : time.getZone().getId());
      }
      case DURATION -> {
        DurationValue time = (DurationValue) value;
        tag(10)
            .putLong(time.months())
            .putLong(time.days())
            .putLong(time.seconds())
            .putInt(time.nanos());
      }
      default -> {
        List<?> items = (List<?>) value;
        tag(11).putInt(items.size());
        items.forEach(this::write);
      }
    }
  }

  private ByteBuffer tag(int tag) {
    return out.put((byte) tag);
  }

  private void writeString(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    reserve(Integer.BYTES + bytes.length);
    out.putInt(bytes.length).put(bytes);
  }

  private void reserve(int bytes) {
    if (out.remaining() < bytes) {
      out = ByteBuffer.allocate(2 * out.position() + bytes).put(out.flip());
    }
  }

  private static Object read(ByteBuffer in) {
    int tag = in.get();
    return switch (tag) {
      case 0, 1 -> tag == 1;
      case 2 -> in.getLong();
      case 3 -> in.getDouble();
      case 4 -> readString(in);
      case 5 -> LocalDate.ofEpochDay(in.getLong());
      case 6 -> LocalTime.ofNanoOfDay(in.getLong());
      case 7 ->
          OffsetTime.of(
              LocalTime.ofNanoOfDay(in.getLong()), ZoneOffset.ofTotalSeconds(in.getInt()));
      case 8 ->
          LocalDateTime.of(LocalDate.ofEpochDay(in.getLong()), LocalTime.ofNanoOfDay(in.getLong()));
      case 9 -> inZone(Instant.ofEpochSecond(in.getLong(), in.getInt()), readString(in));
      case 10 -> new DurationValue(in.getLong(), in.getLong(), in.getLong(), in.getInt());
      case 11 -> {
        Object[] items = new Object[Objects.checkIndex(in.getInt(), in.remaining() + 1)];
        Arrays.setAll(items, i -> read(in));
        yield ListValue.wrap(items);
      }
      default -> throw new IllegalArgumentException("a value has the tag " + tag);
    };
  }

  private static Object inZone(Instant time, String zone) {
    return zone.isEmpty() ? time : time.atZone(ZoneId.of(zone));
  }

  private static String readString(ByteBuffer in) {
    int length = Objects.checkIndex(in.getInt(), in.remaining() + 1);
    in.position(in.position() + length);
    return new String(in.array(), in.position() - length, length, StandardCharsets.UTF_8);
  }
}
