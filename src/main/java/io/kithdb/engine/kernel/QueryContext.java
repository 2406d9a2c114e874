package io.kithdb.engine.kernel;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.engine.vector.MemoryBudget;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the threads of one run of a statement share. */
public final class QueryContext {
  private final StoredGraph graph;
  private final Bindings bindings;
  private final MemoryBudget budget;
  private final int slotCount;
  private final Map<Object, Object> offers = new HashMap<>();
  private @Nullable Map<Object, Object> shared;

  public QueryContext(StoredGraph graph, Bindings bindings, MemoryBudget budget, int slotCount) {
    this.graph = graph;
    this.bindings = bindings;
    this.budget = budget;
    this.slotCount = slotCount;
  }

  StoredGraph graph() {
    return graph;
  }

  Bindings bindings() {
    return bindings;
  }

  MemoryBudget budget() {
    return budget;
  }

  int slotCount() {
    return slotCount;
  }

  /** The first value that any thread has offered for a key. No thread waits for another's work. */
  <T> T agreed(Object key, Class<T> type, T offer) {
    synchronized (offers) {
      return type.cast(offers.computeIfAbsent(key, any -> offer));
    }
  }

  /** What the first thread to ask for a key made. The others wait for it. */
  public synchronized <T> T shared(Object key, Class<T> type, Supplier<T> make) {
    if (shared == null) {
      shared = new HashMap<>();
    }
    Object made = shared.get(key);
    if (made == null) {
      made = make.get();
      shared.put(key, made);
    }
    return type.cast(made);
  }
}
