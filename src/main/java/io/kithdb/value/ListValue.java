package io.kithdb.value;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.RandomAccess;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A list that knows its size in bytes and its depth. Every list that may hold lists or maps must be
 * one, so that the limits on both hold. It is safe for any number of threads.
 */
public final class ListValue extends AbstractList<@Nullable Object> implements RandomAccess {
  /** A list longer than this gets an index once it has been searched more often than this. */
  private static final int INDEX_THRESHOLD = 8;

  private final List<? extends @Nullable Object> items;
  private final long bytes;
  private final int depth;

  /** Threads may lose each other's counts, which only delays the index. */
  private int searches;

  private volatile @Nullable Set<Object> index;

  private ListValue(List<? extends @Nullable Object> items, long bytes, int depth) {
    this.items = items;
    this.bytes = bytes;
    this.depth = depth;
  }

  /** A copy of some values. */
  public static ListValue copyOf(Collection<?> items) {
    return wrap(items.toArray());
  }

  /** A list over an array, which must not change afterwards. */
  public static ListValue wrap(@Nullable Object[] items) {
    List<@Nullable Object> view = Arrays.asList(items);
    return new ListValue(view, ValueSizes.ofAll(view), ValueSizes.depthAround(view));
  }

  /** A list over some nodes or relationships, which must not change. It reads none of them. */
  public static ListValue ofEntities(List<? extends Entity> items) {
    return new ListValue(items, ValueSizes.CONTAINER + (long) ValueSizes.ITEM * items.size(), 1);
  }

  /** A list over another, which must not change, with the bytes and the depth of its items. */
  public static ListValue over(List<? extends @Nullable Object> items, long bytes, int depth) {
    return new ListValue(items, ValueSizes.CONTAINER + bytes, depth + 1);
  }

  /** The list that this one is over. */
  public List<? extends @Nullable Object> items() {
    return items;
  }

  @Override
  public @Nullable Object get(int position) {
    return items.get(position);
  }

  @Override
  public int size() {
    return items.size();
  }

  @Override
  public @Nullable Object[] toArray() {
    return items.toArray();
  }

  long bytes() {
    return bytes;
  }

  int depth() {
    return depth;
  }

  /** The {@link Keys} of the items, or null while a scan is cheaper than making them. */
  @Nullable Set<Object> index() {
    Set<Object> keys = index;
    if (keys == null && items.size() > INDEX_THRESHOLD && ++searches > INDEX_THRESHOLD) {
      keys = new HashSet<>();
      for (Object item : items) {
        keys.add(Keys.of(item));
      }
      index = keys;
    }
    return keys;
  }
}
