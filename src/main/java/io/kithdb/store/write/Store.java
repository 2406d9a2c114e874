package io.kithdb.store.write;

import io.kithdb.graph.Workers;
import io.kithdb.schema.Change;
import io.kithdb.store.Version;
import io.kithdb.update.UpdateResult;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The current version, and the one writer that replaces it.
 *
 * <p>Readers take {@link #current()} and never lock. Writers take one fair lock, build on the
 * {@link #head}, and {@link #stage} the result, which is the head from then on. Staged versions
 * become visible in order with {@link #publish}, or are all dropped by {@link #discardStaged}.
 * Those three allocate nothing and never throw, and the last two do not need the lock.
 */
public final class Store {
  private static final long LONGEST_PAUSE_NANOS = 1_000_000;

  private final WriterLock lock = new WriterLock(Duration.ofSeconds(30));
  private final Workers workers;
  private volatile @Nullable Version current;
  private volatile @Nullable Version head;
  private volatile boolean discarded;
  private volatile @Nullable Backlog backlog;

  public Store(Version initial, Workers workers) {
    this.workers = workers;
    this.current = initial;
    this.head = initial;
  }

  /** The newest committed state. Throws {@link IllegalStateException} once the store is closed. */
  public Version current() {
    return requireOpen(current);
  }

  /** Applies and publishes a transaction. */
  public UpdateResult commit(List<? extends Change> changes) {
    lock();
    try {
      PendingCommit pending = begin();
      UpdateResult result = pending.applyAll(changes);
      publishAtOnce(pending);
      return result;
    } finally {
      lock.unlock();
    }
  }

  /** Runs a body as the one writer, and publishes what it has applied unless it throws. */
  public <T extends @Nullable Object> T transact(Function<PendingCommit, T> body) {
    lock();
    try {
      PendingCommit pending = begin();
      T result = body.apply(pending);
      if (!pending.applied().isEmpty()) {
        publishAtOnce(pending);
      }
      return result;
    } finally {
      lock.unlock();
    }
  }

  /** The indexes of the changes that would have to be left out for the others to commit. */
  public BitSet findRefused(List<? extends Change> changes) {
    return exclusively(
        () -> {
          PendingCommit trial = begin();
          BitSet refused = new BitSet();
          for (int index = 0; index < changes.size(); index++) {
            refused.set(index, !trial.tryApply(changes.get(index)));
          }
          return refused;
        });
  }

  /** Waits for the writer and for what is staged, then lets go of the graph. */
  public void close() {
    lock.lock();
    try {
      awaitSettled();
      current = null;
      head = null;
    } finally {
      lock.unlock();
    }
  }

  /** Runs an action as the one writer, once nothing is staged. */
  public <T> T exclusively(Supplier<T> action) {
    lock.lock();
    try {
      awaitSettled();
      head();
      return action.get();
    } finally {
      lock.unlock();
    }
  }

  /** Runs an application's code as the writer, which other writers do not wait for without end. */
  public <T extends @Nullable Object> T runBody(Supplier<T> body) {
    return lock.runBody(body);
  }

  /** Makes the caller the one writer, as {@link WriterLock#lockOrGiveUp} does. */
  public void lock() {
    for (Backlog behind = backlog;
        behind != null && behind.pauseNanos() > 0 && !lock.isHeldByCurrentThread();
        behind = backlog) {
      LockSupport.parkNanos(Math.min(behind.pauseNanos(), LONGEST_PAUSE_NANOS));
    }
    lock.lockOrGiveUp();
  }

  public void unlock() {
    lock.unlock();
  }

  /** The only version to build on: the newest staged, or else the current. Needs the lock. */
  public Version head() {
    if (discarded) {
      Backlog behind = backlog;
      if (behind != null) {
        behind.markBroken();
      }
      head = current;
      discarded = false;
    }
    return requireOpen(head);
  }

  /** Starts a transaction on the head. Needs the lock. Unless it is staged, it leaves nothing. */
  public PendingCommit begin() {
    return new PendingCommit(head(), workers);
  }

  /** Makes the head the version of a transaction, which must be built already. Needs the lock. */
  public void stage(PendingCommit transaction) {
    head = transaction.version();
    Backlog behind = backlog;
    if (behind != null) {
      behind.add(transaction.entry());
    }
  }

  /** Shows a staged version to readers, and with it those before it. */
  public synchronized void publish(Version version) {
    current = version;
    notifyAll();
  }

  /**
   * Drops every staged version, so that the next {@link #head} is the current version. A writer
   * that took its head before this must not stage what it has built.
   */
  public synchronized void discardStaged() {
    discarded = true;
    notifyAll();
  }

  /** Adds every later transaction to a backlog, and returns the version that they follow. */
  public Version startBacklog(Backlog later) {
    return exclusively(
        () -> {
          backlog = later;
          return current();
        });
  }

  public void endBacklog() {
    backlog = null;
  }

  /** Puts an equal version in the place of the current one. Only inside {@link #exclusively}. */
  public void replace(Version equal) {
    if (equal.number() != current().number()) {
      throw new IllegalStateException(
          "found commit " + equal.number() + ", expected " + current().number());
    }
    head = equal;
    current = equal;
  }

  private void publishAtOnce(PendingCommit pending) {
    stage(pending);
    current = head;
  }

  private synchronized void awaitSettled() {
    boolean interrupted = false;
    while (head != current && !discarded) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static Version requireOpen(@Nullable Version version) {
    if (version == null) {
      throw new IllegalStateException("the database is closed");
    }
    return version;
  }
}
