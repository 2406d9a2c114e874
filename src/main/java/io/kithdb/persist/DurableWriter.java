package io.kithdb.persist;

import io.kithdb.graph.KithException;
import io.kithdb.graph.Workers;
import io.kithdb.persist.disk.FolderLock;
import io.kithdb.persist.log.CommitQueue;
import io.kithdb.persist.log.LogOptions;
import io.kithdb.persist.log.LogWriter;
import io.kithdb.persist.log.TransactionCodec;
import io.kithdb.persist.log.WriteGuard;
import io.kithdb.schema.Change;
import io.kithdb.schema.Schema;
import io.kithdb.store.Version;
import io.kithdb.store.write.PendingCommit;
import io.kithdb.store.write.Store;
import io.kithdb.store.write.WriterTurn;
import io.kithdb.update.UpdateResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Commits to a store and to its log. A transaction is shown to readers only once it is logged, and
 * leaves nothing if it cannot be. Thread-safe, and no interrupt disturbs it.
 *
 * <p>Commits share syncs in the {@link CommitQueue}, the {@link Checkpointer} keeps the log short,
 * and the {@link WriteGuard} stops both once the files are in doubt.
 */
public final class DurableWriter {
  private final DatabaseFolder folder;
  private final FolderLock lock;
  private final WriteGuard guard;
  private final Store store;
  private final LogWriter log;
  private final Checkpointer checkpointer;
  private final CommitQueue queue;

  /** Guarded by the store's lock. */
  private boolean closed;

  private DurableWriter(
      DatabaseFolder folder,
      ImpliedSchema implied,
      FolderLock lock,
      Workers workers,
      LogOptions options)
      throws IOException {
    this.folder = folder;
    this.lock = lock;
    this.guard = new WriteGuard(folder, lock);
    StoredState state = StoredState.read(folder, implied, workers);
    this.store = state.store();
    this.log =
        new LogWriter(
            folder, guard, state.logHeader(), state.logEnd(), state.history(), options.sync());
    this.checkpointer = new Checkpointer(folder, guard, log, store, options);
    this.queue = new CommitQueue(store, new LogAppender());
    folder.deleteTemporaries();
    try {
      if (state.needsCheckpoint()) {
        checkpointer.checkpoint();
      }
      checkpointer.startTimer();
    } catch (IOException | RuntimeException | Error e) {
      log.release();
      throw e;
    }
  }

  /**
   * Locks a database and recovers it, after creating it if there is none. One of an older format is
   * upgraded by a checkpoint, whose rename is the moment at which the format changes.
   */
  public static DurableWriter open(
      DatabaseFolder folder,
      ImpliedSchema implied,
      Schema ifNew,
      Workers workers,
      LogOptions options) {
    try {
      folder.prepare();
      FolderLock lock = folder.disk().lock(folder.path());
      try {
        folder.createIfMissing(ifNew);
        return new DurableWriter(folder, implied, lock, workers, options);
      } catch (IOException | RuntimeException | Error e) {
        lock.close();
        throw e;
      }
    } catch (IOException e) {
      throw folder.failure("open for writing", e);
    }
  }

  public Path path() {
    return folder.path();
  }

  public Store store() {
    return store;
  }

  public UpdateResult commit(WriterTurn turn, List<? extends Change> changes) {
    byte[] encoded = TransactionCodec.encode(changes);
    return queue.commit(
        turn,
        transaction -> {
          requireWritable();
          return new CommitQueue.Built<>(encoded, transaction.applyAll(changes));
        });
  }

  /** Runs a body as the one writer, and commits what it has applied unless it throws. */
  public <T extends @Nullable Object> T transact(WriterTurn turn, Function<PendingCommit, T> body) {
    return queue.commit(
        turn,
        pending -> {
          requireWritable();
          T result = body.apply(pending);
          List<Change> changes = pending.applied();
          return new CommitQueue.Built<>(
              changes.isEmpty() ? CommitQueue.NOTHING : TransactionCodec.encode(changes), result);
        });
  }

  public long syncs() {
    return log.syncs();
  }

  public long logBytes() {
    return log.size();
  }

  public boolean isCheckpointing() {
    return checkpointer.isAtWork();
  }

  /** Writes the newest committed version, and drops the log up to it. Commits go on meanwhile. */
  public void checkpoint() {
    try {
      checkpointer.checkpoint();
    } catch (IOException e) {
      guard.requireSure();
      throw folder.failure("write a checkpoint to", e);
    }
  }

  /** Waits for the commits and checkpoints under way, and then closes the store and the files. */
  public void close() {
    try (lock;
        log) {
      store.exclusively(() -> closed = true);
      checkpointer.close();
      store.close();
    } catch (IOException e) {
      throw folder.failure("close", e);
    }
  }

  private void requireWritable() {
    if (closed) {
      throw new IllegalStateException("the database is closed");
    }
    guard.requireSure();
  }

  /** Runs on the thread that leads a group of commits. */
  private final class LogAppender implements CommitQueue.Log {
    @Override
    public void appendAndPublish(List<byte[]> transactions, Version newest) throws IOException {
      holdBack(transactions);
      // With the lock, a checkpoint finds the log's end and the published version in step.
      log.lock().lock();
      try {
        log.append(newest.number() - transactions.size() + 1, transactions);
        checkpointer.startIfDue();
        store.publish(newest);
      } finally {
        log.lock().unlock();
      }
    }

    @Override
    public RuntimeException explain(Throwable failure) {
      if (!guard.isSure()) {
        return guard.refusal();
      }
      return failure instanceof IOException io
          ? DatabaseFolder.failure("log the update in", folder.log(), io)
          : new KithException("the commit failed: " + failure, failure);
    }

    private void holdBack(List<byte[]> transactions) {
      long bytes = 0;
      for (byte[] transaction : transactions) {
        bytes += transaction.length;
      }
      LockSupport.parkNanos(checkpointer.pauseNanos(bytes));
    }
  }
}
