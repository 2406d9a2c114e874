package io.kithdb.persist;

import io.kithdb.exec.Events;
import io.kithdb.exec.Pool;
import io.kithdb.persist.checkpoint.Checkpoint;
import io.kithdb.persist.checkpoint.CheckpointWriter;
import io.kithdb.persist.disk.Disk;
import io.kithdb.persist.log.LogHeader;
import io.kithdb.persist.log.LogOptions;
import io.kithdb.persist.log.LogReplacement;
import io.kithdb.persist.log.LogWriter;
import io.kithdb.persist.log.WriteGuard;
import io.kithdb.store.write.Store;
import io.kithdb.store.write.WriteQuota;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Writes checkpoints from published versions, one at a time, while commits go on.
 *
 * <p>The checkpoint is replaced first and the log second. The files are therefore whole at every
 * moment, and so is a log together with any checkpoint that is read after it.
 */
final class Checkpointer {
  private static final System.Logger LOG = System.getLogger(Checkpointer.class.getName());

  /** However small the log's limit, writers may add this much to it without being slowed. */
  private static final long MIN_ALLOWANCE_BYTES = 1 << 16;

  /** The pause for each byte of a commit, once writers have used their allowance twice over. */
  private static final long PAUSE_NANOS_PER_BYTE = 100;

  private static final long MAX_PAUSE_NANOS = 50_000_000;
  private static final long IDLE = Long.MAX_VALUE;
  private static final long NEVER = Long.MAX_VALUE;

  private final DatabaseFolder folder;
  private final WriteGuard guard;
  private final LogWriter log;
  private final Store store;
  private final long maxLogBytes;
  private final long intervalNanos;
  private final Lock turn = new ReentrantLock(true);

  /** The size of the log when the checkpoint that is under way began. */
  private volatile long begunAt = IDLE;

  /** The size of the log when a checkpoint last failed; it must grow by its limit again. */
  private volatile long failedAt;

  /** When the last checkpoint began, or else when the database was opened. */
  private volatile long triedAtNanos = System.nanoTime();

  private volatile @Nullable Thread timer;
  private @Nullable Thread background;
  private boolean running;
  private boolean closed;

  Checkpointer(
      DatabaseFolder folder, WriteGuard guard, LogWriter log, Store store, LogOptions options) {
    this.folder = folder;
    this.guard = guard;
    this.log = log;
    this.store = store;
    this.maxLogBytes = options.maxBytes();
    Duration interval = options.checkpointInterval();
    this.intervalNanos = interval == null ? NEVER : TimeUnit.NANOSECONDS.convert(interval);
  }

  /** Makes checkpoints start by time even while no commit comes. */
  synchronized void startTimer() {
    if (intervalNanos != NEVER) {
      timer = new Thread(this::watchClock, "kithdb-checkpoint-timer");
      timer.setDaemon(true);
      timer.start();
    }
  }

