package io.kithdb.store.upkeep;

import io.kithdb.events.Events;
import io.kithdb.exec.CallingThread;
import io.kithdb.exec.Pool;
import io.kithdb.exec.WrappedWorkers;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.graph.Workers;
import io.kithdb.store.Sizes;
import io.kithdb.store.Version;
import io.kithdb.store.write.Backlog;
import io.kithdb.store.write.Store;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Compacts a store while its commits go on. It rebuilds a snapshot, applies the transactions that
 * came meanwhile, and holds the writer's lock only for the last few of them and the switch. If
 * writers outrun it, each is made to wait in proportion to what it commits.
 */
public final class Compactor implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(Compactor.class.getName());

  /** The most changes that are applied while writers wait. */
  private static final int CHANGES_AT_SWITCH = 512;

  private static final int CHANGES_AT_ONCE = 1 << 15;

  /** Writers may commit this much, or half the size of the graph, before they are slowed. */
  private static final long MIN_BACKLOG_BYTES = 8 << 20;

  /** After a compaction that failed, the next waits this long, and twice as long each time. */
  private static final long FIRST_DELAY_NANOS = TimeUnit.SECONDS.toNanos(1);

  private static final long LONGEST_DELAY_NANOS = TimeUnit.MINUTES.toNanos(10);

  private final Store store;
  private final Workers workers;

  /** Held for the whole of a compaction. */
  private final ReentrantLock running = new ReentrantLock(true);

  private volatile @Nullable Thread background;
  private volatile boolean closed;
  private volatile long notBefore = System.nanoTime();
  private long delayNanos = FIRST_DELAY_NANOS;
  private long switchedAt;

  public Compactor(Store store, Workers workers) {
    this.store = store;
    this.workers = workers;
  }

  /** Compacts now, on the calling thread and its helpers. */
  public void compact() {
    running.lock();
    try {
      run(new UntilClosed(workers));
    } finally {
      running.unlock();
    }
  }

  /** Whether a compaction is under way. */
  public boolean isRunning() {
    return running.isLocked();
  }

  /** Starts a compaction on a thread of its own if one is due. */
  public void startIfDue() {
    if (background == null
        && !closed
        && CompactionPolicy.isDue(store.current())
        && System.nanoTime() - notBefore >= 0) {
      start();
    }
  }

  /** Tells a compaction that is under way to give up, and starts no other. */
  public synchronized void stop() {
    closed = true;
  }

  /** Stops, and waits until no compaction is at work. */
  @Override
  public void close() {
    stop();
    Thread thread = background;
    Pool.awaitEnd(thread == null ? List.of() : List.of(thread));
    running.lock();
    try {
      background = null;
    } finally {
      running.unlock();
    }
  }

  private synchronized void start() {
    if (background == null && !closed) {
      Thread thread = new Thread(this::runInBackground, "kithdb-compaction");
      thread.setDaemon(true);
      // Only a full heap can get past the thread's own handling, and the graph is then unchanged.
      thread.setUncaughtExceptionHandler((failed, outOfMemory) -> {});
      thread.start();
      background = thread;
    }
  }

  /** It leaves the helpers to queries and commits. */
  private void runInBackground() {
    try {
      running.lock();
      try {
        runWhileDue();
      } finally {
        running.unlock();
      }
    } finally {
      synchronized (this) {
        background = null;
      }
      // A commit may have found this thread still there.
      startIfDue();
    }
  }

  private void runWhileDue() {
    try {
      while (!closed && CompactionPolicy.isDue(store.current())) {
        if (!CompactionPolicy.fitsHeap(store.current())) {
          putOff(null);
          return;
        }
        run(new UntilClosed(CallingThread.WORKERS));
        delayNanos = FIRST_DELAY_NANOS;
      }
    } catch (RuntimeException | Error e) {
      putOff(e);
    }
  }

  private void putOff(@Nullable Throwable cause) {
    notBefore = System.nanoTime() + delayNanos;
    delayNanos = Math.min(2 * delayNanos, LONGEST_DELAY_NANOS);
    if (!closed) {
      LOG.log(
          System.Logger.Level.WARNING,
          cause == null
              ? "Compaction is put off: the heap has no room for a second copy of the graph"
              : "Compaction failed and is put off",
          cause);
    }
  }

  private void run(Workers stoppable) {
    Events.Span span = Events.beginCompaction();
    boolean switched = false;
    while (!switched) {
      stoppable.checkCancelled();
      Backlog backlog = new Backlog(Math.max(MIN_BACKLOG_BYTES, Sizes.total(store.current()) / 2));
      try {
        switched =
            catchUp(Renumbering.of(store.startBacklog(backlog), stoppable), backlog, stoppable);
      } catch (UpdateRefusedException e) {
        if (!backlog.isBroken()) {
          throw e;
        }
      } finally {
        store.endBacklog();
      }
    }
    span.end(switchedAt);
  }

  /** Returns false if a failed commit has broken the backlog. */
  private boolean catchUp(Version rebuilt, Backlog backlog, Workers stoppable) {
    Version version = rebuilt;
    while (!backlog.isBroken()) {
      stoppable.checkCancelled();
      long waiting = backlog.size();
      if (waiting <= CHANGES_AT_SWITCH && trySwitch(version, backlog)) {
        return true;
      }
      long start = System.nanoTime();
      long target = backlog.taken() + waiting;
      do {
        stoppable.checkCancelled();
        version = backlog.applyTo(version, CHANGES_AT_ONCE, stoppable);
      } while (backlog.taken() < target);
      if (waiting > 0 && backlog.size() > waiting / 2) {
        backlog.slowWriters(
            3 * (System.nanoTime() - start) / (backlog.taken() - target + waiting) + 1);
      }
    }
    return false;
  }

  private boolean trySwitch(Version version, Backlog backlog) {
    return store.exclusively(
        () -> {
          boolean isNear = !backlog.isBroken() && backlog.size() <= CHANGES_AT_SWITCH;
          if (isNear) {
            store.replace(backlog.applyTo(version, Integer.MAX_VALUE, CallingThread.WORKERS));
            switchedAt = store.current().number();
          }
          return isNear;
        });
  }

  /** Workers that stop between two tasks once the compactor is closed. */
  private final class UntilClosed extends WrappedWorkers {
    UntilClosed(Workers threads) {
      super(threads);
    }

    @Override
    protected void run(Task task, int worker, int index) {
      checkCancelled();
      task.run(worker, index);
    }

    @Override
    public void checkCancelled() {
      if (closed) {
        throw new IllegalStateException("the database is closed");
      }
    }
  }
}
