package io.kithdb.snb.workload.answers;

import io.kithdb.graph.KithException;
import io.kithdb.graph.Query;

/** What answers the reads of a workload: the built-in queries, or others in their place. */
@FunctionalInterface
public interface Reads {
  /** Each built-in query answers for itself. */
  Reads BUILT_IN = read -> read;

  /**
   * The query that answers a built-in one, with a result of the same type. Any thread may ask.
   *
   * @throws KithException if there is none, which fails that read
   */
  Query<?> standInFor(Query<?> read);
}
