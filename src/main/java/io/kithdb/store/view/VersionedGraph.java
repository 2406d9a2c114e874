package io.kithdb.store.view;

import io.kithdb.graph.Graph;
import io.kithdb.store.Version;
import io.kithdb.store.write.WriteAccess;
import org.jspecify.annotations.Nullable;

/** The graph that a database gives a query. */
public interface VersionedGraph extends Graph {
  /** The state that it shows. */
  Version version();

  /** Null unless the query may write. */
  @Nullable WriteAccess writes();
}
