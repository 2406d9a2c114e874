package io.kithdb.persist.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.graph.StorageException;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A folder's lock, in three parts, because POSIX drops a process's locks on a file whenever the
 * process closes any descriptor of that file, as it does when it copies the folder.
 *
 * <ol>
 *   <li>A shared lock on the folder itself keeps out the rest of this JVM before it touches the
 *       file. The JVM keeps one table of its locks, by file identity, so this holds across links
 *       and class loaders, and whether or not the system has dropped the lock.
 *   <li>The system's lock on the file keeps out other processes. {@link #isHeld} takes it anew.
 *   <li>The file names its {@link LockOwner}, which keeps them out while that lock is dropped.
 * </ol>
 *
 * If a process gets past all three, as one in another container can after a copy, it rewrites the
 * file, and the first holder's {@link #isHeld} is false from then on.
 *
 * <p>The file's channel is used only for {@code tryLock} and {@code release}. Any blocking call on
 * it would let an interrupt close the file, which drops the system's lock.
 */
final class LocalLock implements FolderLock {
  /** Far past the text, because on Windows nobody else can read the bytes that are locked. */
  private static final long LOCKED_BYTES = 1L << 30;

  private static final int MAX_LINE_BYTES = 256;

  private final Path path;
  private final Closeable inThisJvm;
  private final RandomAccessFile file;

  /** Two bytes are locked, so that one stays so while the other is released and taken anew. */
  private final @Nullable FileLock[] bytes = new FileLock[2];

  private int nextRenewed;
  private @Nullable Stamp stamp;

  private LocalLock(Path path, Closeable inThisJvm) throws IOException {
    this.path = path;
    this.inThisJvm = inThisJvm;
    this.file = new RandomAccessFile(path.toFile(), "rw");
  }

  static FolderLock acquire(Path folder) throws IOException {
    Path path = folder.resolve(FILE);
    Closeable acquired = () -> {};
    boolean created = false;
    try {
      acquired = lockInThisJvm(folder);
      created = createIfMissing(path);
      Stamp before = Disk.local().stamp(path);
      LocalLock lock = new LocalLock(path, acquired);
      acquired = lock;
      if (before == null || !lock.take(before)) {
        throw locked(folder, "another process");
      }
      acquired = () -> {};
      return lock;
    } catch (OverlappingFileLockException e) {
      throw locked(folder, "this process");
    } catch (IOException e) {
      if (created) {
        // A full disk can have room for the file's name, and none for its text.
        deleteAfter(e, path, acquired);
      }
      throw e;
    } finally {
      acquired.close();
    }
  }

  @Override
  public synchronized boolean isHeld() throws IOException {
    try {
      // It may be busy for a moment, while a process that is about to be refused reads the owner.
      if (renew(nextRenewed)) {
        nextRenewed ^= 1;
      }
    } catch (OverlappingFileLockException e) {
      // A full heap can leave the JVM's table with an entry for an earlier try.
    }
    return isUnchanged();
  }

  @Override
  public synchronized void close() throws IOException {
    try (inThisJvm;
        file) {
      if (isUnchanged()) {
        // Blanked rather than cut, so that the next holder finds room even on a full disk.
        file.seek(0);
        file.write(" ".repeat((int) file.length()).getBytes(UTF_8));
      }
    } finally {
      stamp = null;
    }
  }

  private boolean take(Stamp before) throws IOException {
    if (!renew(0) || !renew(1)) {
      return false;
    }
    byte[] line = new byte[(int) Math.min(file.length(), MAX_LINE_BYTES)];
    file.readFully(line);
    if (LockOwner.parse(new String(line, UTF_8))
        .filter(owner -> owner.holds(path, before))
        .isPresent()) {
      return false;
    }
    byte[] own = LockOwner.thisProcess(before).line().getBytes(UTF_8);
    file.seek(0);
    file.write(own);
    file.setLength(own.length);
    Stamp after = Disk.local().stamp(path);
    stamp = after != null && after.isSameFile(before) ? after : null;
    return stamp != null;
  }

  private boolean renew(int index) throws IOException {
    FileLock old = bytes[index];
    if (old != null) {
      old.release();
    }
    bytes[index] = file.getChannel().tryLock(LOCKED_BYTES + index, 1, false);
    return bytes[index] != null;
  }

  private boolean isUnchanged() throws IOException {
    return stamp != null && stamp.equals(Disk.local().stamp(path));
  }

  private static Closeable lockInThisJvm(Path folder) throws IOException {
    FileChannel channel = null;
    try {
      channel = FileChannel.open(folder);
      FileLock lock = channel.tryLock(0, 1, true);
      if (lock != null) {
        channel = null;
        return () -> lock.channel().close();
      }
    } catch (IOException foldersCannotBeLocked) {
      // As on Windows. The lock on the file is in the JVM's table too.
    } finally {
      if (channel != null) {
        channel.close();
      }
    }
    return () -> {};
  }

  /** Returns false if an earlier holder made the file. */
  private static boolean createIfMissing(Path path) throws IOException {
    try {
      Files.createFile(path);
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }

  private static void deleteAfter(IOException failure, Path path, Closeable lock) {
    try {
      FolderLock.deleteAndRelease(Disk.local(), path, lock);
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }

  private static StorageException locked(Path folder, String holder) {
    return new StorageException(
        StorageException.Reason.LOCKED,
        folder + " is open for writing in " + holder + "; close it there, or open it read-only",
        null);
  }
}
