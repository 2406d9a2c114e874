package io.kithdb.format.parquet;

import it.unimi.dsi.fastutil.objects.ObjectArrays;
import org.jspecify.annotations.Nullable;

/**
 * The decoded values of a page: numbers, or texts as ranges of padded bytes. Once its reader has
 * handed it out it never changes, so blocks on several threads may be views of it.
 */
final class DecodedPage {
  /** The number that stands for a null. A null text is empty. */
  static final long NULL = Long.MIN_VALUE;

  final int size;
  final long[] numbers;
  final byte[] bytes;

  /** The start and the end of each text. */
  final int[] bounds;

  /** The rows of a column that is {@link ColumnType#EXACT}. */
  final @Nullable Object[] values;

  private DecodedPage(int size, long[] numbers, byte[] bytes, int[] bounds) {
    this(size, numbers, bytes, bounds, ObjectArrays.EMPTY_ARRAY);
  }

  private DecodedPage(
      int size, long[] numbers, byte[] bytes, int[] bounds, @Nullable Object[] values) {
    this.values = values;
    this.size = size;
    this.numbers = numbers;
    this.bytes = bytes;
    this.bounds = bounds;
  }

  static DecodedPage ofNumbers(long[] numbers) {
    return new DecodedPage(numbers.length, numbers, new byte[0], new int[0]);
  }

  static DecodedPage ofValues(@Nullable Object[] values) {
    return new DecodedPage(values.length, new long[0], new byte[0], new int[0], values);
  }

  static DecodedPage ofTexts(byte[] bytes, int[] bounds) {
    return new DecodedPage(bounds.length / 2, new long[0], bytes, bounds);
  }

  /** A page of a size whose first values are those of this dictionary at some indexes. */
  DecodedPage lookUp(int[] indexes, int count, int pageSize) {
    if (bytes.length == 0) {
      long[] values = new long[pageSize];
      for (int i = 0; i < count; i++) {
        values[i] = numbers[indexes[i]];
      }
      return ofNumbers(values);
    }
    int[] ranges = new int[2 * pageSize];
    for (int i = 0; i < count; i++) {
      int entry = Math.multiplyExact(2, indexes[i]);
      ranges[2 * i] = bounds[entry];
      ranges[2 * i + 1] = bounds[entry + 1];
    }
    return ofTexts(bytes, ranges);
  }

  /** Moves the first values to the rows that have a level of 1, and makes the others null. */
  void spread(int[] levels, int count) {
    int from = count;
    if (bytes.length == 0) {
      for (int row = size - 1; row >= from; row--) {
        from -= levels[row];
        numbers[row] = levels[row] == 0 ? NULL : numbers[from];
      }
      return;
    }
    for (int row = size - 1; row >= from; row--) {
      from -= levels[row];
      bounds[2 * row] = bounds[2 * from] * levels[row];
      bounds[2 * row + 1] = bounds[2 * from + 1] * levels[row];
    }
  }
}
