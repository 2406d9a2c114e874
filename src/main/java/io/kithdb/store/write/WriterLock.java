package io.kithdb.store.write;

import io.kithdb.graph.KithException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The reentrant lock of the one writer. Waiting threads get it in their order, and each is
 * overtaken for at most a millisecond. The engine's own work under it always ends, so it is waited
 * for without limit. A transaction's body may be waiting for the very thread that wants the lock,
 * in a way that no one can see, so nothing that needs the lock waits for one body without limit.
 *
 * <p>The lock can be <em>suspended</em>: it then stays taken without belonging to a thread, until
 * any thread resumes it. Whoever suspends it must see to that within a limited time.
 */
final class WriterLock {
  /** A small commit ends sooner than a parked thread would wake. */
  private static final long SPIN_NANOS = 100_000;

  /**
   * For so long after the last turn of a sleeping thread, running ones may overtake the next.
   * Otherwise every commit would wait for a thread to wake, which takes longer than the commit.
   */
  private static final long OVERTAKING_NANOS = 1_000_000;

  private final Semaphore permit = new Semaphore(1, true);
  private final Store.Wait taking = this::takeWithin;
  private final Duration patience;
  private volatile @Nullable Thread owner;
  private volatile @Nullable Body running;

  /** When a sleeping thread last got the lock, or the first of them began to wait. */
  private volatile long lastTurn;

  /** How often the owner has taken the lock. Only the owner uses it. */
  private int holds;

  WriterLock(Duration patience) {
    this.patience = patience;
  }

  /**
   * Takes the lock in the caller's turn. An interrupt does not end the wait.
   *
   * @throws KithException if one body has held the lock for the whole of the patience
   */
  void lockOrGiveUp() {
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
      while (true) {
        try {
          if (awaitAtMost(wait, Long.MAX_VALUE)) {
            return;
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

  /** As {@link #lockOrGiveUp}, but returns false once some time has passed. */
  boolean tryLock(long nanos) throws InterruptedException {
    return awaitAtMost(taking, nanos);
  }

  /** As {@link #await}, but returns false once some time has passed. */
  boolean awaitAtMost(Store.Wait wait, long nanos) throws InterruptedException {
    long left = nanos;
    do {
      Body seen = running;
      long slice = Math.min(left, patience.toNanos());
      if (wait.endsWithin(slice)) {
        return true;
      }
      left -= slice;
      if (left > 0 && seen != null && seen == running) {
        throw new KithException(
            "nothing was done: waited "
                + patience.toMillis()
                + " ms for the transaction of the thread "
                + seen.thread.getName()
                + ", which may itself be waiting for this call",
            null);
      }
    } while (left > 0);
    return false;
  }

  void unlock() {
    if (!isHeldByCurrentThread()) {
      throw new IllegalMonitorStateException();
    }
    if (--holds == 0) {
      owner = null;
      permit.release();
    }
  }

  /** Leaves the lock taken, for {@link #resume}. The caller must hold it exactly once. */
  void suspend() {
    owner = null;
  }

  /** Makes the caller the owner of the suspended lock. */
  void resume() {
    running = null;
    owner = Thread.currentThread();
  }

  /**
   * Says that the suspended lock waits for a program's code on a thread, which counts as a body.
   */
  void blame(Thread thread) {
    running = new Body(thread);
  }

  boolean isHeldByCurrentThread() {
    return Thread.currentThread().equals(owner);
  }

  /** Needs the lock. */
  <T extends @Nullable Object> T runBody(Supplier<T> body) {
    running = new Body(Thread.currentThread());
    try {
      return body.get();
    } finally {
      running = null;
    }
  }

  private boolean takeWithin(long nanos) throws InterruptedException {
    if (!isHeldByCurrentThread()) {
      if (!takeAtOnce() && !takeInTurn(nanos)) {
        return false;
      }
      owner = Thread.currentThread();
    }
    holds++;
    return true;
  }

  /**
   * Takes the lock if it is free or soon will be, unless sleeping threads have been passed over for
   * long enough.
   */
  @SuppressWarnings("ThreadPriorityCheck") // The holder may need this very processor.
  private boolean takeAtOnce() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    if (!permit.hasQueuedThreads() && permit.tryAcquire()) {
      return true;
    }
    long start = System.nanoTime();
    for (long now = start;
        now - start < SPIN_NANOS
            && (!permit.hasQueuedThreads() || now - lastTurn < OVERTAKING_NANOS);
        now = System.nanoTime()) {
      if (permit.availablePermits() > 0 && permit.tryAcquire()) {
        return true;
      }
      Thread.yield();
    }
    return false;
  }

  private boolean takeInTurn(long nanos) throws InterruptedException {
    if (!permit.hasQueuedThreads()) {
      lastTurn = System.nanoTime();
    }
    boolean isTaken = permit.tryAcquire(nanos, TimeUnit.NANOSECONDS);
    if (isTaken) {
      lastTurn = System.nanoTime();
    }
    return isTaken;
  }

  /** One run of a body, told from the next by its identity. */
  private static final class Body {
    final Thread thread;

    Body(Thread thread) {
      this.thread = thread;
    }
  }
}
