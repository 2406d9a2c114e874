package io.kithdb.engine.match;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.value.Keys;
import io.kithdb.engine.value.ValueSizes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.Map;

/**
 * The nodes of a table by a property that the store does not index. One run builds and keeps it.
 */
final class PropertyIndex {
  private static final int VALUE_BYTES = 112;

  private final Map<Object, IntList> rowsByValue = new HashMap<>();

  private PropertyIndex(NodeProperty property, Worker worker) {
    worker.graph().view(property.table()).forEach(row -> add(property, row, worker));
  }

  static PropertyIndex of(NodeProperty property, Worker worker) {
    return worker
        .execution()
        .shared(property, PropertyIndex.class, () -> new PropertyIndex(property, worker));
  }

  IntList rows(Object value) {
    return rowsByValue.getOrDefault(Keys.of(value), IntList.of());
  }

  private void add(NodeProperty property, int row, Worker worker) {
    Object value = property.read(worker.version(), row);
    if (value != null) {
      IntList rows = rowsByValue.computeIfAbsent(Keys.of(value), key -> new IntArrayList(1));
      worker.retain(rows.isEmpty() ? VALUE_BYTES + ValueSizes.of(value) : Long.BYTES);
      rows.add(row);
    }
    worker.spend(16);
  }
}
