package io.kithdb.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * For any of the rows of a table, a number with a tag that says what it stands for. It does not
 * know how many rows there are, so a row without a value costs nothing when it is added, and a page
 * without any takes no memory. A change copies its page and the array of pages.
 */
public final class TaggedColumn {
  /** In place of the number of a row that has no value. */
  public static final long NULL = Long.MIN_VALUE;

  public static final TaggedColumn EMPTY = new TaggedColumn(new TaggedPage[0]);

  private static final int BITS = NumberPage.BITS;
  private static final int IN_PAGE = TaggedPage.ROWS - 1;

  private final TaggedPage[] pages;
  private final int values;
  private final int tagMask;
  private final long bytes;

  TaggedColumn(TaggedPage[] pages) {
    this(
        pages,
        Stream.of(pages).mapToInt(page -> page.values).sum(),
        Stream.of(pages).mapToInt(page -> page.tagMask).reduce(0, (one, other) -> one | other),
        Stream.of(pages).mapToLong(TaggedPage::sizeInBytes).sum());
  }

  private TaggedColumn(TaggedPage[] pages, int values, int tagMask, long bytes) {
    this.pages = pages;
    this.values = values;
    this.tagMask = tagMask;
    this.bytes = bytes;
  }

  /** The number of rows that have a value. */
  public int values() {
    return values;
  }

  /** A bit for each tag, from 0 to 30, that a value has or has had. */
  public int tagMask() {
    return tagMask;
  }

  /** The number of a row, or {@link #NULL}. A negative row has none. */
  public long number(int row) {
    return page(row).number(row & IN_PAGE);
  }

  /** The tag of a row that has a value. */
  public byte tag(int row) {
    return page(row).tag(row & IN_PAGE);
  }

  /** The first row from one on that has a value, or -1. */
  public int next(int from) {
    for (int index = from >>> BITS, place = from & IN_PAGE;
        index < pages.length;
        index++, place = 0) {
      int found = pages[index].next(place);
      if (found < TaggedPage.ROWS) {
        return index << BITS | found;
      }
    }
    return -1;
  }

  /** Copies the numbers of the rows {@code [from, to)} to the start of an array. */
  public void read(int from, int to, long[] into) {
    for (int row = from, count; row < to; row += count) {
      count = Math.min(to - row, TaggedPage.ROWS - (row & IN_PAGE));
      page(row).read(row & IN_PAGE, count, into, row - from);
    }
  }

  /** Reads the numbers of the first rows of an array, in a loop whose cache misses overlap. */
  public void gather(int[] rows, int count, long[] into) {
    for (int i = 0; i < count; i++) {
      into[i] = number(rows[i]);
    }
  }

  /**
   * False only if no row in the page of a given one has a value with a number from {@code least} to
   * {@code most}, or with another tag. O(1).
   */
  public boolean pageMayHold(int row, int tag, long least, long most) {
    TaggedPage page = page(row);
    return page.values > 0
        && (page.tagMask != 1 << tag
            || (page.numbers.ceiling >= least && page.numbers.base <= most));
  }

  /** The same values, with a tag in the {@link #tagMask}. */
  public TaggedColumn including(byte tag) {
    return new TaggedColumn(pages, values, tagMask | 1 << tag, bytes);
  }

  /** Whether the page of a row is the very same in another version of the column. */
  public boolean sharesPage(TaggedColumn other, int row) {
    return page(row) == other.page(row);
  }

  /** This column with new values for some rows, which must ascend. {@link #NULL} removes one. */
  public TaggedColumn with(int[] rows, byte[] tags, long[] numbers) {
    if (rows.length == 0) {
      return this;
    }
    TaggedPage[] changed =
        Arrays.copyOf(pages, Math.max(pages.length, (rows[rows.length - 1] >>> BITS) + 1));
    Arrays.fill(changed, pages.length, changed.length, TaggedPage.EMPTY);
    int changedValues = values;
    int changedMask = tagMask;
    long changedBytes = bytes;
    for (int from = 0, to = 0; from < rows.length; from = to) {
      int index = rows[from] >>> BITS;
      while (to < rows.length && rows[to] >>> BITS == index) {
        to++;
      }
      TaggedPage before = changed[index];
      changed[index] = before.with(rows, tags, numbers, from, to);
      changedValues += changed[index].values - before.values;
      changedMask |= changed[index].tagMask;
      changedBytes += changed[index].sizeInBytes() - before.sizeInBytes();
    }
    return new TaggedColumn(changed, changedValues, changedMask, changedBytes);
  }

  /** O(1). */
  public long sizeInBytes() {
    return 4L * pages.length + bytes;
  }

  TaggedPage[] pages() {
    return pages;
  }

  private TaggedPage page(int row) {
    int index = row >>> BITS;
    return index < pages.length ? pages[index] : TaggedPage.EMPTY;
  }

  /** Takes values in the order of their rows. */
  public static final class Builder {
    private final List<TaggedPage> pages = new ArrayList<>();
    private char[] places = new char[16];
    private byte[] tags = new byte[16];
    private long[] numbers = new long[16];
    private int count;

    public void add(int row, byte tag, long number) {
      while (row >>> BITS > pages.size()) {
        endPage();
      }
      if (count == places.length) {
        places = Arrays.copyOf(places, 2 * count);
        tags = Arrays.copyOf(tags, 2 * count);
        numbers = Arrays.copyOf(numbers, 2 * count);
      }
      places[count] = (char) (row & IN_PAGE);
      tags[count] = tag;
      numbers[count++] = number;
    }

    public TaggedColumn build() {
      if (count > 0) {
        endPage();
      }
      return new TaggedColumn(pages.toArray(TaggedPage[]::new));
    }

    private void endPage() {
      pages.add(TaggedPage.of(places, tags, numbers, count, false));
      count = 0;
    }
  }
}
