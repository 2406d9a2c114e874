package io.kithdb.column;

/**
 * Tells which rows of a column hold a negative number, such as a key that is missing. A full page
 * never changes, so it keeps a bit for each of its rows from when it is first asked. The bits stay
 * in the processor's cache where the numbers would not.
 */
public final class NegativeRows {
  private static final int IN_PAGE = NumberPage.ROWS - 1;

  /** Fewer rows are read from their pages, so that a small query makes no bits. */
  private static final int MIN_ROWS = 64;

  private NegativeRows() {}

  /**
   * Writes 1 for each of some rows whose number is negative and 0 for the others, or the reverse.
   * The answer for a row of -1 means nothing.
   */
  public static void test(LongColumn column, int[] rows, int count, boolean negative, long[] into) {
    NumberPage[] pages = column.pages();
    int inFullPages = count < MIN_ROWS ? 0 : column.size() & ~IN_PAGE;
    long flip = negative ? 0 : 1;
    for (int i = 0; i < count; i++) {
      int row = Math.max(rows[i], 0);
      if (row < inFullPages) {
        into[i] =
            (bitsOf(pages[row >>> NumberPage.BITS])[(row & IN_PAGE) >>> 6] >>> row & 1) ^ flip;
      } else {
        into[i] = rows[i] < 0 ? 0 : (column.get(row) >>> 63) ^ flip;
      }
    }
  }

  /** The same for the rows {@code [from, to)}. */
  public static void test(LongColumn column, int from, int to, boolean negative, long[] into) {
    int end = endOfBits(column, from, to);
    long flip = negative ? 0 : -1;
    for (int row = from; row < end; ) {
      long bits = bitsFrom(column, row) ^ flip;
      for (int stop = Math.min(end, (row | 63) + 1); row < stop; row++, bits >>>= 1) {
        into[row - from] = bits & 1;
      }
    }
    for (int row = end; row < to; row++) {
      into[row - from] = (column.get(row) ^ flip) >>> 63;
    }
  }

  /**
   * Writes the places among the rows {@code [from, to)} of those whose number is negative, or of
   * the others, and returns how many there are.
   */
  public static int select(LongColumn column, int from, int to, boolean negative, int[] into) {
    int end = endOfBits(column, from, to);
    long flip = negative ? 0 : -1;
    int count = 0;
    for (int row = from; row < end; row = (row | 63) + 1) {
      long bits = bitsFrom(column, row) ^ (flip >>> row);
      bits &= end - row < Long.SIZE ? (1L << (end - row)) - 1 : -1;
      for (int left = Long.bitCount(bits); left > 0; left--, bits &= bits - 1) {
        into[count++] = row - from + Long.numberOfTrailingZeros(bits);
      }
    }
    for (int row = end; row < to; row++) {
      into[count] = row - from;
      count += (int) ((column.get(row) ^ flip) >>> 63);
    }
    return count;
  }

  /** Where those of the rows {@code [from, to)} end that are worth reading as bits. */
  private static int endOfBits(LongColumn column, int from, int to) {
    return to - from < MIN_ROWS ? from : Math.max(from, Math.min(to, column.size() & ~IN_PAGE));
  }

  /** The bit of a row, and above it those of the later rows in its word. */
  private static long bitsFrom(LongColumn column, int row) {
    return bitsOf(column.pages()[row >>> NumberPage.BITS])[(row & IN_PAGE) >>> 6] >>> row;
  }

  private static long[] bitsOf(NumberPage page) {
    long[] bits = page.negatives;
    return bits != null ? bits : findBits(page);
  }

  private static long[] findBits(NumberPage page) {
    long[] bits = new long[NumberPage.ROWS / Long.SIZE];
    for (int i = 0; page.base < 0 && i < NumberPage.ROWS; i++) {
      bits[i >>> 6] |= (page.get(i) >>> 63) << i;
    }
    page.negatives = bits;
    return bits;
  }
}
