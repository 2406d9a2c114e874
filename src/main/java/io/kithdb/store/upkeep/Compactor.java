package io.kithdb.store.upkeep;

import io.kithdb.column.Threshold;
import io.kithdb.exec.CallingThread;
import io.kithdb.exec.Events;
import io.kithdb.exec.HeapRoom;
import io.kithdb.exec.Pool;
import io.kithdb.exec.WrappedWorkers;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.graph.Workers;
import io.kithdb.store.Sizes;
import io.kithdb.store.Version;
import io.kithdb.store.write.Backlog;
import io.kithdb.store.write.Store;
import io.kithdb.store.write.WriteQuota;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Compacts a store while its commits go on. It rebuilds a snapshot, applies the transactions that
 * came meanwhile, and holds the writer's lock only for the last few of them and the switch. If
 * writers outrun it, each is made to wait in proportion to what it commits. It starts only if the
 * heap has room for the copy, and a {@link WriteQuota} keeps writers within what is left.
 */
public final class Compactor implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(Compactor.class.getName());

  /** The most changes that are applied while writers wait. */
  private static final int CHANGES_AT_SWITCH = Threshold.CHANGES_AT_SWITCH.value();

  private static final int CHANGES_AT_ONCE = Threshold.CHANGES_AT_ONCE.value();

  /** Writers may commit this much, or half the size of the graph, before they are slowed. */
  private static final long MIN_BACKLOG_BYTES = Threshold.BACKLOG_BYTES.value();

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

  /** With more garbage than this, a compaction that was put off does not wait for its time. */
  private volatile long urgentGarbage;

  private long delayNanos = FIRST_DELAY_NANOS;
  private long switchedAt;
  private long switchedBytes;

  public Compactor(Store store, Workers workers) {
    this.store = store;
    this.workers = workers;
  }

  /**
   * Compacts now, on the calling thread and its helpers.
   *
   * @throws HeapRoom.ExhaustedException if the heap has no room for it
   */
  public void compact() {
    store.await(nanos -> running.tryLock(nanos, TimeUnit.NANOSECONDS));
    try (WriteQuota quota = limitWrites()) {
      run(quota, workers);
    } finally {
      running.unlock();
    }
  }

  /** Compacts on the calling thread if garbage makes that due and the heap has room for it. */
  public void compactIfWasteful() {
    if (CompactionPolicy.isWasteful(store.current()) && mayTry()) {
      try {
        compact();
      } catch (HeapRoom.ExhaustedException e) {
        putOff(e);
      }
    }
  }

  /** Whether a compaction is under way. */
  public boolean isRunning() {
    return background != null || running.isLocked();
  }

  /** Starts a compaction on a thread of its own if one is due. */
  public void startIfDue() {
    if (background == null
        && !closed
        && !running.isLocked()
        && CompactionPolicy.isDue(store.current())
        && mayTry()) {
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

  private boolean mayTry() {
    return System.nanoTime() - notBefore >= 0 || Sizes.garbage(store.current()) > urgentGarbage;
  }

  private WriteQuota limitWrites() {
    return store.limitWrites(CompactionPolicy.heapNeeded(store.current()), true);
  }

  /** The quota holds from here on, since writers could fill the heap before the thread runs. */
  private synchronized void start() {
    if (background == null && !closed) {
      WriteQuota quota = limitWrites();
      try {
        Thread thread = new Thread(() -> runInBackground(quota), "kithdb-compaction");
        thread.setDaemon(true);
        // Only a full heap can get past the thread's own handling, and the graph is then unchanged.
        thread.setUncaughtExceptionHandler((failed, outOfMemory) -> {});
        thread.start();
        background = thread;
      } catch (RuntimeException | Error e) {
        quota.close();
        throw e;
      }
    }
  }

  /** It leaves the helpers to queries and commits, and the work to a call that came first. */
  private void runInBackground(WriteQuota quota) {
    try (quota) {
      try {
        if (running.tryLock()) {
          runOrPutOff(quota);
        }
      } finally {
        startNext();
      }
    }
  }

  private void runOrPutOff(WriteQuota quota) {
    try {
      if (CompactionPolicy.isDue(store.current())) {
        run(quota, CallingThread.WORKERS);
      }
    } catch (RuntimeException | Error e) {
      putOff(e);
    } finally {
      running.unlock();
    }
  }

  /** The commits that came meanwhile may have made another one due. */
  private synchronized void startNext() {
    background = null;
    startIfDue();
  }

  private void putOff(Throwable cause) {
    boolean waitedItsTime = System.nanoTime() - notBefore >= 0;
    if (waitedItsTime) {
      notBefore = System.nanoTime() + delayNanos;
      delayNanos = Math.min(2 * delayNanos, LONGEST_DELAY_NANOS);
    }
    if (closed) {
      return;
    }
    urgentGarbage =
        Sizes.garbage(store.current()) + CompactionPolicy.allowedGarbage(store.current()) / 2;
    Level level = waitedItsTime ? Level.WARNING : Level.DEBUG;
    if (cause instanceof HeapRoom.ExhaustedException) {
      LOG.log(level, "Compaction is put off: " + cause.getMessage());
    } else {
      LOG.log(level, "Compaction failed and is put off", cause);
    }
  }

  private void run(WriteQuota quota, Workers threads) {
    Workers stoppable = new StoppableWorkers(threads, quota.room());
    if (!CompactionPolicy.fitsHeap(store.current()) || !quota.awaitRoom(() -> closed)) {
      throw quota.room().exhausted();
    }
    Events.TimedWork span = Events.beginCompaction();
    long start = System.nanoTime();
    long bytesBefore = Sizes.total(store.current());
    boolean switched = false;
    while (!switched) {
      stoppable.checkCancelled();
      Backlog backlog = new Backlog(Math.max(MIN_BACKLOG_BYTES, bytesBefore / 2));
      try {
        switched = rebuildAndCatchUp(backlog, stoppable);
      } catch (UpdateRefusedException e) {
        if (!backlog.isBroken()) {
          throw e;
        }
      } finally {
        store.endBacklog();
      }
    }
    notBefore = System.nanoTime();
    delayNanos = FIRST_DELAY_NANOS;
    span.end(switchedAt);
    LOG.log(
        Level.DEBUG,
        () ->
            "Compacted the graph at commit "
                + switchedAt
                + " from "
                + bytesBefore
                + " to "
                + switchedBytes
                + " bytes in "
                + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start)
                + " ms");
  }

  /** Returns false if a failed commit has broken the backlog. */
  private boolean rebuildAndCatchUp(Backlog backlog, Workers stoppable) {
    Version version = Renumbering.of(store.startBacklog(backlog), stoppable);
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
          boolean isNear =
              !backlog.isBroken() && backlog.size() <= CHANGES_AT_SWITCH && !backlog.holdsRule();
          if (isNear) {
            store.replace(backlog.applyTo(version, Integer.MAX_VALUE, CallingThread.WORKERS));
            switchedAt = store.current().number();
            switchedBytes = Sizes.total(store.current());
          }
          return isNear;
        });
  }

  /** Workers that stop between two tasks once the compactor is closed or the heap is full. */
  private final class StoppableWorkers extends WrappedWorkers {
    private final HeapRoom room;

    StoppableWorkers(Workers threads, HeapRoom room) {
      super(threads);
      this.room = room;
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
      room.check();
    }
  }
}
