package io.kithdb.store.write;

import io.kithdb.graph.KithException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The fair lock of the one writer. The engine's own work under it always ends, so it is waited for
 * without limit. A transaction's body may be waiting for the very thread that wants the lock, in a
 * way that no one can see, so nothing that needs the lock waits for one body without limit.
 */
final class WriterLock {
  /** A small commit ends sooner than a parked thread would wake. */
  private static final long SPIN_NANOS = 100_000;

  private final ReentrantLock lock = new ReentrantLock(true);
  private final Store.Wait taking = nanos -> lock.tryLock(nanos, TimeUnit.NANOSECONDS);
  private final Duration patience;
  private volatile @Nullable Body running;

  WriterLock(Duration patience) {
    this.patience = patience;
  }

  /**
   * Takes the lock in the caller's turn. An interrupt does not end the wait.
   *
   * @throws KithException if one body has held the lock for the whole of the patience
   */
  void lockOrGiveUp() {
    if (lock.isLocked() && !lock.isHeldByCurrentThread()) {
      spinWhileNext();
    }
    await(taking);
  }

  /**
   * Waits for something that may in turn need the lock. An interrupt does not end the wait.
   *
   * @throws KithException if one body has held the lock for the whole of the patience
   */
  void await(Store.Wait wait) {
    boolean interrupted = false;
    try {
      for (Body seen = running; ; seen = running) {
        try {
          if (wait.endsWithin(patience.toNanos())) {
            return;
          }
          if (seen != null && seen == running) {
            throw new KithException(
                "nothing was done: waited "
                    + patience.toMillis()
                    + " ms for the transaction of the thread "
                    + seen.thread.getName()
                    + ", which may itself be waiting for this call",
                null);
          }
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void spinWhileNext() {
    long start = System.nanoTime();
    while (lock.isLocked() && !lock.hasQueuedThreads() && System.nanoTime() - start < SPIN_NANOS) {
      Thread.onSpinWait();
    }
  }

  void unlock() {
    lock.unlock();
  }

  boolean isHeldByCurrentThread() {
    return lock.isHeldByCurrentThread();
  }

  /** Needs the lock. */
  <T extends @Nullable Object> T runBody(Supplier<T> body) {
    running = new Body();
    try {
      return body.get();
    } finally {
      running = null;
    }
  }

  /** One run of a body, told from the next by its identity. */
  private static final class Body {
    final Thread thread = Thread.currentThread();
  }
}
