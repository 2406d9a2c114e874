package io.kithdb.persist.disk;

import static java.nio.file.StandardOpenOption.WRITE;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.NonWritableChannelException;
import java.nio.file.AccessMode;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file on a POSIX system, where an open file can be renamed or replaced however it was opened.
 *
 * <p>Bytes go through a {@link RandomAccessFile}, which ignores interrupts and needs no direct
 * memory. A sync needs a channel: on macOS only {@code force} flushes the drive's cache. The file's
 * own channel would close at an interrupt, and the result of that sync would be lost. So a writer
 * also holds an asynchronous channel, which syncs on the calling thread and ignores interrupts.
 */
final class PosixFile implements DiskFile {
  /** The JDK copies each call's bytes through a native buffer, which at this size stays cached. */
  private static final int PIECE_BYTES = 1 << 16;

  private final RandomAccessFile file;

  /** Open before the first write, since Linux may not report older failures to a new descriptor. */
  private final @Nullable AsynchronousFileChannel syncChannel;

  private PosixFile(RandomAccessFile file, @Nullable AsynchronousFileChannel syncChannel) {
    this.file = file;
    this.syncChannel = syncChannel;
  }

  static DiskFile openToRead(Path path) throws IOException {
    try {
      return new PosixFile(new RandomAccessFile(path.toFile(), "r"), null);
    } catch (FileNotFoundException anyCause) {
      // This tells a missing file from a forbidden one by the type of what it throws.
      path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
      throw anyCause;
    }
  }

  static DiskFile openToWrite(Path path) throws IOException {
    // The channel comes first, because it refuses a missing file that "rw" would create.
    AsynchronousFileChannel channel = AsynchronousFileChannel.open(path, WRITE);
    try {
      return new PosixFile(new RandomAccessFile(path.toFile(), "rw"), channel);
    } catch (Throwable e) {
      channel.close();
      throw e;
    }
  }

  @Override
  public long size() throws IOException {
    return file.length();
  }

  @Override
  public synchronized int read(long position, byte[] bytes, int offset, int length)
      throws IOException {
    file.seek(position);
    int done = 0;
    while (done < length) {
      int count = file.read(bytes, offset + done, Math.min(length - done, PIECE_BYTES));
      if (count < 0) {
        break;
      }
      done += count;
    }
    return done;
  }

  @Override
  public synchronized void write(long position, byte[] bytes, int offset, int length)
      throws IOException {
    file.seek(position);
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, PIECE_BYTES);
      file.write(bytes, offset + done, count);
      done += count;
    }
  }

  @Override
  public synchronized void truncate(long size) throws IOException {
    if (size < file.length()) {
      file.setLength(size);
    }
  }

  @Override
  public void sync() throws IOException {
    if (syncChannel == null) {
      throw new NonWritableChannelException();
    }
    syncChannel.force(true);
  }

  @Override
  public void close() throws IOException {
    try (syncChannel) {
      file.close();
    }
  }
}
