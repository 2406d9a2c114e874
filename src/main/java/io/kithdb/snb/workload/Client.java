package io.kithdb.snb.workload;

import io.kithdb.graph.Query;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.snb.workload.catalog.Catalog;
import java.util.concurrent.locks.LockSupport;

/** One thread of the Interactive run, which performs the next step whenever it is free. */
final class Client {
  /** A sleep ends this much too late, so the last stretch before a step is spent spinning. */
  private static final long OVERSLEEP_NANOS = 100_000;

  private final Engine engine;
  private final TimedReads reads;
  private final InteractiveRun.RunSettings settings;
  private final Measurements measured;
  private final ReadChains chains;

  Client(
      RecentIds recentIds,
      Engine engine,
      TimedReads reads,
      InteractiveRun.RunSettings settings,
      Measurements measured) {
    this.engine = engine;
    this.reads = reads;
    this.settings = settings;
    this.measured = measured;
    this.chains =
        // A short read is due when the read before it ends, and counts towards the share on time.
        new ReadChains(
            recentIds,
            settings.selection(),
            (name, query) -> read(name, query, begin(System.nanoTime())));
  }

  /**
   * In a run with a schedule, the step is due at a value of {@link System#nanoTime}, and its
   * latency counts from then, so that the wait behind a slow step is not lost.
   */
  void perform(Step step, long due) throws InterruptedException {
    if (settings.isPaced()) {
      sleepUntil(due);
    }
    if (step instanceof Step.Write write) {
      write.turn().await();
      write(write.scheduled(), begin(due));
      write.turn().end();
    } else if (step instanceof Step.ScheduledRead read) {
      chains.follow(read, read(Catalog.typeOf(read.query()).name(), read.query(), begin(due)));
    }
  }

  private long begin(long due) {
    long now = System.nanoTime();
    if (!settings.isPaced()) {
      return now;
    }
    measured.began(now - due);
    return due;
  }

  private void write(ScheduledUpdate scheduled, long start) {
    String name = OperationNames.of(scheduled.update());
    try {
      engine.apply(scheduled.update());
      measured.completed(name, System.nanoTime() - start);
    } catch (UpdateRefusedException e) {
      if (!settings.lenient()) {
        throw scheduled.placing().apply(e);
      }
      measured.failed(name);
    }
  }

  private Object read(String name, Query<?> query, long start) {
    Object result = reads.answer(name, query);
    long nanos = System.nanoTime() - start;
    if (!(result instanceof TimedReads.Unanswered unanswered)) {
      measured.completed(name, nanos);
    } else if (unanswered.timedOut()) {
      measured.timedOut(name, nanos);
    } else {
      measured.failed(name);
    }
    return result;
  }

  private static void sleepUntil(long due) throws InterruptedException {
    for (long left = due - System.nanoTime(); left > 0; left = due - System.nanoTime()) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      } else if (left > OVERSLEEP_NANOS) {
        LockSupport.parkNanos(left - OVERSLEEP_NANOS);
      } else {
        Thread.onSpinWait();
      }
    }
  }
}
