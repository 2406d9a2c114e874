package io.kithdb.column;

import java.util.Arrays;

/** The deleted rows of a table: a paged bit set whose forks copy only the pages they change. */
final class Tombstones {
  static final Tombstones EMPTY = new Tombstones(new long[0][], 0);

  private static final int PAGE_BITS = 15;
  private static final int PAGE_WORDS = 1 << (PAGE_BITS - 6);
  private static final long[] BLANK = new long[PAGE_WORDS];

  private final long[][] inherited;
  private long[][] pages;
  private int count;

  private Tombstones(long[][] inherited, int count) {
    this.inherited = inherited;
    this.pages = inherited.clone();
    this.count = count;
  }

  /** A copy that may be added to while this one is read. */
  Tombstones fork() {
    return new Tombstones(pages, count);
  }

  int count() {
    return count;
  }

  boolean contains(int row) {
    int page = row >>> PAGE_BITS;
    return page < pages.length && (pages[page][(row >>> 6) % PAGE_WORDS] & 1L << row) != 0;
  }

  /** Marks a row that is not marked yet. */
  void add(int row) {
    int page = row >>> PAGE_BITS;
    if (page >= pages.length) {
      int known = pages.length;
      pages = Arrays.copyOf(pages, page + 1);
      Arrays.fill(pages, known, pages.length, BLANK);
    }
    if (pages[page] == (page < inherited.length ? inherited[page] : BLANK)) {
      pages[page] = pages[page].clone();
    }
    pages[page][(row >>> 6) % PAGE_WORDS] |= 1L << row;
    count++;
  }

  /** The first marked row in {@code [from, to)}, or {@code to}. */
  int next(int from, int to) {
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

  long sizeInBytes() {
    return 8L * PAGE_WORDS * pages.length;
  }
}