  /** Writes a checkpoint on the calling thread, after any that is under way. */
  void checkpoint() throws IOException {
    turn.lock();
    try {
      if (closed) {
        throw new IllegalStateException("the database is closed");
      }
      triedAtNanos = System.nanoTime();
      Events.TimedWork span = Events.beginCheckpoint();
      long commit = replaceFilesWithinHeap();
      failedAt = 0;
      span.end(commit);
      LOG.log(
          System.Logger.Level.DEBUG,
          () ->
              "Wrote a checkpoint of commit "
                  + commit
                  + " to "
                  + folder.path()
                  + " in "
                  + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - triedAtNanos)
                  + " ms");
    } catch (Throwable e) {
      removeUnfinished(e);
      throw e;
    } finally {
      begunAt = IDLE;
      turn.unlock();
    }
  }

  boolean isAtWork() {
    return begunAt != IDLE;
  }

  /** Starts a checkpoint in the background, if one is due and none runs there. Never throws. */
  synchronized void startIfDue() {
    if (running || !isDue()) {
      return;
    }
    try {
      Thread thread = new Thread(this::runWhileDue, "kithdb-checkpoint");
      thread.setDaemon(true);
      // What is left to it is a heap too full to log a warning.
      thread.setUncaughtExceptionHandler((ended, outOfMemory) -> {});
      thread.start();
      background = thread;
      running = true;
    } catch (Throwable noRoomForAThread) {
      // The commit stands, so it must not look failed. The next one tries again.
    }
  }

  /**
   * How long to hold back a record. Writers may add the log's limit during a checkpoint. Beyond
   * that, each byte waits in proportion to the excess, so that the log grows ever more slowly.
   */
  long pauseNanos(long recordBytes) {
    double excess =
        (log.size() - (double) begunAt) / Math.max(maxLogBytes, MIN_ALLOWANCE_BYTES) - 1;
    return (long)
        Math.min(MAX_PAUSE_NANOS, Math.max(0, excess) * recordBytes * PAUSE_NANOS_PER_BYTE);
  }

  /** Waits for the checkpoints that are under way or due. Commits must have ended. */
  void close() {
    Thread clock = timer;
    timer = null;
    if (clock != null) {
      LockSupport.unpark(clock);
      Pool.awaitEnd(List.of(clock));
    }
    Thread thread;
    synchronized (this) {
      thread = background;
    }
    Pool.awaitEnd(thread == null ? List.of() : List.of(thread));
    turn.lock();
    try {
      closed = true;
    } finally {
      turn.unlock();
    }
  }

  private boolean isDue() {
    return guard.isSure()
        && (log.size() - failedAt > Math.max(maxLogBytes, LogHeader.BYTES)
            || (intervalNanos != NEVER && log.size() > LogHeader.BYTES && nanosLeft() <= 0));
  }

  private long nanosLeft() {
    return intervalNanos - (System.nanoTime() - triedAtNanos);
  }

  /** If the time has passed while the log is empty, the next commit starts the checkpoint. */
  private void watchClock() {
    while (timer != null) {
      long left = nanosLeft();
      if (left <= 0) {
        startIfDue();
      }
      LockSupport.parkNanos(left > 0 ? left : Math.max(intervalNanos, MAX_PAUSE_NANOS));
      // Only closing ends this thread, and an interrupt that stayed set would make it spin.
      Thread.interrupted();
    }
  }

  private void runWhileDue() {
    try {
      do {
        checkpointIfStillDue();
      } while (goesOn());
    } catch (Throwable e) {
      synchronized (this) {
        failedAt = log.size();
        running = false;
      }
      LOG.log(System.Logger.Level.WARNING, "The checkpoint is put off, and the log grows", e);
    }
  }

  private void checkpointIfStillDue() throws IOException {
    turn.lock();
    try {
      if (isDue()) {
        checkpoint();
      }
    } finally {
      turn.unlock();
    }
  }

  private synchronized boolean goesOn() {
    running = isDue();
    return running;
  }

  private long replaceFilesWithinHeap() throws IOException {
    try (WriteQuota quota =
        store.limitWrites(CheckpointWriter.heapNeeded(store.current()), false)) {
      if (!quota.awaitRoom(() -> false)) {
        throw new IOException(quota.room().exhausted().getMessage());
      }
      return replaceFiles();
    }
  }

  /** Returns the number of the commit that the new checkpoint holds. */
  private long replaceFiles() throws IOException {
    guard.verify();
    folder.deleteTemporaries();
    Checkpoint checkpoint;
    log.lock().lock();
    try {
      checkpoint = new Checkpoint(store.current(), log.history());
      begunAt = log.size();
    } finally {
      log.lock().unlock();
    }
    Disk disk = folder.disk();
    Path next = DatabaseFolder.temporary(folder.checkpoint());
    folder.writeCheckpoint(next, checkpoint);
    guard.expectCheckpoint(next);
    Closeable pinned = disk.pin(folder.checkpoint());
    try (pinned) {
      disk.rename(next, folder.checkpoint());
    }
    guard.syncFolder();
    new LogReplacement(folder, log, checkpoint, begunAt).run();
    return checkpoint.version().number();
  }

  private void removeUnfinished(Throwable failure) {
    try {
      // A writer that is unsure may have lost the folder to another, whose files these would be.
      if (!closed && guard.isSure()) {
        folder.deleteTemporaries();
      }
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }
}
