package io.kithdb.store.write;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.QueryAbortedException;
import io.kithdb.store.Version;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One transaction's turn as the writer of a store. It is taken by the call that commits, or ahead
 * of that by {@link #reserve}, after which any thread may go on with it. It is for one thread at a
 * time.
 */
public final class WriterTurn {
  private final Store store;
  private final WriterLock lock;
  private @Nullable Version base;
  private @Nullable PendingCommit pending;
  private boolean reserved;

  WriterTurn(Store store, WriterLock lock) {
    this.store = store;
    this.lock = lock;
  }

  /** Gives the calling thread the store's lock, which it must unlock, and the changes so far. */
  public PendingCommit take() {
    if (reserved) {
      reserved = false;
      lock.resume();
    } else {
      store.lock();
      begin();
    }
    return pending();
  }

  /**
   * Keeps all other writers out until {@link #take} or {@link #giveUp}, one of which must follow
   * within a limited time. Returns false if the turn has not come within some time.
   */
  public boolean reserve(long nanos) throws InterruptedException {
    if (!store.tryLock(nanos)) {
      return false;
    }
    begin();
    reserved = true;
    lock.suspend();
    return true;
  }

  /**
   * Reserves the turn for a statement, which waits for at most its time limit if it has one.
   *
   * @throws QueryAbortedException if that passes, or the thread is interrupted
   */
  public void reserveWithin(@Nullable Duration timeout) {
    try {
      if (!reserve(timeout == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(timeout))) {
        throw new QueryAbortedException(
            QueryAbortedException.Reason.TIMEOUT,
            "the statement's time passed while it waited for another writer");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new QueryAbortedException(
          QueryAbortedException.Reason.INTERRUPTED,
          "the statement was interrupted while it waited for another writer");
    }
  }

  /** Drops the changes and lets the next writer in, if the turn is still reserved. */
  public void giveUp() {
    if (reserved) {
      try {
        take().abandon();
      } finally {
        lock.unlock();
      }
    }
  }

  /**
   * Says that the reserved turn cannot end before a thread returns from a program's code, so that
   * other writers do not wait for it without limit.
   */
  public void blame(Thread thread) {
    if (reserved) {
      lock.blame(thread);
    }
  }

  /** The version that the transaction builds on, once the turn has come. */
  public Version base() {
    return requireNonNull(base);
  }

  /** Its changes, once the turn has come. */
  public PendingCommit pending() {
    return requireNonNull(pending);
  }

  private void begin() {
    try {
      Version head = store.head();
      pending = store.begin(head);
      base = head;
    } catch (RuntimeException | Error e) {
      lock.unlock();
      throw e;
    }
  }
}
