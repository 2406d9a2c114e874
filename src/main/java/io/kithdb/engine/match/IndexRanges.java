package io.kithdb.engine.match;

import io.kithdb.column.SortedRows;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.scalar.Guard;
import io.kithdb.store.IndexKeys;
import io.kithdb.store.PropertyIndex;
import io.kithdb.value.Keys;
import io.kithdb.value.Kind;
import io.kithdb.value.Range;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the entries of an index that may pass some tests. It errs only by giving too many, and only
 * for values that have no plain order.
 *
 * <p>The tests are of the index's first properties: one point test for each of some, and then any
 * tests of the next.
 */
public final class IndexRanges {
  private final PropertyIndex index;
  private final SortedRows entries;
  private final List<PropertyTest> tests;
  private final @Nullable Object[] values;
  private final Guard guard;

  /** Takes a value for each test. */
  public IndexRanges(
      PropertyIndex index, List<PropertyTest> tests, @Nullable Object[] values, Guard guard) {
    this.index = index;
    this.entries = index.entries();
    this.tests = tests;
    this.values = values;
    this.guard = guard;
  }

  /** Gives each range of positions to a visitor, until that returns false. No two overlap. */
  public boolean forEach(RangeVisitor visitor) {
    return forEach(ObjectArrays.EMPTY_ARRAY, visitor);
  }

  private boolean forEach(Object[] prefix, RangeVisitor visitor) {
    guard.tick();
    int next = prefix.length;
    if (next == tests.size() || !tests.get(next).kind().isPoint()) {
      return visitRange(prefix, visitor);
    }
    Object value = values[next];
    if (value == null) {
      return true;
    } else if (tests.get(next).kind() == PropertyTest.TestKind.EQUAL) {
      return forEach(with(prefix, value), visitor);
    } else if (!(value instanceof List<?>)) {
      // The condition itself reports what is wrong.
      return visitor.visit(start(prefix), end(prefix));
    }
    // The items of a range differ, and it may be far too long to remember.
    Set<Object> seen = value instanceof Range ? null : new HashSet<>();
    for (Object item : (List<?>) value) {
      if (item != null
          && (seen == null || seen.add(Keys.of(item)))
          && !forEach(with(prefix, item), visitor)) {
        return false;
      }
    }
    return true;
  }

  private boolean visitRange(Object[] prefix, RangeVisitor visitor) {
    int from = start(prefix);
    int to = end(prefix);
    for (int i = prefix.length; i < tests.size(); i++) {
      PropertyTest.TestKind kind = tests.get(i).kind();
      Comparison comparison = kind.comparison();
      Object value = values[i];
      if (kind == PropertyTest.TestKind.PRESENT) {
        continue;
      } else if (value == null || (comparison == null && !(value instanceof String))) {
        return true;
      } else if (prefix.length == 0) {
        from = Math.max(from, entries.countBefore(IndexKeys.first(Kind.of(value)), row -> false));
        to = Math.min(to, entries.countBefore(IndexKeys.after(Kind.of(value)), row -> false));
      }
      if (comparison == null) {
        String after = after((String) value);
        from = Math.max(from, start(with(prefix, value)));
        to = after.isEmpty() ? to : Math.min(to, start(with(prefix, after)));
      } else if (comparison.holds(1)) {
        from =
            Math.max(from, index.countBefore(entries, with(prefix, value), !comparison.holds(0)));
      } else {
        to = Math.min(to, index.countBefore(entries, with(prefix, value), comparison.holds(0)));
      }
    }
    return from >= to || visitor.visit(from, to);
  }

  private int start(Object[] prefix) {
    return prefix.length == 0 ? 0 : index.countBefore(entries, prefix, false);
  }

  private int end(Object[] prefix) {
    return prefix.length == 0 ? entries.size() : index.countBefore(entries, prefix, true);
  }

  /** A string that comes after all those with a prefix; the empty one if it knows none. */
  private static String after(String prefix) {
    int end = prefix.length();
    while (end > 0 && prefix.charAt(end - 1) >= Character.MIN_SURROGATE - 1) {
      end--;
    }
    return end == 0 ? "" : prefix.substring(0, end - 1) + (char) (prefix.charAt(end - 1) + 1);
  }

  private static Object[] with(Object[] prefix, Object value) {
    Object[] longer = Arrays.copyOf(prefix, prefix.length + 1);
    longer[prefix.length] = value;
    return longer;
  }

  /** Takes the positions {@code [from, to)}. */
  @FunctionalInterface
  public interface RangeVisitor {
    /** Returns whether it wants more. */
    boolean visit(int from, int to);
  }
}
