package io.kithdb.column;

import static io.kithdb.column.NumberPage.BITS;

import java.util.Objects;

/**
 * Reads a column at the rows {@code [from, to)} of an array, into the same places of another array
 * or of that one. Rows that ascend and lie close together are read a page at a time, in loops for
 * that page's width.
 */
public final class Gathers {
  private static final int IN_PAGE = NumberPage.ROWS - 1;

  /** Finding where a page's rows end pays if a page has about this many. */
  private static final int ROWS_PER_PAGE = Threshold.DENSE_ROWS.value();

  private Gathers() {}

  /** Reads the values, which must be ints. */
  public static void values(
      LongColumn column, int[] rows, int from, int to, boolean ascending, int[] into) {
    if (!ascending || !isDense(column, rows, from, to)) {
      scattered(column, rows, from, to, into);
      return;
    }
    for (int start = from, end; start < to; start = end) {
      end = endOfPage(rows, start, to);
      values(column.pages()[rows[start] >>> BITS], rows, start, end, into);
    }
  }

  /** Reads values of any size. */
  public static void longs(
      LongColumn column, int[] rows, int from, int to, boolean ascending, long[] into) {
    if (!ascending || !isDense(column, rows, from, to)) {
      for (int i = from; i < to; i++) {
        into[i] = column.get(rows[i]);
      }
      return;
    }
    for (int start = from, end; start < to; start = end) {
      end = endOfPage(rows, start, to);
      NumberPage page = column.pages()[rows[start] >>> BITS];
      for (int i = start; i < end; i++) {
        into[i] = page.get(rows[i] & IN_PAGE);
      }
    }
  }

  /** Reads 0 for a value of 0, and 1 for any other. No value may be negative. */
  public static void signs(
      LongColumn column, int[] rows, int from, int to, boolean ascending, int[] into) {
    if (!ascending || !isDense(column, rows, from, to)) {
      for (int i = from; i < to; i++) {
        into[i] = (int) (-column.get(rows[i]) >>> 63);
      }
      return;
    }
    for (int start = from, end; start < to; start = end) {
      end = endOfPage(rows, start, to);
      signs(column.pages()[rows[start] >>> BITS], rows, start, end, into);
    }
  }

  /** Values of two bytes, a common width for keys, are read without a mask. */
  private static void scattered(LongColumn column, int[] rows, int from, int to, int[] into) {
    NumberPage[] pages = column.pages();
    int size = column.size();
    for (int i = from; i < to; i++) {
      int row = Objects.checkIndex(rows[i], size);
      NumberPage page = pages[row >>> BITS];
      into[i] =
          page.width == 2
              ? (int) page.base + LittleEndian.getChar(page.data, 2 * (row & IN_PAGE))
              : (int) page.get(row & IN_PAGE);
    }
  }

  private static void values(NumberPage page, int[] rows, int from, int to, int[] into) {
    int base = (int) page.base;
    byte[] data = page.data;
    if (rows[to - 1] - rows[from] == to - 1 - from) {
      page.read(rows[from] & IN_PAGE, to - from, into, from);
    } else if (page.width == 1) {
      for (int i = from; i < to; i++) {
        into[i] = base + (data[rows[i] & IN_PAGE] & 0xFF);
      }
    } else if (page.width == 2) {
      for (int i = from; i < to; i++) {
        into[i] = base + LittleEndian.getChar(data, 2 * (rows[i] & IN_PAGE));
      }
    } else {
      int width = page.width;
      int mask = (int) LittleEndian.mask(width);
      for (int i = from; i < to; i++) {
        into[i] = base + (LittleEndian.getInt(data, width * (rows[i] & IN_PAGE)) & mask);
      }
    }
  }

  private static void signs(NumberPage page, int[] rows, int from, int to, int[] into) {
    long base = page.base;
    byte[] data = page.data;
    int width = page.width;
    long mask = LittleEndian.mask(width);
    for (int i = from; i < to; i++) {
      long value = base + (LittleEndian.getLong(data, width * (rows[i] & IN_PAGE)) & mask);
      into[i] = (int) (-value >>> 63);
    }
  }

  private static boolean isDense(LongColumn column, int[] rows, int from, int to) {
    if (to - from < ROWS_PER_PAGE) {
      return false;
    }
    Objects.checkFromToIndex(rows[from], rows[to - 1] + 1, column.size());
    return (rows[to - 1] - rows[from]) >>> BITS < (to - from) / ROWS_PER_PAGE;
  }

  /** The end of the ascending rows that share the page of the first. */
  private static int endOfPage(int[] rows, int from, int to) {
    int last = rows[from] | IN_PAGE;
    if (rows[to - 1] <= last) {
      return to;
    }
    int low = from;
    for (int span = to - from; span > 1; span -= span >>> 1) {
      low += (span >>> 1) & ~((last - rows[low + (span >>> 1)]) >> 31);
    }
    return low + 1;
  }
}
