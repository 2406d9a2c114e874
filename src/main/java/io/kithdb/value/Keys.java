package io.kithdb.value;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keys for grouping and DISTINCT, under which null is null, NaN is NaN, and 1 is 1.0. */
public final class Keys {
  private Keys() {}

  /** An object whose {@code equals} and {@code hashCode} group values. Most are their own key. */
  public static Object of(@Nullable Object value) {
    if (value == null) {
      return Kind.NULL;
    } else if (value instanceof Long || value instanceof String || value instanceof Entity) {
      return value;
    } else if (value instanceof Double number) {
      long whole = number.longValue();
      return Ordering.compareNumbers(whole, number) == 0 ? (Object) whole : number;
    }
    return value instanceof List || value instanceof Map ? new Nested(value, hash(value)) : value;
  }

  private static int hash(@Nullable Object value) {
    if (value instanceof List<?> list) {
      // A range may be far longer than any list in memory, so long lists are sampled.
      int hash = list.size();
      int stride = 1 + (list.size() >> 12);
      for (int i = list.size() - 1; i >= 0; i -= stride) {
        hash = hash * 0x9E3779B1 + hash(list.get(i));
      }
      return hash;
    } else if (value instanceof Map<?, ?> map) {
      int hash = 0;
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        hash += (Objects.hashCode(entry.getKey()) * 0x9E3779B1 | 1) * (hash(entry.getValue()) + 1);
      }
      return hash;
    }
    return of(value).hashCode();
  }

  /** The key of a list or a map. It is comparable, so that colliding keys cost a logarithm. */
  private record Nested(Object value, int hash) implements Comparable<Nested> {
    @Override
    public int compareTo(Nested other) {
      return Ordering.compare(value, other.value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Nested that && hash == that.hash && compareTo(that) == 0;
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
