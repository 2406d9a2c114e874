package io.kithdb.persist;

import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.StorageException;
import io.kithdb.graph.Workers;
import io.kithdb.persist.checkpoint.Checkpoint;
import io.kithdb.persist.checkpoint.CheckpointWriter;
import io.kithdb.persist.checkpoint.SectionWriter;
import io.kithdb.persist.disk.DatabaseFiles;
import io.kithdb.persist.disk.Disk;
import io.kithdb.persist.disk.FolderLock;
import io.kithdb.persist.disk.Stamp;
import io.kithdb.persist.log.History;
import io.kithdb.persist.log.LogHeader;
import io.kithdb.schema.Schema;
import io.kithdb.store.Version;
import io.kithdb.store.write.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;

/** Reads a database's folder, and creates one so that a crash leaves it whole or absent. */
public final class DatabaseFolder extends DatabaseFiles {
  private static final int MAX_READS = 4;

  public DatabaseFolder(Disk disk, Path path) {
    super(disk, path);
  }

  /** Whether the folder holds a database, whole or damaged. One that cannot be read holds none. */
  public boolean exists() {
    try {
      return holdsDatabase();
    } catch (IOException e) {
      return false;
    }
  }

  /** Reads the committed state without a lock, and without writing. */
  public Store read(ImpliedSchema implied, Workers workers) {
    requireExists();
    try {
      for (int attempt = 1; ; attempt++) {
        Stamp before = disk.stamp(log());
        try {
          return StoredState.read(this, implied, workers).store();
        } catch (StorageException e) {
          // A writer that cuts a failed record off the log can make it look damaged for a moment.
          if (attempt == MAX_READS || Objects.equals(before, disk.stamp(log()))) {
            throw e;
          }
        }
      }
    } catch (IOException e) {
      throw failure("read", e);
    }
  }

  /** Makes a database of a version, whole or not at all, in a folder that is new or empty. */
  public void save(Version version) {
    NewFolder.fill(
        disk,
        path,
        CHECKPOINT,
        staged -> {
          long history = History.start();
          writeCheckpoint(staged.resolve(CHECKPOINT), new Checkpoint(version, history));
          LogHeader.first(version.number(), history, LogHeader.LogOrigin.CHECKPOINT)
              .create(disk, staged.resolve(LOG));
        });
  }

  void requireExists() {
    if (!exists()) {
      throw new StorageException(
          StorageException.Reason.WRONG_FOLDER, path + " holds no database", null);
    }
  }

  /** Makes the folder if need be, and refuses one that holds something other than a database. */
  void prepare() throws IOException {
    if (!exists()) {
      requireNothingElse();
      NewFolder.createDurably(disk, path);
    }
  }

  /**
   * Creates an empty database, unless there is one. Needs the lock. Until the checkpoint has its
   * name, its temporary name tells this log from one whose checkpoint was lost.
   */
  void createIfMissing(Schema schema) throws IOException {
    if (holdsDatabase()) {
      return;
    }
    requireNothingElse();
    if (disk.exists(log())) {
      disk.delete(log());
      disk.syncFolder(path);
    }
    deleteTemporaries();
    long history = History.start();
    writeCheckpoint(temporary(checkpoint()), new Checkpoint(Version.empty(schema), history));
    disk.syncFolder(path);
    LogHeader.first(
            0,
            history,
            schema.tables().isEmpty()
                ? LogHeader.LogOrigin.EMPTY_WITHOUT_SCHEMA
                : LogHeader.LogOrigin.EMPTY_BUILT_IN)
        .create(disk, log());
    disk.syncFolder(path);
    disk.syncFolder(path.toAbsolutePath().resolve(".."));
    disk.rename(temporary(checkpoint()), checkpoint());
  }

  void writeCheckpoint(Path file, Checkpoint checkpoint) throws IOException {
    SectionWriter.write(disk, file, sections -> CheckpointWriter.write(checkpoint, sections));
  }

  void deleteTemporaries() throws IOException {
    disk.delete(temporary(checkpoint()));
    disk.delete(temporary(log()));
  }

  StorageException failure(String action, IOException cause) {
    return failure(action, path, cause);
  }

  static StorageException failure(String action, Path path, IOException cause) {
    return new StorageException(
        StorageException.Reason.IO,
        "cannot " + action + " " + path + ": " + TextInput.explain(cause),
        cause);
  }

  private boolean holdsDatabase() throws IOException {
    if (disk.exists(checkpoint())) {
      return true;
    }
    Stamp log = disk.stamp(log());
    return log != null
        && (log.size() > LogHeader.BYTES
            || !(disk.exists(temporary(checkpoint())) || NewFolder.isUnfinished(disk, path)));
  }

  private void requireNothingElse() throws IOException {
    NewFolder.requireOnly(disk, path, Set.of(FolderLock.FILE, LOG, CHECKPOINT, CHECKPOINT + NEW));
  }
}
