package io.kithdb.column;

import static io.kithdb.column.NumberPage.BITS;

import io.kithdb.graph.Workers;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A number for each row, in pages that each use the bytes that their values need. An append is
 * amortised O(1), and a changed value copies its page and the array of pages.
 */
public final class LongColumn {
  public static final int PAGE_ROWS = NumberPage.ROWS;
  public static final LongColumn EMPTY = new LongColumn(new NumberPage[0], 0, 0);

  private static final int IN_PAGE = PAGE_ROWS - 1;

  private final NumberPage[] pages;
  private final int size;
  private final long bytes;

  LongColumn(NumberPage[] pages, int size) {
    this(pages, size, Stream.of(pages).mapToLong(NumberPage::sizeInBytes).sum());
  }

  private LongColumn(NumberPage[] pages, int size, long bytes) {
    this.pages = pages;
    this.size = size;
    this.bytes = bytes;
  }

  public static LongColumn of(long[] values, Workers workers) {
    return build(
        values.length,
        workers,
        (from, count, into) -> System.arraycopy(values, from, into, 0, count));
  }

  public static LongColumn of(int[] values, Workers workers) {
    return build(
        values.length,
        workers,
        (from, count, into) -> {
          for (int i = 0; i < count; i++) {
            into[i] = values[from + i];
          }
        });
  }

  /** Packs the values that a source gives, a page at a time and in parallel. */
  public static LongColumn build(int size, Workers workers, PageSource source) {
    NumberPage[] pages = new NumberPage[pagesFor(size)];
    long[] @Nullable [] buffers = new long[workers.parallelism()][];
    workers.forEach(
        pages.length,
        (worker, page) -> {
          if (buffers[worker] == null) {
            buffers[worker] = new long[Math.min(size, PAGE_ROWS)];
          }
          int count = Math.min(PAGE_ROWS, size - (page << BITS));
          source.fill(page << BITS, count, buffers[worker]);
          pages[page] = NumberPage.of(buffers[worker], 0, count, count);
        });
    return new LongColumn(pages, size);
  }

  public int size() {
    return size;
  }

  public long get(int row) {
    Objects.checkIndex(row, size);
    return pages[row >>> BITS].get(row & IN_PAGE);
  }

  /** {@link #get} for a column of ints. */
  public int getInt(int row) {
    return (int) get(row);
  }

  /** Copies the values of the rows {@code [from, to)} to an array, from an index on. */
  public void read(int from, int to, int[] into, int at) {
    Objects.checkFromToIndex(from, to, size);
    for (int row = from, count; row < to; row += count) {
      count = Math.min(to - row, PAGE_ROWS - (row & IN_PAGE));
      pages[row >>> BITS].read(row & IN_PAGE, count, into, at + row - from);
    }
  }

  /** Copies the values of the rows {@code [from, to)} to an array, from an index on. */
  public void read(int from, int to, long[] into, int at) {
    Objects.checkFromToIndex(from, to, size);
    for (int row = from, count; row < to; row += count) {
      count = Math.min(to - row, PAGE_ROWS - (row & IN_PAGE));
      pages[row >>> BITS].read(row & IN_PAGE, count, into, at + row - from);
    }
  }

  /**
   * Reads the values of the first rows of a batch, in a loop whose cache misses overlap. The arrays
   * may be one.
   */
  public void gather(int[] rows, int count, int[] into) {
    for (int i = 0; i < count; i++) {
      into[i] = (int) get(rows[i]);
    }
  }

  public int[] toIntArray() {
    int[] values = new int[size];
    read(0, size, values, 0);
    return values;
  }

  /** The largest value, or a floor if that is larger. Reads only the pages that may hold it. */
  public long max(long floor) {
    long max = floor;
    for (int index = pages.length - 1; index >= 0; index--) {
      NumberPage page = pages[index];
      for (int i = Math.min(PAGE_ROWS, size - (index << BITS)) - 1;
          i >= 0 && max < page.ceiling;
          i--) {
        max = Math.max(max, page.get(i));
      }
    }
    return max;
  }

