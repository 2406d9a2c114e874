package io.kithdb.persist;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Appends to the log.
 *
 * <pre>
 * header, magic KITHDBLG
 * number of the version that the log starts from (long) | its CRC-32C (int)
 * for each record:
 *   number of its first transaction (long) | payload bytes (int) | CRC-32C of those two (int)
 *   payload: one or more transactions | its CRC-32C (int)
 * </pre>
 *
 * Commits that share a sync share a record, so only the last record can be torn. The file is a
 * {@link RandomAccessFile} because an interrupt of one committing thread would close a channel.
 */
final class LogWriter implements Closeable {
  static final String MAGIC = "KITHDBLG";
  static final int FIRST_RECORD = FileHeader.BYTES + 12;
  static final int RECORD_HEADER_BYTES = 16;
  static final int MAX_PAYLOAD_BYTES = 1 << 30;

  private final DatabaseFolder folder;
  private final boolean sync;
  private @Nullable RandomAccessFile file;
  private long end;

  /** Appends after the first {@code end} bytes, and cuts off any others before it does. */
  LogWriter(DatabaseFolder folder, long end, boolean sync) {
    this.folder = folder;
    this.end = end;
    this.sync = sync;
  }

  /** Writes and syncs a log without records. */
  static void writeEmpty(Path path, long fromVersion) throws IOException {
    ByteBuffer header = FileHeader.buffer(FIRST_RECORD);
    FileHeader.put(header, MAGIC);
    FileHeader.seal(header.putLong(fromVersion), FileHeader.BYTES);
    try (FileOutputStream out = new FileOutputStream(path.toFile())) {
      out.write(header.array());
      out.getFD().sync();
    }
  }

  long size() {
    return end;
  }

  /** Appends one record. After a failure, no part of it is in the file. */
  void append(long firstVersion, List<byte[]> transactions) throws IOException {
    int payloadBytes = transactions.stream().mapToInt(bytes -> bytes.length).sum();
    ByteBuffer record = FileHeader.buffer(RECORD_HEADER_BYTES + payloadBytes + 4);
    FileHeader.seal(record.putLong(firstVersion).putInt(payloadBytes), 0);
    transactions.forEach(record::put);
    FileHeader.seal(record, RECORD_HEADER_BYTES);
    RandomAccessFile out = open();
    try {
      out.write(record.array());
      if (sync) {
        out.getFD().sync();
      }
      end += record.capacity();
    } catch (IOException e) {
      cutBack(e);
      throw e;
    }
  }

  /** Replaces the log with an empty one, after a checkpoint of a version. */
  void restart(long fromVersion) throws IOException {
    close();
    folder.replace(folder.log(), path -> writeEmpty(path, fromVersion));
    end = FIRST_RECORD;
  }

  @Override
  public void close() throws IOException {
    try (RandomAccessFile closing = file) {
      file = null;
      if (closing != null) {
        closing.getFD().sync();
      }
    }
  }

  private void cutBack(IOException failure) {
    try {
      try (RandomAccessFile failed = requireNonNull(file)) {
        file = null;
        failed.setLength(end);
        failed.getFD().sync();
      }
    } catch (IOException e) {
      // The next append tries again before it writes.
      failure.addSuppressed(e);
    }
  }

  private RandomAccessFile open() throws IOException {
    if (file == null) {
      // No commit may be acknowledged in a file whose name could still be lost.
      folder.sync();
      RandomAccessFile opened = new RandomAccessFile(folder.log().toFile(), "rw");
      try {
        opened.setLength(end);
        opened.seek(end);
      } catch (IOException e) {
        opened.close();
        throw e;
      }
      file = opened;
    }
    return file;
  }
}
