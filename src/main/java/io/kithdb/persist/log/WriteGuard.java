package io.kithdb.persist.log;

import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.StorageException;
import io.kithdb.persist.disk.DatabaseFiles;
import io.kithdb.persist.disk.FolderLock;
import io.kithdb.persist.disk.Stamp;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Knows whether a writer can be sure of its files. Once it cannot, it refuses every further write,
 * until the database is opened again and has read what the files really hold. Thread-safe.
 */
public final class WriteGuard {
  private final DatabaseFiles folder;
  private final FolderLock lock;
  private Stamp log;
  private Stamp checkpoint;
  private Stamp nextCheckpoint;
  private volatile Doubt doubt = Doubt.NONE;
  private volatile @Nullable Throwable cause;

  /** Notes which files the folder holds, before they are read. */
  public WriteGuard(DatabaseFiles folder, FolderLock lock) throws IOException {
    this.folder = folder;
    this.lock = lock;
    this.log = folder.stamp(folder.log());
    this.checkpoint = folder.stamp(folder.checkpoint());
    this.nextCheckpoint = checkpoint;
  }

  public boolean isSure() {
    return doubt == Doubt.NONE;
  }

  /** Throws if writes are refused. Touches no file. */
  public void requireSure() {
    if (!isSure()) {
      throw refusal();
    }
  }

  /** Throws if writes are refused, or if the lock or a file is no longer this writer's. */
  public synchronized void verify() throws IOException {
    requireSure();
    Stamp foundCheckpoint = folder.disk().stamp(folder.checkpoint());
    if (nextCheckpoint.equals(foundCheckpoint)) {
      checkpoint = nextCheckpoint;
    }
    Stamp foundLog = folder.disk().stamp(folder.log());
    if (!checkpoint.equals(foundCheckpoint)
        || foundLog == null
        || !foundLog.isSameFile(log)
        || !lock.isHeld()) {
      throw replaced();
    }
  }

  /** Announces a file that is about to be renamed over the checkpoint. */
  public synchronized void expectCheckpoint(Path written) throws IOException {
    verify();
    nextCheckpoint = folder.stamp(written);
  }

  synchronized void logReplacedBy(Stamp renamed) {
    log = renamed;
  }

  /** Syncs the folder. After a failure, nobody knows which files its names will lead to. */
  public void syncFolder() throws IOException {
    try {
      folder.disk().syncFolder(folder.path());
    } catch (Throwable e) {
      refuse(Doubt.SYNC_FAILED, e);
      throw e;
    }
  }

  /** Refuses all further writes, for the gravest reason so far. Allocates nothing. */
  synchronized void refuse(Doubt reason, @Nullable Throwable failure) {
    if (reason.compareTo(doubt) > 0) {
      cause = failure;
      doubt = reason;
    }
  }

  /** Refuses all further writes, because someone else has been at the files. */
  StorageException replaced() {
    refuse(Doubt.REPLACED, null);
    return refusal();
  }

  public StorageException refusal() {
    Throwable failure = cause;
    String detail = failure instanceof IOException io ? TextInput.explain(io) : "" + failure;
    return new StorageException(
        StorageException.Reason.IO,
        folder.path()
            + " refuses writes until it is opened again, because "
            + doubt.explanation
            + (failure == null ? "" : " (" + detail + ")"),
        failure);
  }

  /** Why writes are refused, from the least grave. */
  enum Doubt {
    NONE(""),
    SYNC_FAILED("a sync failed, so the disk may have dropped what was written"),
    REPLACED("its files were changed, replaced or removed by someone else"),
    COMMIT_IN_DOUBT(
        "a commit that failed could not be taken out of the log for sure, and may then be there");

    private final String explanation;

    Doubt(String explanation) {
      this.explanation = explanation;
    }
  }
}
