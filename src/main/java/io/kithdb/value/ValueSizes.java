package io.kithdb.value;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.AbstractList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the bytes of a value as if nothing in it were shared or lazy. A value that fits a
 * memory budget by this measure can therefore be compared, hashed and printed in bounded time.
 */
public final class ValueSizes {
  /** How deep lists and maps may nest. It lets every operation on values recurse. */
  public static final int MAX_DEPTH = 200;

  /** The bytes of an empty list or map. */
  public static final int CONTAINER = 48;

  /** The bytes of a number or another small value, with the reference to it. */
  public static final int ITEM = 24;

  /** Shared parts can double a size at each level, so sums stop here. */
  public static final long HUGE = 1L << 60;

  private ValueSizes() {}

  /** The bytes of a value. O(1) for a {@link ListValue} and a {@link MapValue}. */
  public static long of(@Nullable Object value) {
    if (value instanceof String text) {
      return ofString(text.length());
    } else if (value instanceof Number || value instanceof Instant) {
      return ITEM;
    } else if (value instanceof Temporal && !(value instanceof LocalDate)) {
      return 4L * ITEM;
    } else if (value instanceof ListValue list) {
      return list.bytes();
    } else if (value instanceof MapValue map) {
      return map.bytes();
    } else if (value instanceof Range range) {
      return CONTAINER + (long) ITEM * range.size();
    } else if (value instanceof PathValue path) {
      return 3L * CONTAINER + 2L * ITEM * path.nodes().size();
    } else if (value instanceof Entity) {
      return ITEM;
    } else if (value instanceof List<?> list) {
      return ofAll(list);
    } else if (value instanceof Map<?, ?> map) {
      return ofAll(map.values());
    }
    return value == null ? Long.BYTES : ITEM;
  }

  /** As {@link #of}, but nothing for a range, which takes no memory until its items are kept. */
  public static long held(@Nullable Object value) {
    return value instanceof Range ? 0 : of(value);
  }

  /** The bytes of a string of so many characters. */
  public static long ofString(long length) {
    return CONTAINER + 2 * length;
  }

  static long ofAll(Collection<?> values) {
    long bytes = CONTAINER;
    for (Object value : values) {
      bytes = Math.min(HUGE, bytes + of(value));
    }
    return bytes;
  }

  /** The depth of a list or map of these values, which is refused if it is too great. */
  static int depthAround(Collection<?> values) {
    int deepest = 0;
    for (Object value : values) {
      deepest = Math.max(deepest, depth(value));
    }
    if (deepest >= MAX_DEPTH) {
      throw tooDeep();
    }
    return deepest + 1;
  }

  /** The error of a list or a map that nests too deeply. */
  public static ValueException tooDeep() {
    return new ValueException("lists and maps may be nested at most " + MAX_DEPTH + " deep");
  }

  /** How deep the lists and maps in a value nest, which is 0 if it is neither. */
  public static int depth(@Nullable Object value) {
    if (value instanceof String || value instanceof Number) {
      return 0;
    } else if (value instanceof ListValue list) {
      return list.depth();
    } else if (value instanceof MapValue map) {
      return map.depth();
    } else if (value instanceof Range) {
      return 1;
    } else if (value instanceof AbstractList<?> list) {
      return depthAround(list);
    }
    return 0;
  }
}
