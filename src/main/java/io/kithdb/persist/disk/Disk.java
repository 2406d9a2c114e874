package io.kithdb.persist.disk;

import io.kithdb.graph.StorageException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file system. No operation is disturbed by an interrupt. On POSIX systems, none needs direct
 * memory.
 *
 * <p>A file's bytes survive a loss of power once the file is synced. That it was created, renamed
 * or deleted survives once its folder is synced.
 */
public interface Disk {
  /** The file system that each path belongs to. */
  static Disk local() {
    return LocalDisk.INSTANCE;
  }

  /** Creates a file that must not exist, and opens it for reading and writing. */
  DiskFile create(Path file) throws IOException;

  /** Opens a file that must exist, for reading and writing. */
  DiskFile openToWrite(Path file) throws IOException;

  DiskFile openToRead(Path file) throws IOException;

  /** Creates a folder that must not exist, in one that must. */
  void createFolder(Path folder) throws IOException;

  /** Moves a file or a folder in one step. It replaces a file, but no folder that holds any. */
  void rename(Path from, Path to) throws IOException;

  /** Deletes a file, a link or an empty folder, if it is there. */
  void delete(Path path) throws IOException;

  /** Does nothing on a file system that cannot sync a folder. Any other failure is thrown. */
  void syncFolder(Path folder) throws IOException;

  /** A folder's entries, in the order of their names. */
  List<Path> list(Path folder) throws IOException;

  /** What a path leads to now, or null if to nothing. */
  @Nullable Stamp stamp(Path path) throws IOException;

  /**
   * Keeps a file's blocks until the result is closed. Freeing a large file is slow, and this moves
   * that work out of the rename that replaces it.
   */
  Closeable pin(Path file) throws IOException;

  /**
   * Makes the caller a folder's only writer. If the disk fails, no new lock file stays behind.
   *
   * @throws StorageException if the folder has one
   */
  FolderLock lock(Path folder) throws IOException;

  default boolean exists(Path path) throws IOException {
    return stamp(path) != null;
  }

  /** Creates a folder and those above it, as far as they are missing. */
  default void createFolders(Path folder) throws IOException {
    if (exists(folder)) {
      return;
    }
    Path parent = folder.toAbsolutePath().getParent();
    if (parent != null) {
      createFolders(parent);
    }
    try {
      createFolder(folder);
    } catch (FileAlreadyExistsException e) {
      if (!exists(folder)) {
        throw e;
      }
    }
  }
}
