package io.kithdb.store;

import io.kithdb.column.Capacity;
import io.kithdb.column.TextHeap;
import io.kithdb.graph.Workers;
import io.kithdb.update.Update;
import io.kithdb.update.UpdateResult;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The current version, and the one writer that replaces it.
 *
 * <p>Readers take {@link #current()} and never lock. Writers are serialised by one lock. A
 * transaction is made beside the current version and becomes visible, whole, with one volatile
 * write; if it fails, nothing of it remains. Compaction runs on the writer's thread after a commit.
 */
public final class Store {
  private static final System.Logger LOG = System.getLogger(Store.class.getName());

  /** How many commits to wait after a compaction that ran out of memory. */
  private static final int COMPACTION_BACKOFF = 10_000;

  private final ReentrantLock lock = new ReentrantLock();
  private final Workers workers;
  private final Compactor compactor;
  private volatile @Nullable Version current;
  private TextHeap.Appender text;
  private long compactFrom;

  public Store(Version initial, Workers workers) {
    this.workers = workers;
    this.compactor = new Compactor(initial, workers);
    this.text = initial.text().appender();
    this.current = initial;
  }

  /** The newest committed state. Throws {@link IllegalStateException} once the store is closed. */
  public Version current() {
    Version version = current;
    if (version == null) {
      throw new IllegalStateException("the database is closed");
    }
    return version;
  }

  /** Applies and publishes a transaction. */
  public UpdateResult commit(List<? extends Update> updates) {
    return exclusively(
        () -> {
          Transaction transaction = prepare(current(), updates);
          publish(transaction.version());
          return transaction.result();
        });
  }

  /** The indexes of the updates that would have to be left out for the others to commit. */
  public BitSet findRefused(List<? extends Update> updates) {
    return exclusively(
        () -> {
          Transaction trial = begin(current(), updates.size());
          try {
            BitSet refused = new BitSet();
            for (int index = 0; index < updates.size(); index++) {
              refused.set(index, !trial.tryApply(updates.get(index)));
            }
            return refused;
          } finally {
            trial.rollBack();
          }
        });
  }

  /** Rebuilds the graph in its smallest and fastest form. */
  public void compact() {
    exclusively(() -> replace(compactor.compact(current())));
  }

  /** Waits for the writer, then lets go of the graph. */
  public void close() {
    lock.lock();
    try {
      current = null;
      text = new TextHeap().appender();
    } finally {
      lock.unlock();
    }
  }

  /** Runs an action as the one writer. */
  public <T> T exclusively(Supplier<T> action) {
    lock.lock();
    try {
      return action.get();
    } finally {
      lock.unlock();
    }
  }

  /** Applies updates to the current version, or to an unpublished one. Needs the lock. */
  public Transaction prepare(Version base, List<? extends Update> updates) {
    Transaction transaction = begin(base, updates.size());
    transaction.applyAll(updates);
    return transaction;
  }

  /** Shows a version to readers, and then compacts what is due. Needs the lock. */
  public void publish(Version version) {
    current = version;
    if (version.number() < compactFrom) {
      return;
    }
    try {
      replace(compactor.compactIfDue(version));
    } catch (OutOfMemoryError | Capacity.ExceededException e) {
      // The commit stands, so it must not look failed.
      compactFrom = version.number() + COMPACTION_BACKOFF;
      LOG.log(System.Logger.Level.WARNING, "Compaction is put off for lack of room", e);
    }
  }

  private Transaction begin(Version base, int updates) {
    return new Transaction(new Draft(base, new DraftLists(base, updates, workers), text));
  }

  private Version replace(Version compacted) {
    if (compacted.text() != current().text()) {
      text = compacted.text().appender();
    }
    current = compacted;
    return compacted;
  }
}
