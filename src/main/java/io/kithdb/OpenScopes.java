package io.kithdb;

import static java.util.Objects.requireNonNull;

import io.kithdb.store.write.Store;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The open transactions of one database, with the timer that rolls back those that are left open.
 * Its thread lives only while there are some.
 */
final class OpenScopes {
  static final Duration DEFAULT_LIMIT = Duration.ofSeconds(30);

  private final Store store;
  private final Writer writer;
  private final Counters counters;
  private final Set<OpenScope> open = ConcurrentHashMap.newKeySet();
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, OpenScopes::newThread);

  /** How many calls are closing the database. */
  private final AtomicInteger closers = new AtomicInteger();

  OpenScopes(Store store, Writer writer, Counters counters) {
    this.store = store;
    this.writer = writer;
    this.counters = counters;
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(1, TimeUnit.SECONDS);
    timer.allowCoreThreadTimeOut(true);
    timer.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  OpenScope begin(Duration limit) {
    if (requireNonNull(limit, "limit").isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("the time limit must be positive: " + limit);
    }
    OpenScope scope = new OpenScope(this, store, writer, counters, limit);
    try {
      open.add(scope);
      if (closers.get() > 0) {
        throw new IllegalStateException("the database is closed");
      }
      writer.requireOpen();
      scope.watchClock();
      return scope;
    } catch (RuntimeException | Error e) {
      scope.rollBack();
      throw e;
    }
  }

  /** Rolls them all back, so that none holds up the close, and then does {@link Writer#shut}. */
  boolean shut() {
    closers.incrementAndGet();
    try {
      for (OpenScope scope : open) {
        scope.end(
            () ->
                new IllegalStateException(
                    "the transaction was rolled back, since the database is closed"));
      }
      boolean isFirst = writer.shut();
      timer.shutdown();
      return isFirst;
    } finally {
      closers.decrementAndGet();
    }
  }

  Future<?> after(long nanos, Runnable action) {
    return timer.schedule(action, nanos, TimeUnit.NANOSECONDS);
  }

  void forget(OpenScope scope) {
    open.remove(scope);
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "kithdb-transactions");
    thread.setDaemon(true);
    return thread;
  }
}