  /** False if no row in the page of a given one has a value in {@code [from, to)}. O(1). */
  public boolean pageMayHold(int row, long from, long to) {
    NumberPage page = pages[row >>> BITS];
    return page.ceiling >= from && page.base < to;
  }

  /** True only if every row in the page of a given one has a value in {@code [from, to)}. O(1). */
  public boolean pageLiesIn(int row, long from, long to) {
    NumberPage page = pages[row >>> BITS];
    return page.base >= from && page.ceiling < to;
  }

  /** Whether another version of the column has the very same page for a row that both have. */
  public boolean sharesPage(LongColumn other, int row) {
    return pages[row >>> BITS] == other.pages[row >>> BITS];
  }

  /** Among the first rows, which must ascend, the number with a value below a given one. */
  public int countBelow(long value, int rows) {
    if (rows == 0 || value <= pages[0].base) {
      return 0;
    }
    if (get(rows - 1) < value) {
      return rows;
    }
    int low = 0;
    for (int span = rows; span > 1; span -= span >>> 1) {
      int middle = low + (span >>> 1);
      low = get(middle - 1) < value ? middle : low;
    }
    return low;
  }

  /** This column with more rows. */
  public LongColumn append(long[] values) {
    NumberPage[] grown = pages;
    int rows = size;
    long grownBytes = bytes;
    for (int from = 0, count; from < values.length; from += count, rows += count) {
      int index = rows >>> BITS;
      int used = rows & IN_PAGE;
      count = Math.min(values.length - from, PAGE_ROWS - used);
      // A page that becomes full is packed again, which makes its bounds exact.
      if (used > 0 && used + count < PAGE_ROWS && pages[index].hasRoom(used, values, from, count)) {
        pages[index].append(used, values, from, count);
        continue;
      }
      long[] whole = new long[used + count];
      read(size - used, size, whole, 0);
      System.arraycopy(values, from, whole, used, count);
      grown = grown == pages ? Arrays.copyOf(pages, pagesFor(size + values.length)) : grown;
      grown[index] =
          NumberPage.of(
              whole,
              0,
              whole.length,
              index > 0 ? PAGE_ROWS : Math.min(PAGE_ROWS, 2 * whole.length + 8));
      grownBytes += grown[index].sizeInBytes() - (used > 0 ? pages[index].sizeInBytes() : 0);
    }
    return new LongColumn(grown, rows, grownBytes);
  }

  /** This column with new values for some rows, which must ascend. */
  public LongColumn with(int[] rows, long[] values) {
    NumberPage[] changed = pages.clone();
    long changedBytes = bytes;
    for (int from = 0, to = 0; from < rows.length; from = to) {
      int index = Objects.checkIndex(rows[from], size) >>> BITS;
      boolean fits = true;
      for (; to < rows.length && rows[to] >>> BITS == index; to++) {
        fits &= pages[index].spans(values[to]);
      }
      int count = Math.min(PAGE_ROWS, size - (index << BITS));
      changed[index] = fits ? pages[index].copy() : pages[index].widened(count, values, from, to);
      for (int i = from; i < to; i++) {
        changed[index].set(rows[i] & IN_PAGE, values[i]);
      }
      changedBytes += changed[index].sizeInBytes() - pages[index].sizeInBytes();
    }
    return new LongColumn(changed, size, changedBytes);
  }

  /**
   * The same values, of which the full pages of consecutive ones take no bytes. This is for serial
   * numbers and rows. It does not suit ids that users choose, since a table would grow when they
   * are shuffled.
   */
  public LongColumn compact() {
    NumberPage[] shared = pages.clone();
    for (int index = 0; index < size >>> BITS; index++) {
      shared[index] = pages[index].compact();
    }
    return new LongColumn(shared, size);
  }

  /** O(1). */
  public long sizeInBytes() {
    return 4L * pages.length + bytes;
  }

  NumberPage[] pages() {
    return pages;
  }

  static int pagesFor(int rows) {
    return (rows + IN_PAGE) >>> BITS;
  }

  /** Gives the values of a column that is being built. */
  @FunctionalInterface
  public interface PageSource {
    /** Writes the values of some consecutive rows to the start of an array. */
    void fill(int fromRow, int count, long[] into);
  }
}
