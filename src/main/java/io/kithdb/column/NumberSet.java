package io.kithdb.column;

import static io.kithdb.column.NumberPage.BITS;

import java.util.Objects;

/**
 * A few small numbers, such as codes, and the search for them in a column. A page of single bytes
 * is searched as it lies, eight rows at a time.
 */
public final class NumberSet {
  private static final int IN_PAGE = NumberPage.ROWS - 1;
  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F7F7F7F7F7F7F7FL;

  /** A product with this has the top bit of each byte in its own top byte. */
  private static final long COLLECT = 0x0002040810204081L;

  /** With more numbers, looking up each row is faster than a pass for each number. */
  private static final int MOST_PASSES = Threshold.SET_PASSES.value();

  private final int[] numbers;

  /** 1 at each number. The last entry is 0, and stands for all higher numbers. */
  private final byte[] wanted;

  /** Negative numbers are left out. */
  public NumberSet(int... numbers) {
    this.numbers = numbers.clone();
    int highest = 0;
    for (int number : numbers) {
      highest = Math.max(highest, number);
    }
    wanted = new byte[highest + 2];
    for (int number : numbers) {
      if (number >= 0) {
        wanted[number] = 1;
      }
    }
  }

  /** Whether the set holds a number, which must not be negative, as 1 or 0. */
  public int indicator(int number) {
    return wanted[Math.min(number, wanted.length - 1)];
  }

  /**
   * Writes the rows in {@code [from, to)} whose values are in the set to an array, from an index
   * on, and returns where they end. No value may be negative.
   */
  public int select(LongColumn column, int from, int to, int[] into, int at) {
    Objects.checkFromToIndex(from, to, column.size());
    int end = at;
    for (int row = from, count; row < to; row += count) {
      count = Math.min(to - row, NumberPage.ROWS - (row & IN_PAGE));
      end = select(column.pages()[row >>> BITS], row, row + count, into, end);
    }
    return end;
  }

  private int select(NumberPage page, int from, int to, int[] into, int at) {
    boolean isBytes = page.width == 1 && numbers.length <= MOST_PASSES;
    int end = at;
    for (int row = from; row < to; row += Long.SIZE) {
      int index = row & IN_PAGE;
      int count = Math.min(Long.SIZE, to - row);
      long hits =
          isBytes && index + Long.SIZE <= page.data.length
              ? hitsInBytes(page, index) & -1L >>> -count
              : hits(page, index, count);
      for (; hits != 0; hits &= hits - 1) {
        into[end++] = row + Long.numberOfTrailingZeros(hits);
      }
    }
    return end;
  }

  /** A bit for each of some values from an index on, which is set if the value is in the set. */
  private long hits(NumberPage page, int index, int count) {
    long hits = 0;
    for (int i = 0; i < count; i++) {
      hits |= (long) indicator((int) page.get(index + i)) << i;
    }
    return hits;
  }

  /** {@link #hits} for 64 values of one byte each. */
  private long hitsInBytes(NumberPage page, int index) {
    long hits = 0;
    for (int number : numbers) {
      if (page.spans(number)) {
        long pattern = (number - page.base) * ONES;
        hits |=
            equalOf32(page.data, index, pattern)
                | (equalOf32(page.data, index + 32, pattern) << 32);
      }
    }
    return hits;
  }

  /** Written out, since the compiler's form of so short a loop costs more than its body. */
  private static long equalOf32(byte[] data, int at, long pattern) {
    return equalOf8(data, at, pattern)
        | equalOf8(data, at + 8, pattern) << 8
        | equalOf8(data, at + 16, pattern) << 16
        | equalOf8(data, at + 24, pattern) << 24;
  }

  private static long equalOf8(byte[] data, int at, long pattern) {
    long difference = LittleEndian.getLong(data, at) ^ pattern;
    long zeros = ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
    return (zeros * COLLECT) >>> 56;
  }
}
