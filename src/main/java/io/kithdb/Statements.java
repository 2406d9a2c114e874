package io.kithdb;

import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.CypherResult;
import io.kithdb.graph.Query;
import io.kithdb.store.Version;
import io.kithdb.store.write.Store;
import java.time.Duration;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a database's statements outside of transactions, on the newest state or on a snapshot, until
 * the database is closed.
 */
final class Statements {
  private final Store store;
  private final QueryRunner queries;
  private final Writer writer;
  private final Counters counters;

  private final Streams streams = new Streams();

  Statements(Store store, QueryRunner queries, Writer writer, Counters counters) {
    this.store = store;
    this.queries = queries;
    this.writer = writer;
    this.counters = counters;
  }

  <R> R run(Query<R> query, Version version, @Nullable Duration timeout) {
    writer.requireOpen();
    return queries.run(query, version, queries.workers(timeout), null);
  }

  /** Runs a statement that may write, as a transaction of its own. */
  <R> R execute(Query<R> statement, @Nullable Duration timeout) {
    writer.requireOpen();
    return queries.run(
        statement, store.current(), queries.workers(timeout), writer.forOneStatement(timeout));
  }

  Stream<CypherResult.Row> stream(Cypher query, Version version, @Nullable Duration timeout) {
    writer.requireOpen();
    return streams.open(query, snapshot(version), timeout);
  }

  Snapshot snapshot(Version version) {
    return new Snapshot(this, version, counters);
  }

  void stopStreams() {
    streams.stopAll();
  }
}
