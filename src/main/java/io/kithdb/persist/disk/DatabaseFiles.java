package io.kithdb.persist.disk;

import io.kithdb.graph.StorageException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The paths of the checkpoint and the log in a database's folder, and the disk that they are on.
 */
public class DatabaseFiles {
  protected static final String CHECKPOINT = "checkpoint.kith";
  protected static final String LOG = "log.kith";
  protected static final String NEW = ".new";

  protected final Disk disk;
  protected final Path path;

  protected DatabaseFiles(Disk disk, Path path) {
    this.disk = disk;
    this.path = Objects.requireNonNull(path, "folder");
  }

  public final Disk disk() {
    return disk;
  }

  public final Path path() {
    return path;
  }

  public final Path checkpoint() {
    return path.resolve(CHECKPOINT);
  }

  public final Path log() {
    return path.resolve(LOG);
  }

  /** Where a file's replacement is written. */
  public static Path temporary(Path file) {
    return file.resolveSibling(file.getFileName() + NEW);
  }

  /** The stamp of a file that must be there. */
  public final Stamp stamp(Path file) throws IOException {
    Stamp stamp = disk.stamp(file);
    if (stamp == null) {
      throw missing(new NoSuchFileException(file.toString()));
    }
    return stamp;
  }

  public final StorageException missing(NoSuchFileException cause) {
    return damaged(cause.getFile() + " is missing", cause);
  }

  /** The refusal to open a damaged database, with the way out. */
  public final StorageException damaged(@Nullable String problem, Throwable cause) {
    return new StorageException(
        StorageException.Reason.CORRUPT,
        problem
            + "; restore a backup, or try bin/kith recover "
            + path
            + " NEW, which copies what can be kept into a new folder",
        cause);
  }
}
