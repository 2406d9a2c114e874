package io.kithdb.persist.disk;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/**
 * A file on Windows. The classes of {@code java.io} open a file there without {@code
 * FILE_SHARE_DELETE}, so that nobody can rename or delete it, while every channel opens it with
 * that flag. The channel is asynchronous because an interrupt closes the other kind.
 */
final class WindowsFile implements DiskFile {
  /** The JDK copies each call's bytes through a direct buffer, and keeps one for each thread. */
  private static final int PIECE_BYTES = 1 << 16;

  /** Two seconds in all. Commits wait while the log is renamed, so it is no longer. */
  private static final int MAX_ATTEMPTS = 100;

  private static final int PAUSE_MILLIS = 20;

  private final AsynchronousFileChannel channel;

  WindowsFile(Path path, OpenOption... options) throws IOException {
    this.channel = AsynchronousFileChannel.open(path, options);
  }

  /**
   * Repeats a rename while Windows says that a file is in use. It can refuse to replace a file that
   * a reader or a virus scanner has open, whatever flags they opened it with.
   */
  static void retryWhileInUse(Rename rename) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        rename.run();
        return;
      } catch (FileSystemException e) {
        // A sharing violation has no subclass of its own.
        boolean inUse =
            e instanceof AccessDeniedException || e.getClass() == FileSystemException.class;
        if (!inUse || attempt == MAX_ATTEMPTS) {
          throw e;
        }
      }
      pause();
    }
  }

  @Override
  public long size() throws IOException {
    return channel.size();
  }

  @Override
  public int read(long position, byte[] bytes, int offset, int length) throws IOException {
    int done = 0;
    while (done < length) {
      int count = await(channel.read(piece(bytes, offset + done, length - done), position + done));
      if (count < 0) {
        break;
      }
      done += count;
    }
    return done;
  }

  @Override
  public void write(long position, byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      done += await(channel.write(piece(bytes, offset + done, length - done), position + done));
    }
  }

  @Override
  public void truncate(long size) throws IOException {
    channel.truncate(size);
  }

  @Override
  public void sync() throws IOException {
    channel.force(true);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private static ByteBuffer piece(byte[] bytes, int offset, int length) {
    return ByteBuffer.wrap(bytes, offset, Math.min(length, PIECE_BYTES));
  }

  /** Waits through any interrupt, and leaves the thread's interrupt status set if there was one. */
  private static int await(Future<Integer> transfer) throws IOException {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return transfer.get();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static void pause() {
    boolean interrupted = Thread.interrupted();
    try {
      Thread.sleep(PAUSE_MILLIS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** One attempt at a rename. */
  interface Rename {
    void run() throws IOException;
  }
}
