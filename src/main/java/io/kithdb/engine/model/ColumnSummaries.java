package io.kithdb.engine.model;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.TaggedColumn;
import io.kithdb.store.PropertyColumn;
import io.kithdb.store.ValueTag;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What takes a pass over a column to find out. A column never changes, so each answer is kept for
 * as long as some version has that column.
 */
public final class ColumnSummaries {
  /** Making the bits of this many rows takes about as long as testing one row without them. */
  private static final int ROWS_PER_TEST = 8;

  private static final int BLOCK = 1024;
  private final Map<TaggedColumn, Summary> summaries = new WeakHashMap<>();

  ColumnSummaries() {}

  /**
   * A bit for each of a table's rows that has a value, followed by a word of zeros that stands for
   * all later rows. It is null until the tests so far have paid for it, so that a column which
   * writes keep replacing is not read whole each time.
   *
   * @param tests the number of rows that the caller is about to test
   */
  public long @Nullable [] presence(TaggedColumn cells, int rows, int tests) {
    Summary summary = of(cells);
    synchronized (summary) {
      summary.tests += tests;
      if (summary.presence == null && summary.tests * ROWS_PER_TEST >= rows) {
        summary.presence = findPresence(cells, rows);
      }
      return summary.presence;
    }
  }

  /**
   * Whether any of a table's rows has a value in both of two columns. It reads a bit for each row.
   */
  public boolean overlap(TaggedColumn one, TaggedColumn other, int rows) {
    long[] first = requireNonNull(presence(one, rows, rows));
    long[] second = requireNonNull(presence(other, rows, rows));
    long common = 0;
    for (int i = 0; i < Math.min(first.length, second.length); i++) {
      common |= first[i] & second[i];
    }
    return common != 0;
  }

  /** Whether all values of a column are integers, or all strings, and no two are equal. */
  public boolean areDistinct(PropertyColumn column) {
    Summary summary = of(column.cells());
    synchronized (summary) {
      if (summary.areDistinct == null) {
        summary.areDistinct = findDistinct(column);
      }
      return summary.areDistinct;
    }
  }

  private synchronized Summary of(TaggedColumn cells) {
    return summaries.computeIfAbsent(cells, any -> new Summary());
  }

  private static long[] findPresence(TaggedColumn cells, int rows) {
    long[] bits = new long[rows / Long.SIZE + 2];
    long[] numbers = new long[BLOCK];
    for (int from = 0, count; from < rows; from += count) {
      count = Math.min(BLOCK, rows - from);
      cells.read(from, from + count, numbers);
      for (int i = 0; i < count; i++) {
        long difference = numbers[i] ^ TaggedColumn.NULL;
        bits[(from + i) >>> 6] |= ((difference | -difference) >>> 63) << i;
      }
    }
    return bits;
  }

  private static boolean findDistinct(PropertyColumn column) {
    TaggedColumn cells = column.cells();
    boolean byNumber =
        cells.tagMask() == ValueTag.INTEGER.bit() || cells.tagMask() == ValueTag.WORD.bit();
    if (!byNumber && (cells.tagMask() & ~(ValueTag.WORD.bit() | ValueTag.TEXT.bit())) != 0) {
      return false;
    }
    LongOpenHashSet seen = new LongOpenHashSet();
    for (int row = cells.next(0); row >= 0; row = cells.next(row + 1)) {
      if (!seen.add(
          byNumber ? cells.number(row) : hash((String) requireNonNull(column.get(row))))) {
        return false;
      }
    }
    return true;
  }

  /** Texts whose hashes collide count as equal, which only costs a better plan. */
  private static long hash(String text) {
    long hash = 0;
    for (int i = 0; i < text.length(); i++) {
      hash = hash * 1_000_003 + text.charAt(i);
    }
    return hash;
  }

  private static final class Summary {
    long tests;
    long @Nullable [] presence;
    @Nullable Boolean areDistinct;
  }
}
