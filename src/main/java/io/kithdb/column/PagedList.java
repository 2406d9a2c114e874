package io.kithdb.column;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A list that is changed by copying, in two levels, so that a change to one of a thousand items
 * copies about a hundred references. A place that was never set holds null.
 */
public final class PagedList<T> {
  private static final int BITS = 5;
  private static final int PAGE_ITEMS = 1 << BITS;
  private static final @Nullable Object[] BLANK = new Object[PAGE_ITEMS];
  private static final PagedList<?> EMPTY = new PagedList<>(new Object[0][], 0);

  private final @Nullable Object[][] pages;
  private final int size;

  private PagedList(@Nullable Object[][] pages, int size) {
    this.pages = pages;
    this.size = size;
  }

  @SuppressWarnings("unchecked") // It has no item of any type.
  public static <T> PagedList<T> empty() {
    return (PagedList<T>) EMPTY;
  }

  /** One more than the last place that was set. */
  public int size() {
    return size;
  }

  /** The item at a place that has one. */
  public T get(int index) {
    return Objects.requireNonNull(find(index));
  }

  @SuppressWarnings("unchecked") // Only items are put in.
  public @Nullable T find(int index) {
    return index < size ? (T) pages[index >>> BITS][index & (PAGE_ITEMS - 1)] : null;
  }

  public PagedList<T> with(int index, T item) {
    int page = index >>> BITS;
    @Nullable Object[][] changed = Arrays.copyOf(pages, Math.max(pages.length, page + 1));
    Arrays.fill(changed, pages.length, changed.length, BLANK);
    changed[page] = changed[page].clone();
    changed[page][index & (PAGE_ITEMS - 1)] = item;
    return new PagedList<>(changed, Math.max(size, index + 1));
  }

  /** A view of a list in which every place is set. */
  public List<T> asList() {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return PagedList.this.get(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
