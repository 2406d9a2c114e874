package io.kithdb.value;

import io.kithdb.column.Prefetch;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the objects that a program passes as parameters into values. */
public final class JavaValues {
  private static final Instant EARLIEST = LocalDateTime.MIN.toInstant(ZoneOffset.UTC);
  private static final Instant LATEST = LocalDateTime.MAX.toInstant(ZoneOffset.UTC);

  /**
   * A map with no more entries is searched, which is as fast as hashing and takes a third of the
   * memory.
   */
  private static final int FEW_ENTRIES = 8;

  private static final int MANY_ROWS = 1 << 14;
  private static final int BLOCK_ROWS = 128;
  private static final int SHORT_TEXT = 64;

  private final boolean keepsZones;

  /** The keys of the last map, which the rows of a list mostly share. */
  private String[] lastKeys = {};

  /**
   * Whether short strings are copied too. A program's many rows may lie anywhere in the heap, and a
   * statement reads them several times, so their copies should lie side by side.
   */
  private boolean isGathering;

  /** Gives the value of an object of no known class, or null if it has none. */
  private final Function<Object, @Nullable Object> others;

  private JavaValues(boolean keepsZones) {
    this(keepsZones, other -> null);
  }

  private JavaValues(boolean keepsZones, Function<Object, @Nullable Object> others) {
    this.others = others;
    this.keepsZones = keepsZones;
  }

  /**
   * The value of an object, in which a time on a date becomes a datetime in UTC. Collections,
   * arrays and maps are copied.
   *
   * @throws ValueException if it has none, or holds itself
   */
  public static @Nullable Object convert(@Nullable Object object) {
    return object instanceof Exact ? exactly(object) : new JavaValues(false).convert(object, 0);
  }

  /** As {@link #convert}, but a time keeps its zone, or its lack of one. */
  public static @Nullable Object exactly(@Nullable Object object) {
    return new JavaValues(true).convert(object instanceof Exact exact ? exact.value() : object, 0);
  }

  /**
   * As {@link #exactly(Object)}, with a function that gives the values of other objects, or null
   * for one that has none.
   */
  public static @Nullable Object exactly(
      @Nullable Object object, Function<Object, @Nullable Object> others) {
    return new JavaValues(true, others).convert(object, 0);
  }

  private @Nullable Object convert(@Nullable Object object, int depth) {
    if (depth > ValueSizes.MAX_DEPTH) {
      throw ValueSizes.tooDeep();
    } else if (object == null
        || object instanceof Boolean
        || object instanceof DurationValue
        || (keepsZones
            && depth == 0
            && (object instanceof ListValue || object instanceof MapValue))) {
      return object;
    } else if (object instanceof String text) {
      return isGathering && text.length() <= SHORT_TEXT ? new String(text.toCharArray()) : text;
    } else if (object instanceof AbstractMap<?, ?> map) {
      return map(map, depth);
    } else if (object instanceof Number number) {
      return number(number);
    } else if (object instanceof CharSequence
        || object instanceof Character
        || object instanceof UUID
        || object instanceof ZoneId) {
      return object.toString();
    } else if (object instanceof Enum<?> constant) {
      return constant.name();
    } else if (object instanceof Optional<?> optional) {
      return convert(optional.orElse(null), depth + 1);
    } else if (object instanceof OptionalLong optional) {
      return optional.isPresent() ? (Object) optional.getAsLong() : null;
    } else if (object instanceof OptionalInt optional) {
      return optional.isPresent() ? (Object) (long) optional.getAsInt() : null;
    } else if (object instanceof OptionalDouble optional) {
      return optional.isPresent() ? (Object) optional.getAsDouble() : null;
    } else if (object instanceof Collection<?> items) {
      return convert(items.toArray(), depth);
    } else if (object.getClass().isArray()) {
      return list(object, depth);
    } else if (object instanceof Map<?, ?> map) {
      return map(map, depth);
    }
    Object other = others.apply(object);
    return other != null ? other : Times.checked(() -> time(object));
  }

