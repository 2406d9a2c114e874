package io.kithdb;

import io.kithdb.exec.Events;
import io.kithdb.exec.WrappedWorkers;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.graph.Workers;
import io.kithdb.persist.DurableWriter;
import io.kithdb.schema.Change;
import io.kithdb.store.upkeep.Compactor;
import io.kithdb.store.write.PendingCommit;
import io.kithdb.store.write.Store;
import io.kithdb.update.UpdateResult;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The one way in for a database's writes: it commits them, counts them, and starts the upkeep that
 * they make due.
 */
final class Writer {
  private final Store store;
  private final @Nullable DurableWriter durable;
  private final Compactor compactor;
  private final Counters counters;

  /** Set on a thread while it runs a transaction's body, or a piece of one of its queries. */
  private final ThreadLocal<Boolean> inTransaction = ThreadLocal.withInitial(() -> false);

  Writer(Store store, @Nullable DurableWriter durable, Compactor compactor, Counters counters) {
    this.store = store;
    this.durable = durable;
    this.compactor = compactor;
    this.counters = counters;
  }

  UpdateResult commit(List<? extends Change> changes) {
    Events.TimedWork span = Events.beginCommit();
    UpdateResult result;
    try {
      result = durable != null ? durable.commit(changes) : store.commit(changes);
    } catch (UpdateRefusedException e) {
      counters.refusals.increment();
      throw e;
    }
    committed(span, changes.size());
    return result;
  }

  <T extends @Nullable Object> T transact(Function<PendingCommit, T> body) {
    Events.TimedWork span = Events.beginCommit();
    int[] changes = {0};
    Function<PendingCommit, T> marked =
        pending -> {
          inTransaction.set(true);
          try {
            T result = store.runBody(() -> body.apply(pending));
            changes[0] = pending.applied().size();
            return result;
          } finally {
            inTransaction.set(false);
          }
        };
    T result;
    try {
      result = durable != null ? durable.transact(marked) : store.transact(marked);
    } catch (UpdateRefusedException e) {
      counters.refusals.increment();
      throw e;
    }
    committed(span, changes[0]);
    return result;
  }

  /** Refuses what would wait for the transaction that the caller is part of. */
  void requireNoTransaction() {
    if (inTransaction.get()) {
      throw new IllegalStateException(
          "this cannot be done to the database from inside its transaction; make changes through the transaction");
    }
  }

  /** Workers whose helpers count as part of the caller's transaction. */
  Workers joiningTransaction(Workers workers) {
    return new WrappedWorkers(workers) {
      @Override
      protected void run(Task task, int worker, int index) {
        Boolean before = inTransaction.get();
        inTransaction.set(true);
        try {
          task.run(worker, index);
        } finally {
          inTransaction.set(before);
        }
      }
    };
  }

  private void committed(Events.TimedWork span, int changes) {
    try {
      counters.commits.incrementAndGet();
      span.end(changes);
      compactor.startIfDue();
    } catch (RuntimeException | Error closedOrFull) {
      // The commit stands, so it must not look failed. The next one looks at the upkeep again.
    }
  }
}
