package io.kithdb.engine.write;

import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.schema.ElementTable;
import io.kithdb.store.PropertyValues;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The long lists and strings that a statement has set since its last build. Only the last value of
 * each property becomes a change, so one that grows row by row is kept, checked and logged once,
 * and not at each of its lengths.
 */
final class LargeValues {
  private static final long LEAST_BYTES = 512;

  private final Map<PropertyPlace, Object> values = new LinkedHashMap<>();
  private final MemoryBudget.Lease lease;
  private final Set<String> names = new LinkedHashSet<>();

  LargeValues(MemoryBudget.Lease lease) {
    this.lease = lease;
  }

  /** Notes the new value of a property, and returns whether it is large and so is kept here. */
  boolean offer(ElementTable table, int row, String name, @Nullable Object value) {
    long bytes = PropertyValues.bytesOf(value);
    if (bytes < LEAST_BYTES && values.isEmpty()) {
      return false;
    }
    PropertyPlace place = new PropertyPlace(table.slot(), row, name);
    lease.give(PropertyValues.bytesOf(values.remove(place)));
    if (value == null || bytes < LEAST_BYTES) {
      return false;
    }
    lease.take(bytes);
    values.put(place, value);
    names.add(name);
    return true;
  }

  @Nullable Object get(ElementTable table, int row, String name) {
    return values.isEmpty() ? null : values.get(new PropertyPlace(table.slot(), row, name));
  }

  /** The names of the properties, in any table. */
  Set<String> names() {
    return names;
  }

  /** Hands all values on, and forgets them. Their memory stays counted. */
  void drain(BiConsumer<PropertyPlace, Object> taker) {
    if (!values.isEmpty()) {
      values.forEach(taker);
      values.clear();
      names.clear();
    }
  }

  /** A property of a row of the table in a slot. */
  record PropertyPlace(int slot, int row, String name) {}
}
