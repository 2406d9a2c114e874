package io.kithdb.store;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.Capacity;
import io.kithdb.column.TextHeap;
import io.kithdb.graph.Workers;
import io.kithdb.update.Update;
import io.kithdb.update.UpdateResult;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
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
  private static final System.Logger LOG = System.getLogger(Store.class.getName());

  /** How many commits to wait after a compaction that ran out of memory. */
  private static final int COMPACTION_BACKOFF = 10_000;

  private final ReentrantLock lock = new ReentrantLock(true);
  private final Workers workers;
  private final Compactor compactor;
  private volatile @Nullable Version current;

  /** Guarded by the lock, as are the transactions that may yet have to be rolled back. */
  private @Nullable Version head;

  private final ArrayList<Transaction> unpublished = new ArrayList<>();
  private volatile boolean discarded;
  private TextHeap.Appender text;
  private long compactFrom;

  public Store(Version initial, Workers workers) {
    this.workers = workers;
    this.compactor = new Compactor(initial, workers);
    this.text = initial.text().appender();
    this.current = initial;
    this.head = initial;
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
          UpdateResult result = transaction.result();
          stage(transaction.version());
          publish(transaction.version());
          compactIfDue();
          return result;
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

  /** Waits for the writer and for what is staged, then lets go of the graph. */
  public void close() {
    lock.lock();
    try {
      awaitSettled();
      current = null;
      head = null;
      unpublished.clear();
      text = new TextHeap().appender();
    } finally {
      lock.unlock();
    }
  }

  /** Runs an action as the one writer, once nothing is staged. */
  public <T> T exclusively(Supplier<T> action) {
    lock.lock();
    try {
      awaitSettled();
      dropFailed();
      return action.get();
    } finally {
      lock.unlock();
    }
  }

  /** Makes the caller the one writer, in its turn. An interrupt does not end the wait. */
  public void lock() {
    lock.lock();
  }

  public void unlock() {
    lock.unlock();
  }

  /** The only version to build on: the newest staged, or else the current. Needs the lock. */
  public Version head() {
    dropFailed();
    if (head == current()) {
      compactIfDue();
    }
    return requireNonNull(head);
  }

  /** Applies updates to the head. Unless the result is staged, it leaves nothing. */
  public Transaction prepare(Version base, List<? extends Update> updates) {
    unpublished.ensureCapacity(unpublished.size() + 1);
    Transaction transaction = begin(base, updates.size());
    transaction.applyAll(updates);
    unpublished.add(transaction);
    return transaction;
  }

  /** Makes a version that was built on the head the head. Needs the lock. */
  public void stage(Version version) {
    head = version;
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

  private void awaitSettled() {
    boolean interrupted = false;
    while (head != current && !discarded) {
      synchronized (this) {
        try {
          if (head != current && !discarded) {
            wait();
          }
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Rolls back the transactions that were discarded or never staged, the newest first. */
  private void dropFailed() {
    Version published = current();
    if (discarded) {
      head = current;
      discarded = false;
    }
    for (int last = unpublished.size() - 1;
        last >= 0 && unpublished.get(last).version().number() > requireNonNull(head).number();
        last--) {
      unpublished.get(last).rollBack();
      unpublished.remove(last);
    }
    while (!unpublished.isEmpty() && unpublished.get(0).version().number() <= published.number()) {
      unpublished.remove(0);
    }
  }

  private void compactIfDue() {
    Version version = current();
    if (version.number() < compactFrom) {
      return;
    }
    try {
      unpublished.clear();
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
    head = compacted;
    return compacted;
  }
}