  private static Object number(Number number) {
    if (number instanceof Double || number instanceof Float || number instanceof BigDecimal) {
      return number.doubleValue();
    } else if (number instanceof BigInteger big && big.bitLength() >= Long.SIZE) {
      throw new ValueException("the number is too large for a 64-bit integer");
    } else if (number instanceof Long
        || number instanceof Integer
        || number instanceof Short
        || number instanceof Byte
        || number instanceof BigInteger) {
      return number.longValue();
    }
    throw unsupported(number);
  }

  private ListValue list(Object array, int depth) {
    @Nullable Object[] items = new Object[Array.getLength(array)];
    isGathering |= items.length >= MANY_ROWS;
    for (int i = 0; i < items.length; i++) {
      if (items.length >= MANY_ROWS && i % BLOCK_ROWS == 0 && array instanceof Object[] rows) {
        touch(rows, i, Math.min(rows.length, i + BLOCK_ROWS));
      }
      items[i] =
          convert(array instanceof Object[] given ? given[i] : Array.get(array, i), depth + 1);
    }
    return ListValue.wrap(items);
  }

  /** Reads some maps and their values in short loops, whose cache misses overlap. */
  private void touch(@Nullable Object[] rows, int from, int to) {
    long touched = 0;
    for (int i = from; i < to; i++) {
      touched += rows[i] instanceof Map<?, ?> row ? row.size() : 0;
    }
    List<@Nullable Object> values = new ArrayList<>(4 * BLOCK_ROWS);
    for (int i = from; i < to; i++) {
      if (rows[i] instanceof Map<?, ?> row) {
        row.forEach((key, value) -> values.add(value));
      }
    }
    for (Object value : values) {
      touched += value instanceof String text ? text.length() : 0;
    }
    Prefetch.keep(touched);
  }

  private MapValue map(Map<?, ?> map, int depth) {
    String[] keys = new String[map.size()];
    @Nullable Object[] values = new Object[keys.length];
    int size = 0;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      if (!(entry.getKey() instanceof String key)) {
        throw new ValueException("the keys of a map must be strings");
      } else if (size == keys.length) {
        throw new ConcurrentModificationException();
      }
      keys[size] = key;
      values[size++] = convert(entry.getValue(), depth + 1);
    }
    if (size < keys.length) {
      throw new ConcurrentModificationException();
    }
    lastKeys = Arrays.equals(keys, lastKeys) ? lastKeys : keys;
    Map<String, @Nullable Object> entries = new FlatMap<>(lastKeys, values);
    return new MapValue(size <= FEW_ENTRIES ? entries : new LinkedHashMap<>(entries));
  }

  private Object time(Object object) {
    if (object instanceof LocalDate
        || object instanceof LocalTime
        || object instanceof OffsetTime) {
      return object;
    } else if (object instanceof Instant instant) {
      if (instant.isBefore(EARLIEST) || instant.isAfter(LATEST)) {
        throw new ValueException("a datetime must be from " + EARLIEST + " to " + LATEST);
      }
      return instant;
    } else if (keepsZones && object instanceof ZonedDateTime time) {
      return Times.reduce(time, Kind.DATETIME);
    } else if (object instanceof OffsetDateTime || object instanceof ZonedDateTime) {
      return time(Instant.from((Temporal) object));
    } else if (object instanceof LocalDateTime time) {
      return keepsZones ? time : time.toInstant(ZoneOffset.UTC);
    } else if (object instanceof Duration duration) {
      return DurationValue.of(0, 0, duration.toSeconds(), duration.toNanosPart());
    } else if (object instanceof Period period) {
      return DurationValue.of(period.toTotalMonths(), period.get(ChronoUnit.DAYS), 0, 0);
    }
    throw unsupported(object);
  }

  private static ValueException unsupported(Object object) {
    return new ValueException(
        "a "
            + object.getClass().getName()
            + " is not a Cypher value; pass a boolean, number, string, date, time, duration, list or map");
  }

  /** A parameter that a text has computed, and that is bound {@link #exactly}. */
  public record Exact(@Nullable Object value) {}
}
