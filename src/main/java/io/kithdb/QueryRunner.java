package io.kithdb;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.OpenVocabulary;
import io.kithdb.engine.catalog.Extensions;
import io.kithdb.exec.Events;
import io.kithdb.exec.Pool;
import io.kithdb.exec.RecentTexts;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.Query;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.Workers;
import io.kithdb.snb.view.GraphView;
import io.kithdb.store.Version;
import io.kithdb.store.write.WriteAccess;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The one way in for a database's queries: it gives them their threads, and counts them. */
final class QueryRunner {

  private final Pool pool;
  private final Counters counters;
  private final Extensions extensions;

  private final RecentTexts<Cypher> prepared = new RecentTexts<>(this::prepareAnew);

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
    return prepared.get(requireNonNull(text, "text"));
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

  /**
   * A text that is refused is checked again with this database's routines, so that the error can
   * offer one.
   */
  private Cypher prepareAnew(String text) {
    try {
      return Cypher.prepare(text);
    } catch (CypherException e) {
      if (extensions.hasRoutines()) {
        Checker.check(text, new OpenVocabulary(extensions), true);
      }
      throw e;
    }
  }
}
