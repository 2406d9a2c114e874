package io.kithdb.persist;

import io.kithdb.graph.StorageException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps other writers out of a database. The operating system releases it if the process dies. */
final class FolderLock implements Closeable {
  /** Asked first, because on POSIX closing any channel to a file drops the process's lock on it. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final FileChannel channel;

  FolderLock(Path path) throws IOException {
    this.folder = path.toRealPath();
    if (!HELD.add(folder)) {
      throw locked(path, "this process");
    }
    FileChannel opened = null;
    boolean held = false;
    try {
      opened =
          FileChannel.open(
              folder.resolve("lock.kith"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      held = opened.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      throw locked(path, "this process");
    } finally {
      if (!held) {
        release(opened);
      }
    }
    if (!held) {
      throw locked(path, "another process");
    }
    this.channel = opened;
  }

  @Override
  public void close() throws IOException {
    release(channel);
  }

  private void release(@Nullable FileChannel opened) throws IOException {
    try {
      if (opened != null) {
        opened.close();
      }
    } finally {
      HELD.remove(folder);
    }
  }

  private static StorageException locked(Path path, String holder) {
    return new StorageException(
        StorageException.Reason.LOCKED,
        path + " is open for writing in " + holder + "; close it there, or open it read-only",
        null);
  }
}
