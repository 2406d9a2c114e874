package io.kithdb.schema;

import io.kithdb.column.PagedList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Numbers some keys from 0, in the order in which they came. Immutable. */
public final class Ordinals<K> {
  /** Up to this many keys, each version has a map of its own. */
  private static final int COPIED_KEYS = 64;

  private static final Ordinals<?> EMPTY = new Ordinals<>(PagedList.empty(), Map.of());

  private final PagedList<K> keys;

  /** It may also have the keys of later versions, with numbers past the size of this one. */
  private final Map<K, Integer> numbers;

  private Ordinals(PagedList<K> keys, Map<K, Integer> numbers) {
    this.keys = keys;
    this.numbers = numbers;
  }

  @SuppressWarnings("unchecked") // It has no key of any type.
  static <K> Ordinals<K> empty() {
    return (Ordinals<K>) EMPTY;
  }

  public int size() {
    return keys.size();
  }

  public List<K> keys() {
    return keys.asList();
  }

  /** The number of a key, or -1. */
  public int find(K key) {
    Integer number = numbers.get(key);
    return number != null && number < keys.size() ? number : -1;
  }

  /** These keys and one that they lack. */
  Ordinals<K> with(K key) {
    Map<K, Integer> grown = numbers;
    synchronized (numbers) {
      if (size() < COPIED_KEYS || numbers.size() != size()) {
        grown = new ConcurrentHashMap<>(numbers);
        grown.values().removeIf(number -> number >= size());
      }
      grown.put(key, size());
    }
    return new Ordinals<>(keys.with(size(), key), grown);
  }
}
