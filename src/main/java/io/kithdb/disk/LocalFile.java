package io.kithdb.disk;

import java.io.IOException;
import java.io.RandomAccessFile;

/**
 * A file of the operating system. It is no channel, because an interrupt closes a channel for all
 * threads, and a channel copies through direct memory.
 */
final class LocalFile implements DiskFile {
  /** The JDK copies each call's bytes through a native buffer, which at this size stays cached. */
  private static final int PIECE_BYTES = 1 << 16;

  private final RandomAccessFile file;

  LocalFile(RandomAccessFile file) {
    this.file = file;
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
    file.getFD().sync();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
