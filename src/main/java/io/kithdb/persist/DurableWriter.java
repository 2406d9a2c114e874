package io.kithdb.persist;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.KithException;
import io.kithdb.graph.StorageException;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.graph.Workers;
import io.kithdb.store.Store;
import io.kithdb.store.Transaction;
import io.kithdb.store.Version;
import io.kithdb.update.Update;
import io.kithdb.update.UpdateResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Commits to a store and to its log. A transaction is shown to readers only once it is logged, and
 * is rolled back if it cannot be.
 *
 * <p>Committing threads queue their transactions. Whoever gets the store's lock applies all that
 * are queued, each on top of the last, and logs them with one write and one sync.
 */
public final class DurableWriter {
  private static final System.Logger LOG = System.getLogger(DurableWriter.class.getName());

  private final DatabaseFolder folder;
  private final FolderLock lock;
  private final Store store;
  private final LogWriter log;
  private final long maxLogBytes;
  private final Queue<Request> queue = new ConcurrentLinkedQueue<>();
  private long checkpointAt;

  private DurableWriter(
      DatabaseFolder folder, FolderLock lock, Store store, LogWriter log, long maxLogBytes) {
    this.folder = folder;
    this.lock = lock;
    this.store = store;
    this.log = log;
    this.maxLogBytes = maxLogBytes;
    this.checkpointAt = maxLogBytes;
  }

  /** Locks a database and recovers it, after creating it if there is none. */
  public static DurableWriter open(
      DatabaseFolder folder, Workers workers, boolean sync, long maxLogBytes) {
    try {
      folder.prepare();
      FolderLock lock = new FolderLock(folder.path());
      try {
        if (!folder.exists()) {
          folder.create(Version.empty());
        }
        DatabaseFolder.Recovered recovered = folder.recover(workers);
        LogWriter log = new LogWriter(folder, recovered.logEnd(), sync);
        if (recovered.logIsBehind()) {
          log.restart(recovered.store().current().number());
        }
        return new DurableWriter(folder, lock, recovered.store(), log, maxLogBytes);
      } catch (IOException | RuntimeException | Error e) {
        lock.close();
        throw e;
      }
    } catch (IOException e) {
      throw DatabaseFolder.failure("open for writing", folder.path(), e);
    }
  }

  public Store store() {
    return store;
  }

  public UpdateResult commit(List<? extends Update> updates) {
    Request request = new Request(updates);
    queue.add(request);
    return store.exclusively(
        () -> {
          try {
            while (request.isPending()) {
              commitQueued();
            }
          } finally {
            queue.remove(request);
          }
          return request.outcome();
        });
  }

  /** Writes the current version and empties the log. Writers wait; readers do not. */
  public void checkpoint() {
    store.exclusively(
        () -> {
          Version version = store.current();
          try {
            folder.replace(folder.checkpoint(), file -> Checkpoint.write(version, file));
            folder.sync();
            log.restart(version.number());
          } catch (IOException e) {
            throw DatabaseFolder.failure("write a checkpoint to", folder.path(), e);
          }
          checkpointAt = maxLogBytes;
          return version;
        });
  }

  /** Releases the files. The store must be closed first. */
  public void close() {
    try (lock) {
      log.close();
    } catch (IOException e) {
      throw DatabaseFolder.failure("close", folder.path(), e);
    }
  }

  private void commitQueued() {
    Version base = store.current();
    Version head = base;
    List<Request> group = new ArrayList<>();
    try {
      for (long bytes = 0;
          !queue.isEmpty()
              && bytes + queue.element().encoded.length <= LogWriter.MAX_PAYLOAD_BYTES; ) {
        Request request = queue.remove();
        group.add(request);
        head = request.applyTo(head);
        bytes += request.encoded.length;
      }
      List<byte[]> accepted =
          group.stream()
              .filter(request -> request.transaction != null)
              .map(request -> request.encoded)
              .toList();
      if (accepted.isEmpty()) {
        return;
      }
      log.append(base.number() + 1, accepted);
    } catch (IOException e) {
      fail(group, DatabaseFolder.failure("log the update in", folder.log(), e));
      return;
    } catch (RuntimeException | Error e) {
      fail(group, new KithException("the commit failed: " + e, e));
      throw e;
    }
    store.publish(head);
    checkpointIfDue();
  }

  private static void fail(List<Request> group, KithException failure) {
    for (int i = group.size() - 1; i >= 0; i--) {
      group.get(i).fail(failure);
    }
  }

  private void checkpointIfDue() {
    if (log.size() <= checkpointAt) {
      return;
    }
    try {
      checkpoint();
    } catch (StorageException | OutOfMemoryError e) {
      // The commits stand, so they must not look failed.
      checkpointAt = log.size() + maxLogBytes;
      LOG.log(System.Logger.Level.WARNING, "The checkpoint is put off, and the log grows", e);
    }
  }

  /** One thread's transaction. Its state is guarded by the store's lock. */
  private final class Request {
    private final List<? extends Update> updates;
    private final byte[] encoded;
    private @Nullable Transaction transaction;
    private @Nullable KithException failure;

    Request(List<? extends Update> updates) {
      this.updates = updates;
      this.encoded = UpdateCodec.encode(updates);
    }

    boolean isPending() {
      return transaction == null && failure == null;
    }

    Version applyTo(Version head) {
      try {
        transaction = store.prepare(head, updates);
        return transaction.version();
      } catch (UpdateRefusedException e) {
        failure = e;
        return head;
      }
    }

    void fail(KithException cause) {
      if (transaction != null) {
        transaction.rollBack();
      }
      failure = cause;
    }

    UpdateResult outcome() {
      if (failure != null) {
        throw failure;
      }
      return requireNonNull(transaction).result();
    }
  }
}
