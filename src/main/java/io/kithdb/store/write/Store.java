package io.kithdb.store.write;

import io.kithdb.column.Threshold;
import io.kithdb.exec.HeapRoom;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Change;
import io.kithdb.store.Sizes;
import io.kithdb.store.Version;
import io.kithdb.update.UpdateResult;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The current version, and the one writer that replaces it.
 *
 * <p>Readers take {@link #current()} and never lock. Writers take one lock, build on the {@link
 * #head}, and {@link #stage} the result, which is the head from then on. Staged versions become
 * visible in order with {@link #publish}, or are all dropped by {@link #discardStaged}. Those three
 * allocate nothing and never throw, and the last two do not need the lock.
 */
public final class Store {
  private static final long LONGEST_PAUSE_NANOS = 1_000_000;

  private final WriterLock lock =
      new WriterLock(Duration.ofMillis(Threshold.PATIENCE_MILLIS.value()));
  private final Workers workers;
  private volatile @Nullable Version current;
  private volatile @Nullable Version head;
  private volatile boolean discarded;
  private volatile long lastNumber;
  private volatile @Nullable Backlog backlog;

  /** Those of the jobs that are at work. The array is replaced and never changed. */
  private volatile WriteQuota[] quotas = {};

  private volatile long stagedChanges;
  private volatile long stagedBytes;

  /** The size of the last commit, which is the best guess at that of the next. */
  private volatile long lastChanges;

  private volatile long lastBytes;

  public Store(Version initial, Workers workers) {
    this.workers = workers;
    this.current = initial;
    this.head = initial;
  }

  /** The newest committed state. Throws {@link IllegalStateException} once the store is closed. */
  public Version current() {
    return requireOpen(current);
  }

  /** The number of the last commit, once the store is closed. */
  public long lastNumber() {
    return lastNumber;
  }

  /** Applies and publishes a transaction. */
  public UpdateResult commit(List<? extends Change> changes) {
    return commit(newTurn(), changes);
  }

  /** {@link #commit(List)} in a given turn. */
  public UpdateResult commit(WriterTurn turn, List<? extends Change> changes) {
    PendingCommit pending = turn.take();
    try {
      UpdateResult result = pending.applyAll(changes);
      publishAtOnce(pending);
      return result;
    } finally {
      lock.unlock();
    }
  }

  /** Runs a body as the one writer, and publishes what it has applied unless it throws. */
  public <T extends @Nullable Object> T transact(Function<PendingCommit, T> body) {
    return transact(newTurn(), body);
  }

  /** {@link #transact(Function)} in a given turn. */
  public <T extends @Nullable Object> T transact(WriterTurn turn, Function<PendingCommit, T> body) {
    PendingCommit pending = turn.take();
    try {
      T result;
      try {
        result = body.apply(pending);
      } catch (RuntimeException e) {
        pending.abandon();
        throw e;
      }
      if (!pending.applied().isEmpty()) {
        publishAtOnce(pending);
      }
      return result;
    } finally {
      lock.unlock();
    }
  }

  /** A turn as the writer, which is not yet taken. */
  public WriterTurn newTurn() {
    return new WriterTurn(this, lock);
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
          trial.abandon();
          return refused;
        });
  }

  /** Waits for the writer and for what is staged, then lets go of the graph. */
  public void close() {
    lock.lockOrGiveUp();
    try {
      awaitSettled();
      Version last = current;
      lastNumber = last == null ? lastNumber : last.number();
      current = null;
      head = null;
    } finally {
      lock.unlock();
    }
  }

  /** Runs an action as the one writer, once nothing is staged. Gives up as {@link #lock} does. */
  public <T> T exclusively(Supplier<T> action) {
    lock.lockOrGiveUp();
    try {
      awaitSettled();
      head();
      return action.get();
    } finally {
      lock.unlock();
    }
  }

  /** Runs an action while no transaction's body does, even if the store is closed. */
  public boolean runLocked(BooleanSupplier action) {
    lock.lockOrGiveUp();
    try {
      return action.getAsBoolean();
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
    awaitUpkeep();
    lock.lockOrGiveUp();
  }

  /** Holds a writer back while it is too far ahead of a job that works from a snapshot. */
  public void awaitUpkeep() {
    if (!lock.isHeldByCurrentThread() && pauseNanos() > 0) {
      lock.await(this::pausesAtMost);
    }
  }

  /** Waits for something that may need the writer's lock, and gives up as {@link #lock} does. */
  public void await(Wait wait) {
    lock.await(wait);
  }

  /**
   * Limits what writers may commit, for a job that is about to work from a snapshot.
   *
   * @param neededBytes the heap that the job itself will take
   * @param keepsChanges whether the job has a {@link Backlog}
   */
  public synchronized WriteQuota limitWrites(long neededBytes, boolean keepsChanges) {
    WriteQuota[] more = Arrays.copyOf(quotas, quotas.length + 1);
    more[quotas.length] =
        new WriteQuota(this, new HeapRoom(neededBytes), Sizes.paged(current()), keepsChanges);
    quotas = more;
    return more[more.length - 1];
  }

  /** Those of the jobs that are at work now, the earliest first. */
  List<WriteQuota> quotas() {
    return List.of(quotas);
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
    return begin(head());
  }

  /** Makes the head the version of a transaction, which must be built already. Needs the lock. */
  public void stage(PendingCommit transaction) {
    count(transaction.entry());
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

  /** Whether the head that the writer last took has been dropped since. Needs the lock. */
  public boolean isHeadDiscarded() {
    return discarded;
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

  PendingCommit begin(Version taken) {
    return new PendingCommit(taken, workers);
  }

  /** As {@link #lock}, but returns false once some time has passed. */
  boolean tryLock(long nanos) throws InterruptedException {
    long start = System.nanoTime();
    return (pauseNanos() <= 0 || lock.awaitAtMost(this::pausesAtMost, nanos))
        && lock.tryLock(Math.max(0, nanos - (System.nanoTime() - start)));
  }

  long stagedChanges() {
    return stagedChanges;
  }

  long stagedBytes() {
    return stagedBytes;
  }

  synchronized void removeClosedQuotas() {
    quotas = Stream.of(quotas).filter(quota -> !quota.isClosed()).toArray(WriteQuota[]::new);
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the one writer changes them.
  private void count(Backlog.LateCommit entry) {
    lastChanges = entry.changes.size();
    lastBytes = entry.bytes();
    stagedChanges += lastChanges;
    stagedBytes += lastBytes;
  }

  /** How long a writer should wait before it asks again; not positive if it may go on. */
  private long pauseNanos() {
    for (WriteQuota quota : quotas) {
      if (quota.isSpent(lastChanges, lastBytes)) {
        return LONGEST_PAUSE_NANOS;
      }
    }
    Backlog behind = backlog;
    return behind == null ? 0 : Math.min(behind.pauseNanos(), LONGEST_PAUSE_NANOS);
  }

  private boolean pausesAtMost(long nanos) throws InterruptedException {
    long start = System.nanoTime();
    for (long pause = pauseNanos(); pause > 0; pause = pauseNanos()) {
      if (System.nanoTime() - start >= nanos) {
        return false;
      }
      LockSupport.parkNanos(pause);
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
    }
    return true;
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

  /** Something to wait for. */
  @FunctionalInterface
  public interface Wait {
    /** Waits for at most about some time, and returns whether the wait is over. */
    boolean endsWithin(long nanos) throws InterruptedException;
  }
}
