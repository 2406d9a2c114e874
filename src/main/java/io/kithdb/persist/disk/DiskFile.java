package io.kithdb.persist.disk;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;

/** An open file. Threads that share one take turns. */
public interface DiskFile extends Closeable {
  long size() throws IOException;

  /** Reads bytes, and returns how many. They are fewer than were asked for only at the end. */
  int read(long position, byte[] bytes, int offset, int length) throws IOException;

  /** Writes bytes. If it fails, some of them may have been written. */
  void write(long position, byte[] bytes, int offset, int length) throws IOException;

  void truncate(long size) throws IOException;

  /**
   * Waits until the bytes are on the disk. If it fails, the system may have dropped them, and a
   * later sync that succeeds says nothing about them.
   */
  void sync() throws IOException;

  /** An unbuffered stream that writes from the start, and closes this file when it is closed. */
  default OutputStream asStream() {
    return new OutputStream() {
      private long position;

      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        DiskFile.this.write(position, bytes, offset, length);
        position += length;
      }

      @Override
      public void close() throws IOException {
        DiskFile.this.close();
      }
    };
  }
}
