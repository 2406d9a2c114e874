package io.kithdb.persist.log;

import io.kithdb.graph.StorageException;
import io.kithdb.persist.disk.DatabaseFiles;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.persist.disk.FileHeader;
import io.kithdb.persist.disk.Stamp;
import io.kithdb.persist.log.WriteGuard.Doubt;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Appends to the log.
 *
 * <pre>
 * the {@link LogHeader}
 * for each record:
 *   number of its first transaction (long) | payload bytes (int)
 *   CRC-32C of those two, xor the header's salt (int)
 *   payload: one or more transactions | its CRC-32C (int)
 * </pre>
 *
 * Commits that share a sync share a record, so only the last record can be torn. Whatever changes
 * the log needs its {@link #lock}.
 */
public final class LogWriter implements Closeable {
  static final int RECORD_HEADER_BYTES = 16;
  static final int MAX_PAYLOAD_BYTES = 1 << 30;

  private static final System.Logger LOG = System.getLogger(LogWriter.class.getName());

  private final DatabaseFiles folder;
  private final AtomicLong syncs = new AtomicLong();
  private final WriteGuard guard;
  private final boolean sync;
  private final Lock lock = new ReentrantLock(true);
  private final ByteBuffer buffer = FileHeader.buffer(1 << 16);
  private final CRC32C crc = new CRC32C();
  private @Nullable DiskFile file;
  private volatile LogHeader header;
  private volatile long end;
  private long history;

  /** Cuts off a torn record, and makes what was replayed durable before anything rests on it. */
  public LogWriter(
      DatabaseFiles folder,
      WriteGuard guard,
      LogHeader header,
      long end,
      long history,
      boolean sync)
      throws IOException {
    this.folder = folder;
    this.guard = guard;
    this.header = header;
    this.end = end;
    this.history = history;
    this.sync = sync;
    guard.verify();
    try (DiskFile replayed = folder.disk().openToWrite(folder.log())) {
      replayed.truncate(end);
      replayed.sync();
    }
    guard.syncFolder();
  }

  public Lock lock() {
    return lock;
  }

  LogHeader header() {
    return header;
  }

  /** The {@link History} after the last record. Needs the lock. */
  public long history() {
    return history;
  }

  /** Where the last record ends. The bytes of the records before that never change. */
  public long size() {
    return end;
  }

  /**
   * Appends one record. After a failure of any kind, either no part of it is in the file, or the
   * guard says that it may be.
   */
  public void append(long firstVersion, List<byte[]> transactions) throws IOException {
    DiskFile out = verified(end);
    long written = -1;
    try {
      written = write(out, firstVersion, transactions);
      if (sync) {
        sync(out);
        // A sync is long enough for the files to be replaced during it.
        verified(written);
      }
      end = written;
      history = History.after(history, (int) crc.getValue());
    } catch (Throwable e) {
      cutBack(out, written, e);
      throw e;
    }
  }

  /** Renames a synced log, which holds every record that is still needed, over this one. */
  void replaceWith(Path next, LogHeader nextHeader, long nextEnd) throws IOException {
    Stamp stamp = folder.stamp(next);
    verified(end);
    // Windows renames nothing over a file that is open.
    release();
    folder.disk().rename(next, folder.log());
    guard.logReplacedBy(stamp);
    header = nextHeader;
    end = nextEnd;
    // No commit may be acknowledged in a file whose name could still be lost.
    guard.syncFolder();
  }

  /** Marks the log as closed cleanly, unless the writer is unsure of it. */
  @Override
  public void close() throws IOException {
    try {
      if (guard.isSure() && end != header.wholeUpTo()) {
        DiskFile out = verified(end);
        sync(out);
        LogHeader.mark(out, end);
        sync(out);
      }
    } catch (StorageException replaced) {
      LOG.log(System.Logger.Level.WARNING, "The log is not marked as closed", replaced);
    } finally {
      release();
    }
  }

  /** Writes a record through the buffer, and returns where it ends. */
  private long write(DiskFile out, long firstVersion, List<byte[]> transactions)
      throws IOException {
    int payloadBytes = 0;
    crc.reset();
    for (byte[] transaction : transactions) {
      payloadBytes += transaction.length;
      crc.update(transaction, 0, transaction.length);
    }
    buffer.clear().putLong(firstVersion).putInt(payloadBytes);
    buffer.putInt(FileHeader.checksum(buffer.array(), 0, buffer.position()) ^ header.salt());
    long position = end;
    for (byte[] transaction : transactions) {
      for (int done = 0; done < transaction.length; ) {
        int count = Math.min(transaction.length - done, buffer.remaining());
        buffer.put(transaction, done, count);
        done += count;
        if (buffer.remaining() < Integer.BYTES) {
          position = flush(out, position);
        }
      }
    }
    buffer.putInt((int) crc.getValue());
    return flush(out, position);
  }

  private long flush(DiskFile out, long position) throws IOException {
    int bytes = buffer.position();
    try {
      out.write(position, buffer.array(), 0, bytes);
    } finally {
      // The buffer outlives the record, whose text may be removed later.
      Arrays.fill(buffer.array(), 0, bytes, (byte) 0);
    }
    buffer.clear();
    return position + bytes;
  }

  public long syncs() {
    return syncs.get();
  }

  private void sync(DiskFile out) throws IOException {
    try {
      syncs.incrementAndGet();
      out.sync();
    } catch (Throwable e) {
      guard.refuse(Doubt.SYNC_FAILED, e);
      throw e;
    }
  }

  /**
   * Takes a failed record out of the file, unless someone else wrote after it. Allocates nothing.
   */
  private void cutBack(DiskFile out, long recordEnd, Throwable failure) {
    try {
      if (recordEnd >= 0 && out.size() != recordEnd) {
        guard.refuse(Doubt.COMMIT_IN_DOUBT, failure);
        return;
      }
      out.truncate(end);
      out.sync();
    } catch (Throwable e) {
      guard.refuse(Doubt.COMMIT_IN_DOUBT, e);
    }
  }

  /** The open file, once it is sure to be the folder's log, and as long as this writer made it. */
  private DiskFile verified(long size) throws IOException {
    guard.verify();
    if (file == null) {
      file = folder.disk().openToWrite(folder.log());
    }
    if (file.size() != size) {
      throw guard.replaced();
    }
    return file;
  }

  /** Closes the file without a mark. The next append would open it again. */
  public void release() throws IOException {
    DiskFile open = file;
    file = null;
    if (open != null) {
      open.close();
    }
  }
}
