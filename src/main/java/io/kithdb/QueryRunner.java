package io.kithdb;

import io.kithdb.exec.Events;
import io.kithdb.exec.Pool;
import io.kithdb.graph.Query;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.Workers;
import io.kithdb.snb.view.GraphView;
import io.kithdb.store.Version;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The one way in for a database's queries: it gives them their threads, and counts them. */
final class QueryRunner {
  private final Pool pool;
  private final Counters counters;

  QueryRunner(Pool pool, Counters counters) {
    this.pool = pool;
    this.counters = counters;
  }

  static void requireValid(@Nullable Duration timeout) {
    if (timeout != null && timeout.isNegative()) {
      throw new IllegalArgumentException("timeout must not be negative: " + timeout);
    }
  }

  /** The threads of one query, whose time starts now. */
  Workers workers(@Nullable Duration timeout) {
    requireValid(timeout);
    return pool.forQuery(timeout);
  }

  <R> R run(Query<R> query, Version version, Workers workers) {
    Events.TimedWork span = Events.beginQuery(query.getClass());
    counters.queries.increment();
    try {
      workers.checkCancelled();
      return query.run(GraphView.of(version, workers));
    } catch (QueryAbortedException e) {
      counters.timeouts.add(e.reason() == QueryAbortedException.Reason.TIMEOUT ? 1 : 0);
      throw e;
    } finally {
      span.end(version.number());
    }
  }
}
