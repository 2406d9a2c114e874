package io.kithdb.persist;

import io.kithdb.csv.TextInput;
import io.kithdb.graph.StorageException;
import io.kithdb.graph.Workers;
import io.kithdb.store.Store;
import io.kithdb.store.Version;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Set;

/** The files of a database, and how they are created and replaced without a moment in between. */
public final class DatabaseFolder {
  private static final String NEW = ".new";
  private static final Set<String> UNFINISHED =
      Set.of("lock.kith", "log.kith", "checkpoint.kith" + NEW);

  private final Path path;

  public DatabaseFolder(Path path) {
    this.path = path;
  }

  /** Whether the folder holds a database, whole or damaged. */
  public boolean exists() {
    return Files.exists(checkpoint())
        || (Files.exists(log()) && !Files.exists(temporary(checkpoint())));
  }

  /** Reads the committed state without a lock, and without writing. */
  public Store read(Workers workers) {
    return recover(workers).store();
  }

  /** Makes a database of a version, in a folder that is new or empty. No writer may be at work. */
  public void save(Version version) {
    NewFolder.fill(
        path,
        () -> {
          FolderLock lock = new FolderLock(path);
          try (lock) {
            create(version);
          }
        });
  }

  Path path() {
    return path;
  }

  Path checkpoint() {
    return path.resolve("checkpoint.kith");
  }

  Path log() {
    return path.resolve("log.kith");
  }

  /** Makes the folder if need be, and refuses one that holds something other than a database. */
  void prepare() throws IOException {
    if (!exists()) {
      NewFolder.requireOnly(path, UNFINISHED);
      Files.createDirectories(path);
    }
  }

  /** The checkpoint's name comes last, and marks the database as made. */
  void create(Version version) throws IOException {
    Checkpoint.write(version, temporary(checkpoint()));
    LogWriter.writeEmpty(log(), version.number());
    sync();
    Files.move(temporary(checkpoint()), checkpoint(), StandardCopyOption.ATOMIC_MOVE);
    sync();
    sync(path.toAbsolutePath().resolve(".."));
  }

  Recovered recover(Workers workers) {
    if (!exists()) {
      throw new StorageException(
          StorageException.Reason.WRONG_FOLDER, path + " holds no database", null);
    }
    // The log is opened first: if another process replaces both meanwhile, the checkpoint is the
    // newer.
    try (FileChannel channel = FileChannel.open(log())) {
      LogReader log = new LogReader(log(), channel);
      Store store = new Store(Checkpoint.read(checkpoint(), workers), workers);
      log.replay(store);
      return new Recovered(store, log.end(), log.lastVersion() < store.current().number());
    } catch (NoSuchFileException e) {
      throw new StorageException(StorageException.Reason.CORRUPT, e.getFile() + " is missing", e);
    } catch (IOException e) {
      throw failure("read", path, e);
    }
  }

  /** Writes a file under another name and renames it. After a failure, the old file stands. */
  void replace(Path file, FileWriter writer) throws IOException {
    Path temporary = temporary(file);
    try {
      writer.write(temporary);
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      Files.deleteIfExists(temporary);
      throw e;
    }
  }

  /** Makes the folder's renames durable. */
  void sync() throws IOException {
    sync(path);
  }

  static StorageException failure(String action, Path path, IOException cause) {
    return new StorageException(
        StorageException.Reason.IO,
        "cannot " + action + " " + path + ": " + TextInput.explain(cause),
        cause);
  }

  private static void sync(Path folder) throws IOException {
    boolean interrupted = Thread.interrupted();
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (AccessDeniedException e) {
      // Windows opens no folder as a file, and journals its renames.
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static Path temporary(Path file) {
    return file.resolveSibling(file.getFileName() + NEW);
  }

  interface FileWriter {
    void write(Path file) throws IOException;
  }

  /** A recovered state, where its log ends, and whether the checkpoint has overtaken that log. */
  record Recovered(Store store, long logEnd, boolean logIsBehind) {}
}
