package io.kithdb;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.CypherResult;
import io.kithdb.graph.Query;
import io.kithdb.store.Version;
import java.time.Duration;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One committed state, for several queries. It delays no writer, but keeps its state in memory
 * until it is closed. Thread-safe.
 */
public final class Snapshot implements AutoCloseable {
  private final Statements database;
  private final Runnable uncount;
  private volatile @Nullable Version version;

  Snapshot(Statements database, Version version, Counters counters) {
    this.database = database;
    this.version = version;
    this.uncount = counters.opened(this);
  }

  /** {@link Kith#query(Query)} on this state. */
  public <R> R query(Query<R> query) {
    return database.run(query, version(), null);
  }

  /** {@link Kith#query(Query, Duration)} on this state. */
  public <R> R query(Query<R> query, Duration timeout) {
    return database.run(query, version(), requireNonNull(timeout, "timeout"));
  }

  /** {@link Kith#stream(Cypher)} on this state. The stream may outlive the snapshot. */
  public Stream<CypherResult.Row> stream(Cypher query) {
    return database.stream(query, version(), null);
  }

  /** {@link Kith#stream(Cypher, Duration)} on this state. */
  public Stream<CypherResult.Row> stream(Cypher query, Duration timeout) {
    return database.stream(query, version(), requireNonNull(timeout, "timeout"));
  }

  /** The number of the last commit in this state, as a {@link CommitListener} is told it. */
  public long commit() {
    return version().number();
  }

  /** Lets go of the state. Later queries throw {@link IllegalStateException}. */
  @Override
  public void close() {
    version = null;
    uncount.run();
  }

  private Version version() {
    Version kept = version;
    if (kept == null) {
      throw new IllegalStateException("the snapshot is closed");
    }
    return kept;
  }
}
