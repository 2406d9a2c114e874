package io.kithdb.value;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A small map over two arrays, which is searched and not hashed. Many rows can share one array of
 * keys, and reading a row makes no garbage.
 */
public final class FlatMap<V extends @Nullable Object> extends AbstractMap<String, V> {
  private final String[] keys;
  private final @Nullable Object[] items;

  /**
   * Takes over an array of different keys and one of as many values, which must not change
   * afterwards.
   */
  public FlatMap(String[] keys, @Nullable Object[] values) {
    this.keys = keys;
    this.items = values;
  }

  @Override
  public int size() {
    return keys.length;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return placeOf(key) >= 0;
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    int place = placeOf(key);
    return place < 0 ? null : valueAt(place);
  }

  @Override
  public void forEach(BiConsumer<? super String, ? super V> action) {
    for (int i = 0; i < keys.length; i++) {
      action.accept(keys[i], valueAt(i));
    }
  }

  @Override
  @SuppressWarnings("unchecked")
  public Collection<V> values() {
    return (Collection<V>) Arrays.asList(items);
  }

  @Override
  public Set<Entry<String, V>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return keys.length;
      }

      @Override
      public Iterator<Entry<String, V>> iterator() {
        return IntStream.range(0, keys.length)
            .<Entry<String, V>>mapToObj(i -> new SimpleImmutableEntry<>(keys[i], valueAt(i)))
            .iterator();
      }
    };
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // It is null only if V allows that.
  private V valueAt(int place) {
    return (V) items[place];
  }

  private int placeOf(@Nullable Object key) {
    int place = keys.length - 1;
    while (place >= 0 && !keys[place].equals(key)) {
      place--;
    }
    return place;
  }
}
