package io.kithdb.snb.workload.answers;

import io.kithdb.graph.KithException;
import io.kithdb.graph.Query;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.update.Update;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** A loaded data set as validation and the runs see it: it answers reads, and applies batches. */
public interface Engine extends AutoCloseable {
  /** A time limit that no read reaches. */
  Duration NO_LIMIT = Duration.ofNanos(Long.MAX_VALUE);

  /**
   * Answers a read. Any {@link KithException} or {@link IllegalArgumentException} fails this read
   * alone.
   *
   * @throws QueryAbortedException if the time limit passes
   */
  <R> R query(Query<R> query, Duration timeout);

  /** Says that so many threads are about to call without a pause. */
  default void expectBusyClients(int clients) {}

  /** Whether {@link #query} takes a built-in read of this kind. */
  default boolean answers(Query<?> query) {
    return true;
  }

  /** The day on which the next batch ends; empty after the last. */
  Optional<LocalDate> nextBatch();

  /** Applies the next batch, whole or not at all. */
  void applyNextBatch();

  /** Commits one update of the Interactive workload, which an engine may refuse. */
  void apply(Update update);

  /** The number of persons, which tells the scale factor where no name does. */
  long persons();

  /** What to tell a user about the names and ids in a query that the data lacks. */
  default List<String> hints(Query<?> query) {
    return List.of();
  }

  @Override
  void close();
}
