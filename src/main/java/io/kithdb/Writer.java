package io.kithdb;

import io.kithdb.exec.Events;
import io.kithdb.exec.WrappedWorkers;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.graph.Workers;
import io.kithdb.persist.DurableWriter;
import io.kithdb.schema.Change;
import io.kithdb.store.Version;
import io.kithdb.store.upkeep.Compactor;
import io.kithdb.store.write.PendingCommit;
import io.kithdb.store.write.Store;
import io.kithdb.store.write.WriteAccess;
import io.kithdb.store.write.WriterTurn;
import io.kithdb.update.UpdateResult;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one way in for a database's writes: it admits them, commits them, counts them, and starts the
 * upkeep that they make due.
 */
final class Writer {
  private static final System.Logger LOG = System.getLogger(Kith.class.getName());

  private final Store store;
  private final @Nullable DurableWriter durable;
  private final boolean readOnly;
  private final Compactor compactor;
  private final Counters counters;
  private final Feed feed;
  private final AtomicBoolean closed = new AtomicBoolean();
  private final ThreadLocal<Caller> callers = ThreadLocal.withInitial(Caller::new);

  Writer(
      Store store,
      @Nullable DurableWriter durable,
      boolean readOnly,
      Compactor compactor,
      Counters counters,
      Feed feed) {
    this.feed = feed;
    this.store = store;
    this.durable = durable;
    this.readOnly = readOnly;
    this.compactor = compactor;
    this.counters = counters;
  }

  UpdateResult commit(List<? extends Change> changes) {
    Caller caller = startWrite();
    requireWritable();
    WriterTurn turn = store.newTurn();
    Events.TimedWork span = Events.beginCommit();
    UpdateResult result;
    try {
      result = durable != null ? durable.commit(turn, changes) : store.commit(turn, changes);
    } catch (UpdateRefusedException e) {
      counters.refusals.increment();
      throw e;
    }
    published(turn, caller);
    count(span, changes.size());
    return result;
  }

  /** Commits what a body applies, unless it throws. */
  <T extends @Nullable Object> T transact(Function<PendingCommit, T> body) {
    startWrite();
    requireWritable();
    return transact(store.newTurn(), body);
  }

  /** The same in a given turn, which may be reserved. */
  <T extends @Nullable Object> T transact(WriterTurn turn, Function<PendingCommit, T> body) {
    Caller caller = startWrite();
    Events.TimedWork span = Events.beginCommit();
    int[] changes = {0};
    Function<PendingCommit, T> marked =
        pending -> {
          // A close may have had the lock first, and no body must start after it.
          requireOpen();
          T result = insideTransaction(() -> store.runBody(() -> body.apply(pending)));
          changes[0] = pending.applied().size();
          return result;
        };
    T result;
    try {
      result = durable != null ? durable.transact(turn, marked) : store.transact(turn, marked);
    } catch (UpdateRefusedException e) {
      counters.refusals.increment();
      throw e;
    }
    if (changes[0] > 0) {
      published(turn, caller);
    }
    count(span, changes[0]);
    return result;
  }

  /**
   * Lets a statement write as a transaction of its own, for whose turn it waits at most some time.
   */
  WriteAccess forOneStatement(@Nullable Duration timeout) {
    return new WriteAccess() {
      @Override
      public Version current() {
        requireWritable();
        return store.current();
      }

      @Override
      public long write(Consumer<PendingCommit> body) {
        requireWritable();
        Caller caller = startWrite();
        WriterTurn turn = store.newTurn();
        try {
          turn.reserveWithin(timeout);
          transact(
              turn,
              pending -> {
                body.accept(pending);
                return true;
              });
        } finally {
          turn.giveUp();
        }
        return caller.lastCommit;
      }

      @Override
      public boolean commitsEachWrite() {
        return true;
      }
    };
  }

  /** The number of the commit that the calling thread's last write has made. */
  OptionalLong lastCommit() {
    long number = callers.get().lastCommit;
    return number == WriteAccess.NO_COMMIT ? OptionalLong.empty() : OptionalLong.of(number);
  }

  void compact() {
    requireNoTransaction();
    compactor.compact();
  }

  void checkpoint() {
    requireWritable();
    if (durable == null) {
      throw new IllegalStateException("the database is in memory only; save it and open the copy");
    }
    durable.checkpoint();
  }

  /** Waits for the writer and admits no other. Returns false if that was done before. */
  boolean shut() {
    return !closed.get() && store.runLocked(() -> closed.compareAndSet(false, true));
  }

  /** After {@link #shut}, waits for what is in progress, and releases the files and the graph. */
  void close() {
    try (compactor) {
      compactor.stop();
      if (durable != null) {
        durable.close();
      } else {
        store.close();
      }
    } finally {
      feed.endAfter(store.lastNumber());
    }
    Object place = durable == null ? "a database in memory" : durable.path();
    LOG.log(System.Logger.Level.DEBUG, () -> "Closed " + place);
  }

  void requireOpen() {
    if (closed.get()) {
      throw new IllegalStateException("the database is closed");
    }
  }

  void requireWritable() {
    requireOpen();
    requireNoTransaction();
    if (readOnly) {
      throw new IllegalStateException("the database is open read-only");
    }
  }

  /** Refuses what would wait for the transaction that the caller is part of. */
  void requireNoTransaction() {
    if (callers.get().inTransaction) {
      throw new IllegalStateException(
          "this cannot be done to the database from inside its transaction; make changes through the transaction");
    }
  }

  /** Runs an action as part of the transaction that has the writer's turn. */
  <T extends @Nullable Object> T insideTransaction(Supplier<T> action) {
    Caller caller = callers.get();
    boolean before = caller.inTransaction;
    caller.inTransaction = true;
    try {
      return action.get();
    } finally {
      caller.inTransaction = before;
    }
  }

  /** Workers whose helpers count as part of the caller's transaction. */
  Workers joiningTransaction(Workers workers) {
    return new WrappedWorkers(workers) {
      @Override
      protected void run(Task task, int worker, int index) {
        insideTransaction(
            () -> {
              task.run(worker, index);
              return true;
            });
      }
    };
  }

  private Caller startWrite() {
    Caller caller = callers.get();
    caller.lastCommit = WriteAccess.NO_COMMIT;
    return caller;
  }

  private void published(WriterTurn turn, Caller caller) {
    caller.lastCommit = turn.base().number() + 1;
    feed.publish(turn);
  }

  private void count(Events.TimedWork span, int changes) {
    try {
      counters.commits.incrementAndGet();
      span.end(changes);
      compactor.startIfDue();
    } catch (RuntimeException | Error closedOrFull) {
      // The commit stands, so it must not look failed. The next one looks at the upkeep again.
    }
  }

  /** What is known of one thread. */
  private static final class Caller {
    /** Whether it runs a transaction's body, or a piece of one of its queries. */
    boolean inTransaction;

    long lastCommit = WriteAccess.NO_COMMIT;
  }
}
