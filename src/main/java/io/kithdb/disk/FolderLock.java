package io.kithdb.disk;

import java.io.Closeable;
import java.io.IOException;

/** Keeps other writers out of a folder, until it is closed or its process ends. */
public interface FolderLock extends Closeable {
  /** The file that the lock keeps in its folder. It means nothing once its process has ended. */
  String FILE = "lock.kith";

  /** Whether the lock still keeps others out, which it does not once its file was replaced. */
  boolean isHeld() throws IOException;
}
