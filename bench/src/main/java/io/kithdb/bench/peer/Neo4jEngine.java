package io.kithdb.bench.peer;

import io.kithdb.graph.Query;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.update.Update;
import java.time.Duration;
import java.time.LocalDate;
import java.util.NoSuchElementException;
import java.util.Optional;

/** Neo4j under the driver of the Interactive run. It has no batches, and keeps no time limit. */
public record Neo4jEngine(Neo4jPeer peer) implements Engine {
  /** Gives rows as lists whatever the query's type, which the driver takes as it takes records. */
  @Override
  @SuppressWarnings("unchecked")
  public <R> R query(Query<R> query, Duration timeout) {
    return (R) peer.rows(query);
  }

  @Override
  public void apply(Update update) {
    peer.insert(update);
  }

  @Override
  public Optional<LocalDate> nextBatch() {
    return Optional.empty();
  }

  @Override
  public void applyNextBatch() {
    throw new NoSuchElementException("there are no batches");
  }

  @Override
  public long persons() {
    throw new UnsupportedOperationException("the benchmark knows the scale factor");
  }

  /** The peer belongs to whoever opened it. */
  @Override
  public void close() {}
}
