package io.kithdb.store.view;

import io.kithdb.graph.Graph;
import io.kithdb.store.Version;
import io.kithdb.store.write.WriteAccess;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The graph that a database gives a query. */
public interface VersionedGraph extends Graph {
  /** The state that it shows. */
  Version version();

  /** Null unless the query may write. */
  @Nullable WriteAccess writes();

  /**
   * Hears how many bytes the query is about to hold in all, from any of its threads, and may throw
   * to refuse them.
   */
  default @Nullable LongConsumer memoryMeter() {
    return null;
  }
}
