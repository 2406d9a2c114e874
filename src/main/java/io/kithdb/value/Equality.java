package io.kithdb.value;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Cypher's {@code =} and {@code IN}, which give null when a null leaves the answer open. */
public final class Equality {
  private Equality() {}

  /** Whether two values are equal. NaN equals nothing, and 1 equals 1.0. */
  public static @Nullable Boolean equal(@Nullable Object left, @Nullable Object right) {
    if (left == null || right == null) {
      return null;
    } else if (left instanceof Long && right instanceof Long) {
      return left.equals(right);
    } else if (left instanceof Number a && right instanceof Number b) {
      return !Ordering.isNaN(a) && Ordering.compareNumbers(a, b) == 0;
    } else if (left instanceof String || left instanceof Entity) {
      return left.equals(right);
    } else if (left instanceof List<?> a && right instanceof List<?> b) {
      return equalLists(a, b);
    } else if (left instanceof Map<?, ?> a && right instanceof Map<?, ?> b) {
      return equalMaps(a, b);
    }
    return left.equals(right);
  }

  private static @Nullable Boolean equalLists(List<?> left, List<?> right) {
    if (left.size() != right.size()) {
      return false;
    }
    boolean open = false;
    for (int i = 0, end = Ordering.decidingItems(left, right); i < end; i++) {
      Boolean same = equal(left.get(i), right.get(i));
      if (same == null) {
        open = true;
      } else if (!same) {
        return false;
      }
    }
    return open ? null : true;
  }

  private static @Nullable Boolean equalMaps(Map<?, ?> left, Map<?, ?> right) {
    if (!left.keySet().equals(right.keySet())) {
      return false;
    }
    boolean open = false;
    for (Map.Entry<?, ?> entry : left.entrySet()) {
      Boolean same = equal(entry.getValue(), right.get(entry.getKey()));
      if (same == null) {
        open = true;
      } else if (!same) {
        return false;
      }
    }
    return open ? null : true;
  }

  /**
   * Whether a list holds a value. For a value that is not a list or a map, this is O(1) in a range,
   * and in a {@link ListValue} that is searched often.
   */
  public static @Nullable Boolean in(@Nullable Object value, List<?> list) {
    if (value == null) {
      return list.isEmpty() ? false : null;
    } else if (list instanceof Range range) {
      return value instanceof Number && Keys.of(value) instanceof Long whole && range.holds(whole);
    }
    Set<Object> index = list instanceof ListValue items && isPlain(value) ? items.index() : null;
    if (index != null) {
      if (index.contains(Keys.of(value))) {
        return true;
      }
      return index.contains(Keys.of(null)) ? null : false;
    }
    boolean open = false;
    for (int i = 0; i < list.size(); i++) {
      Boolean same = equal(value, list.get(i));
      if (same == null) {
        open = true;
      } else if (same) {
        return true;
      }
    }
    return open ? null : false;
  }

  /** Whether a value equals exactly those that have its key. */
  private static boolean isPlain(Object value) {
    return value instanceof Number number
        ? !Ordering.isNaN(number)
        : value instanceof String
            || value instanceof Entity
            || !(value instanceof List || value instanceof Map);
  }
}
