package io.kithdb.persist.disk;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** Keeps other writers out of a folder, until it is closed or its process ends. */
public interface FolderLock extends Closeable {
  /** The file that the lock keeps in its folder. It means nothing once its process has ended. */
  String FILE = "lock.kith";

  /** Whether the lock still keeps others out, which it does not once its file was replaced. */
  boolean isHeld() throws IOException;

  /** Deletes a lock's file and releases the lock. */
  static void deleteAndRelease(Disk disk, Path file, Closeable lock) throws IOException {
    try (lock) {
      // While it is held, so that it cannot be the next writer's.
      disk.delete(file);
    } catch (IOException windowsDeletesNoOpenFile) {
      disk.delete(file);
    }
  }
}
