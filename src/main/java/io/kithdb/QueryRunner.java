package io.kithdb;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.Cypher;
import io.kithdb.engine.catalog.Extensions;
import io.kithdb.exec.Events;
import io.kithdb.exec.Pool;
import io.kithdb.graph.Query;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.Workers;
import io.kithdb.snb.view.GraphView;
import io.kithdb.store.Version;
import io.kithdb.store.write.WriteAccess;
import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenHashMap;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The one way in for a database's queries: it gives them their threads, and counts them. */
final class QueryRunner {
  private static final int MAX_PREPARED = 256;
  private static final int MAX_KEPT_CHARACTERS = 1 << 14;

  private final Pool pool;
  private final Counters counters;
  private final Extensions extensions;

  /** The texts that were last executed, the least recent first. */
  private final Object2ObjectLinkedOpenHashMap<String, Cypher> prepared =
      new Object2ObjectLinkedOpenHashMap<>();

  QueryRunner(Pool pool, Counters counters, Extensions extensions) {
    this.pool = pool;
    this.counters = counters;
    this.extensions = extensions;
  }

  static void requireValid(@Nullable Duration timeout) {
    if (timeout != null && timeout.isNegative()) {
      throw new IllegalArgumentException("timeout must not be negative: " + timeout);
    }
  }

  /** The statement of a text, which keeps its plans while it is in use. */
  Cypher prepare(String text) {
    Cypher statement;
    synchronized (prepared) {
      statement = prepared.getAndMoveToLast(requireNonNull(text, "text"));
    }
    if (statement == null) {
      statement = Cypher.prepare(text);
      synchronized (prepared) {
        if (text.length() <= MAX_KEPT_CHARACTERS) {
          prepared.put(text, statement);
        }
        if (prepared.size() > MAX_PREPARED) {
          prepared.removeFirst();
        }
      }
    }
    return statement;
  }

  /** The threads of one query, whose time starts now. */
  Workers workers(@Nullable Duration timeout) {
    requireValid(timeout);
    return pool.forQuery(timeout);
  }

  /** Without access for writing, the query can only read. */
  <R> R run(Query<R> query, Version version, Workers workers, @Nullable WriteAccess writes) {
    Events.TimedWork span = Events.beginQuery(query.getClass());
    counters.queries.increment();
    try {
      workers.checkCancelled();
      return query.run(GraphView.of(version, workers, query.getClass(), writes, extensions));
    } catch (QueryAbortedException e) {
      counters.timeouts.add(e.reason() == QueryAbortedException.Reason.TIMEOUT ? 1 : 0);
      throw e;
    } finally {
      span.end(version.number());
    }
  }
}
