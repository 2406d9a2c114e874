package io.kithdb.snb.workload;

import io.kithdb.graph.KithException;
import io.kithdb.graph.Query;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.snb.workload.answers.Reads;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Answers the reads of a run, which goes on after one that is too slow or fails. Thread-safe. */
public final class TimedReads {
  private final Engine engine;
  private final Reads reads;
  private final Duration timeout;
  private final Consumer<String> notes;
  private final Set<String> noted = ConcurrentHashMap.newKeySet();

  /** The first timeout and the first failure of each query get a note. */
  public TimedReads(Engine engine, Reads reads, Duration timeout, Consumer<String> notes) {
    this.engine = engine;
    this.reads = reads;
    this.timeout = timeout;
    this.notes = notes;
  }

  /** The result of a read, or else an {@link Unanswered}. */
  Object answer(String name, Query<?> read) {
    try {
      return engine.query(reads.standInFor(read), timeout);
    } catch (KithException | IllegalArgumentException e) {
      QueryAbortedException.Reason reason =
          e instanceof QueryAbortedException aborted ? aborted.reason() : null;
      if (reason == QueryAbortedException.Reason.INTERRUPTED) {
        throw e;
      }
      boolean timedOut = reason == QueryAbortedException.Reason.TIMEOUT;
      String event = name + (timedOut ? " timed out" : " failed");
      if (noted.add(event)) {
        notes.accept(event + " on " + read + ": " + e.getMessage());
      }
      return new Unanswered(timedOut, String.valueOf(e.getMessage()));
    }
  }

  /** Stands for the result of a read that timed out or failed. */
  record Unanswered(boolean timedOut, String reason) {}
}
