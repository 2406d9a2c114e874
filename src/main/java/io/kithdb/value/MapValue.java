package io.kithdb.value;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A map that knows its size in bytes and its depth, and keeps the order of its keys. */
public final class MapValue extends AbstractMap<String, @Nullable Object> {
  /** What an entry takes beside its value. */
  public static final int ENTRY_BYTES = 48;

  private final Map<String, @Nullable Object> entries;
  private final long bytes;
  private final int depth;

  /** Wraps a map, which must not change afterwards. */
  public MapValue(Map<String, @Nullable Object> entries) {
    this.entries = entries;
    this.bytes = ValueSizes.ofAll(entries.values()) + (long) ENTRY_BYTES * entries.size();
    this.depth = ValueSizes.depthAround(entries.values());
  }

  @Override
  public @Nullable Object get(Object key) {
    return entries.get(key);
  }

  @Override
  public boolean containsKey(Object key) {
    return entries.containsKey(key);
  }

  @Override
  public int size() {
    return entries.size();
  }

  @Override
  public Set<Map.Entry<String, @Nullable Object>> entrySet() {
    return Collections.<String, @Nullable Object>unmodifiableMap(entries).entrySet();
  }

  long bytes() {
    return bytes;
  }

  int depth() {
    return depth;
  }

  @Override
  public void forEach(BiConsumer<? super String, ? super @Nullable Object> action) {
    entries.forEach(action);
  }
}
