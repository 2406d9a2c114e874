package io.kithdb;

import static java.util.Objects.requireNonNull;

import io.kithdb.exec.WrappedWorkers;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.TransactionConflictException;
import io.kithdb.graph.TransactionTimeoutException;
import io.kithdb.graph.Workers;
import io.kithdb.store.Version;
import io.kithdb.store.write.PendingCommit;
import io.kithdb.store.write.Store;
import io.kithdb.store.write.WriterTurn;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The scope of an {@link OpenTransaction}: a snapshot at first, and a reserved {@link WriterTurn}
 * from its first write.
 *
 * <p>The timer, a closing database or another thread may end it at any moment. If a call is running
 * then, that call stops at its next check and lets go of the turn as it leaves, so the changes are
 * never dropped under a thread that uses them. The monitor orders all calls, and is never held
 * during one.
 */
final class OpenScope implements TransactionScope {
  /** How often the timer looks again while the clock stands still. */
  private static final long RECHECK_NANOS = 10_000_000;

  private final OpenScopes all;
  private final Store store;
  private final Writer writer;
  private final Duration limit;
  private final long snapshotNumber;
  private final Runnable uncount;

  private @Nullable Version snapshot;
  private @Nullable WriterTurn turn;
  private boolean hasRead;

  /** Whether the running call has failed before its turn came, and so has read nothing. */
  private boolean gaveUpWaiting;

  /** Makes what a call throws once the transaction has ended. */
  private volatile @Nullable Supplier<RuntimeException> ended;

  private @Nullable Thread user;
  private int calls;
  private @Nullable Duration callTimeout;

  private long nanosLeft;
  private long countedAt = System.nanoTime();
  private boolean isWaiting;

  /** Whether the interrupt of the waiting thread is this class's own, and not the program's. */
  private boolean wokenByEnd;

  private @Nullable Future<?> alarm;

  OpenScope(OpenScopes all, Store store, Writer writer, Counters counters, Duration limit) {
    this.all = all;
    this.store = store;
    this.writer = writer;
    this.limit = limit;
    this.nanosLeft = TimeUnit.NANOSECONDS.convert(limit);
    Version newest = store.current();
    this.snapshot = newest;
    this.snapshotNumber = newest.number();
    this.uncount = counters.opened(this);
  }

  @Override
  public <R extends @Nullable Object> R call(@Nullable Duration timeout, Supplier<R> action) {
    boolean isWriter = enter(timeout);
    try {
      R result = isWriter ? writer.insideTransaction(action) : action.get();
      requireOpen();
      return result;
    } finally {
      leave();
    }
  }

  @Override
  public synchronized Version version() {
    return turn != null ? turn.pending().version() : requireNonNull(snapshot);
  }

  @Override
  public PendingCommit pending() {
    synchronized (this) {
      requireOpen();
      if (!Thread.currentThread().equals(user)) {
        throw new IllegalStateException("only the thread that runs a statement may write");
      }
      if (turn != null) {
        return turn.pending();
      }
    }
    return becomeWriter();
  }

  @Override
  public synchronized Workers join(Workers workers) {
    return new WrappedWorkers(turn != null ? writer.joiningTransaction(workers) : workers) {
      @Override
      protected void run(Task task, int worker, int index) {
        requireOpen();
        task.run(worker, index);
      }

      @Override
      public void checkCancelled() {
        requireOpen();
        super.checkCancelled();
      }
    };
  }

  boolean isOpen() {
    return ended == null;
  }

  OptionalLong commit() {
    WriterTurn reserved = endForCommit();
    if (reserved == null) {
      return OptionalLong.empty();
    }
    try {
      writer.transact(reserved, pending -> true);
      return writer.lastCommit();
    } finally {
      reserved.giveUp();
    }
  }

  void rollBack() {
    end(() -> new IllegalStateException("the transaction has been rolled back"));
  }

  /** Rolls it back, unless it has ended. */
  synchronized void end(Supplier<RuntimeException> reason) {
    if (ended == null) {
      ended = reason;
      if (user == null) {
        release();
      } else if (turn != null) {
        turn.blame(user);
      } else if (isWaiting) {
        wokenByEnd = true;
        user.interrupt();
      }
    }
  }

