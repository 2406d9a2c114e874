package io.kithdb;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.CypherResult;
import io.kithdb.exec.Handoff;
import io.kithdb.graph.Query;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The queries of one database whose rows are being read as streams. */
final class Streams {
  private final Set<Handoff<?>> running = new HashSet<>();
  private boolean stopped;

  /** Starts a query on a snapshot, which it closes when the query ends. */
  synchronized Stream<CypherResult.Row> open(
      Cypher query, Snapshot snapshot, @Nullable Duration timeout) {
    try {
      requireNonNull(query, "query");
      QueryRunner.requireValid(timeout);
      if (stopped) {
        throw new IllegalStateException("the database is closed");
      }
      Handoff<CypherResult.Row> rows =
          Handoff.start(action -> run(query.forEach(action), snapshot, timeout));
      running.removeIf(Handoff::hasEnded);
      running.add(rows);
      return rows.stream();
    } catch (RuntimeException | Error e) {
      snapshot.close();
      throw e;
    }
  }

  /** Stops them all, and starts no more. */
  synchronized void stopAll() {
    stopped = true;
    running.forEach(Handoff::stop);
    running.clear();
  }

  private static void run(Query<?> query, Snapshot snapshot, @Nullable Duration timeout) {
    try (snapshot) {
      if (timeout == null) {
        snapshot.query(query);
      } else {
        snapshot.query(query, timeout);
      }
    }
  }
}
