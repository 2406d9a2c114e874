package io.kithdb.column;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Up to {@link #ROWS} numbers, each as its distance from a base in the bytes that the largest
 * needs.
 */
final class NumberPage {
  static final int BITS = Threshold.COLUMN_PAGE_BITS.value();
  static final int ROWS = 1 << BITS;

  /**
   * The distances of a full page of consecutive numbers, such as serial numbers. All such pages
   * share them.
   */
  private static final NumberPage STEPS = steps();

  /** No value is below the base or above the ceiling. Both are exact for a page that was packed. */
  final long base;

  final long ceiling;
  final int width;
  final byte[] data;
  private final long mask;

  /** What {@link NegativeRows} keeps for a full page. */
  volatile long @Nullable [] negatives;

  NumberPage(long base, long ceiling, int width, byte[] data) {
    this.base = base;
    this.ceiling = ceiling;
    this.width = width;
    this.data = data;
    this.mask = LittleEndian.mask(width);
  }

  /**
   * Packs some values. A page with room for more is centred on them, so that a run of ever lower or
   * ever higher values repacks it only a few times.
   */
  static NumberPage of(long[] values, int from, int count, int capacity) {
    long min = values[from];
    long max = min;
    for (int i = from; i < from + count; i++) {
      min = Math.min(min, values[i]);
      max = Math.max(max, values[i]);
    }
    NumberPage page = capacity > count ? centred(min, max, capacity) : blank(min, max, capacity);
    page.append(0, values, from, count);
    return page;
  }

  private static NumberPage steps() {
    NumberPage page = blank(0, ROWS - 1, ROWS);
    page.append(0, LongStream.range(0, ROWS).toArray(), 0, ROWS);
    return page;
  }

  /**
   * An equal page for one that is full, and so is never written again. It has no bytes of its own
   * if its numbers are consecutive.
   */
  NumberPage compact() {
    return ceiling - base == ROWS - 1 && Arrays.equals(data, STEPS.data)
        ? new NumberPage(base, ceiling, width, STEPS.data)
        : this;
  }

  /** A copy of the first values that spans some more, and as many others as its width allows. */
  NumberPage widened(int count, long[] values, int from, int to) {
    long min = base;
    long max = ceiling;
    for (int i = from; i < to; i++) {
      min = Math.min(min, values[i]);
      max = Math.max(max, values[i]);
    }
    NumberPage page = centred(min, max, count);
    for (int i = 0; i < count; i++) {
      LittleEndian.putLong(page.data, i * page.width, get(i) - page.base);
    }
    return page;
  }

  private static NumberPage centred(long min, long max, int capacity) {
    long spare = (LittleEndian.mask(LittleEndian.bytesFor(max - min)) - (max - min)) >>> 1;
    return blank(
        min - spare > min ? Long.MIN_VALUE : min - spare,
        max + spare < max ? Long.MAX_VALUE : max + spare,
        capacity);
  }

  private static NumberPage blank(long min, long max, int capacity) {
    int width = LittleEndian.bytesFor(max - min);
    return new NumberPage(min, max, width, new byte[capacity * width + LittleEndian.PADDING]);
  }

  long get(int index) {
    return base + (LittleEndian.getLong(data, index * width) & mask);
  }

  void read(int from, int count, long[] into, int at) {
    if (width == 1) {
      for (int i = 0; i < count; i++) {
        into[at + i] = base + (data[from + i] & 0xFF);
      }
    } else {
      for (int i = 0; i < count; i++) {
        into[at + i] = get(from + i);
      }
    }
  }

  /** The narrow widths have loops of their own, whose constant strides need no bounds checks. */
  void read(int from, int count, int[] into, int at) {
    int low = (int) base;
    if (width == 1) {
      for (int i = 0; i < count; i++) {
        into[at + i] = low + (data[from + i] & 0xFF);
      }
    } else if (width == 2) {
      for (int i = 0; i < count; i++) {
        into[at + i] = low + LittleEndian.getChar(data, 2 * (from + i));
      }
    } else if (width == 3) {
      for (int i = 0; i < count; i++) {
        into[at + i] = low + (LittleEndian.getInt(data, 3 * (from + i)) & 0xFFFFFF);
      }
    } else {
      for (int i = 0; i < count; i++) {
        into[at + i] = (int) get(from + i);
      }
    }
  }

  /** Whether some values can be appended to the first {@code size} without repacking. */
  boolean hasRoom(int size, long[] values, int from, int count) {
    boolean fits = (size + count) * width + LittleEndian.PADDING <= data.length;
    for (int i = from; fits && i < from + count; i++) {
      fits = spans(values[i]);
    }
    return fits;
  }

  /** Writes in place, and may overwrite the bytes after the last value. */
  void append(int size, long[] values, int from, int count) {
    for (int i = 0; i < count; i++) {
      LittleEndian.putLong(data, (size + i) * width, values[from + i] - base);
    }
  }

  boolean spans(long value) {
    return value >= base && value <= ceiling;
  }

  NumberPage copy() {
    return new NumberPage(base, ceiling, width, data.clone());
  }

  /** Only for a value that the page {@link #spans}, and a page that nobody reads yet. */
  void set(int index, long value) {
    long others = LittleEndian.getLong(data, index * width) & ~mask;
    LittleEndian.putLong(data, index * width, others | (value - base));
  }

  long sizeInBytes() {
    return 64L + (data == STEPS.data ? 0 : data.length);
  }
}