  /** Rolls it back if its time has passed, and otherwise sets the timer for that moment. */
  synchronized void watchClock() {
    countTime();
    if (nanosLeft <= 0) {
      end(
          () ->
              new TransactionTimeoutException(
                  "the transaction was rolled back, since it was open for more than "
                      + limit.toMillis()
                      + " ms"));
    } else if (ended == null) {
      alarm =
          all.after(isWaiting ? Math.max(nanosLeft, RECHECK_NANOS) : nanosLeft, this::watchClock);
    }
  }

  /** Ends it, and hands over its turn if it has one. */
  private synchronized @Nullable WriterTurn endForCommit() {
    requireOpen();
    if (user != null) {
      throw new IllegalStateException(
          "the transaction cannot commit while a call of it runs on the thread " + user.getName());
    }
    ended = () -> new IllegalStateException("the transaction has ended with its commit");
    try {
      unregister();
    } catch (RuntimeException | Error e) {
      release();
      throw e;
    }
    WriterTurn reserved = turn;
    turn = null;
    return reserved;
  }

  private void countTime() {
    long now = System.nanoTime();
    nanosLeft -= isWaiting ? 0 : now - countedAt;
    countedAt = now;
  }

  private synchronized void startWaiting() {
    requireOpen();
    countTime();
    isWaiting = true;
  }

  private synchronized void stopWaiting() {
    countTime();
    isWaiting = false;
    if (wokenByEnd) {
      Thread.interrupted();
    }
  }

  /** Returns whether the transaction is the writer. */
  private synchronized boolean enter(@Nullable Duration timeout) {
    requireOpen();
    if (user != null && !Thread.currentThread().equals(user)) {
      throw new IllegalStateException(
          "the transaction is in use on the thread "
              + user.getName()
              + "; use it from one thread at a time");
    }
    // A call from inside another may act on rows that the outer one has read.
    hasRead |= calls++ > 0;
    user = Thread.currentThread();
    callTimeout = timeout;
    return turn != null;
  }

  private synchronized void leave() {
    hasRead |= !gaveUpWaiting;
    gaveUpWaiting = false;
    if (--calls == 0) {
      user = null;
      if (ended != null) {
        release();
      }
    }
  }

  /** Versions are compared by number, which a compaction does not change. */
  private PendingCommit becomeWriter() {
    writer.requireWritable();
    if (hasRead && store.current().number() != snapshotNumber) {
      throw conflict();
    }
    gaveUpWaiting = true;
    WriterTurn reserved = awaitTurn();
    gaveUpWaiting = false;
    synchronized (this) {
      turn = reserved;
      snapshot = null;
    }
    requireOpen();
    writer.requireOpen();
    if (hasRead && reserved.base().number() != snapshotNumber) {
      // An empty commit waits until the newer ones are durable, so that a retry sees them.
      RuntimeException conflict = conflict();
      writer.transact(
          reserved,
          pending -> {
            throw conflict;
          });
    }
    return reserved.pending();
  }

  private WriterTurn awaitTurn() {
    Duration timeout = callTimeout;
    WriterTurn next = store.newTurn();
    startWaiting();
    try {
      next.reserveWithin(timeout);
      return next;
    } catch (QueryAbortedException e) {
      requireOpen();
      throw e;
    } finally {
      stopWaiting();
    }
  }

  private RuntimeException conflict() {
    Supplier<RuntimeException> reason =
        () ->
            new TransactionConflictException(
                "the transaction was rolled back, since another has committed after its snapshot and what it read may have changed; retry it from its beginning");
    end(reason);
    return reason.get();
  }

  private void release() {
    WriterTurn reserved = turn;
    turn = null;
    if (reserved != null) {
      reserved.giveUp();
    }
    unregister();
  }

  private void unregister() {
    snapshot = null;
    if (alarm != null) {
      alarm.cancel(false);
    }
    uncount.run();
    all.forget(this);
  }

  private void requireOpen() {
    Supplier<RuntimeException> reason = ended;
    if (reason != null) {
      throw reason.get();
    }
  }
}
