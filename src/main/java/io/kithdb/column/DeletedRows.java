package io.kithdb.column;

import java.util.Arrays;

/**
 * The deleted rows of a table, as pages of plain bits. A page without any takes no memory. Every
 * look-up by id tests a row and every scan walks the gaps, and plain bits do both faster than a
 * compressed set does.
 */
public final class DeletedRows {
  public static final DeletedRows EMPTY = new DeletedRows(new long[0][], 0, 0);

  private static final int PAGE_BITS = Threshold.BLOCK_BITS.value();
  public static final int PAGE_ROWS = 1 << PAGE_BITS;
  private static final int PAGE_WORDS = 1 << (PAGE_BITS - 6);
  private static final long[] BLANK = new long[PAGE_WORDS];

  private final long[][] pages;
  private final int count;

  /** The pages that are not blank. */
  private final int usedPages;

  private DeletedRows(long[][] pages, int count, int usedPages) {
    this.usedPages = usedPages;
    this.pages = pages;
    this.count = count;
  }

  public int count() {
    return count;
  }

  public boolean contains(int row) {
    int page = row >>> PAGE_BITS;
    return page < pages.length && (pages[page][(row >>> 6) % PAGE_WORDS] & 1L << row) != 0;
  }

  /** The first deleted row in {@code [from, to)}, or {@code to}. */
  public int next(int from, int to) {
    int words = Math.min(pages.length * PAGE_WORDS, (to + 63) >>> 6);
    long mask = -1L << from;
    for (int word = from >>> 6; word < words; word++, mask = -1L) {
      long bits = pages[word / PAGE_WORDS][word % PAGE_WORDS] & mask;
      if (bits != 0) {
        return Math.min(to, (word << 6) + Long.numberOfTrailingZeros(bits));
      }
    }
    return to;
  }

  /** Which of the {@link #PAGE_ROWS} rows of the page with an index are deleted. */
  public Page page(int index) {
    return new Page(index << PAGE_BITS, index < pages.length ? pages[index] : BLANK);
  }

  /** These rows and some others, which must ascend. Copies the pages that change. */
  public DeletedRows with(int[] rows) {
    if (rows.length == 0) {
      return this;
    }
    long[][] changed =
        Arrays.copyOf(pages, Math.max(pages.length, (rows[rows.length - 1] >>> PAGE_BITS) + 1));
    Arrays.fill(changed, pages.length, changed.length, BLANK);
    int copied = -1;
    int added = 0;
    int used = usedPages;
    for (int row : rows) {
      if (row >>> PAGE_BITS != copied) {
        copied = row >>> PAGE_BITS;
        used += changed[copied] == BLANK ? 1 : 0;
        changed[copied] = changed[copied].clone();
      }
      added += contains(row) ? 0 : 1;
      changed[copied][(row >>> 6) % PAGE_WORDS] |= 1L << row;
    }
    return new DeletedRows(changed, count + added, used);
  }

  public long sizeInBytes() {
    return 4L * pages.length + usedPages * (16 + 8L * PAGE_WORDS);
  }

  /** One page as it was in one version. It keeps no other page alive. */
  public static final class Page {
    private final int firstRow;
    private final long[] words;

    private Page(int firstRow, long[] words) {
      this.firstRow = firstRow;
      this.words = words;
    }

    /** Writes the rows that are not deleted to an array, and returns their number. */
    public int liveRows(int[] into) {
      int count = 0;
      for (int i = 0; i < PAGE_ROWS; i++) {
        into[count] = firstRow + i;
        count += (int) (~words[i >>> 6] >>> i) & 1;
      }
      return count;
    }

    /** The number of rows that were deleted after an earlier version of this page. */
    public int countSince(Page earlier) {
      int count = 0;
      for (int word = 0; words != earlier.words && word < PAGE_WORDS; word++) {
        count += Long.bitCount(words[word] & ~earlier.words[word]);
      }
      return count;
    }

    /** Writes those rows to an array, and returns their number. */
    public int rowsSince(Page earlier, int[] into) {
      int count = 0;
      for (int word = 0; words != earlier.words && word < PAGE_WORDS; word++) {
        for (long bits = words[word] & ~earlier.words[word]; bits != 0; bits &= bits - 1) {
          into[count++] = firstRow + (word << 6) + Long.numberOfTrailingZeros(bits);
        }
      }
      return count;
    }
  }
}
