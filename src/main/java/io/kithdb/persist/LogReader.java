package io.kithdb.persist;

import io.kithdb.store.Store;
import io.kithdb.update.Update;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Replays a log, as {@link LogWriter} describes it, onto its checkpoint. Changes no file. */
final class LogReader {
  private static final System.Logger LOG = System.getLogger(LogReader.class.getName());
  private static final int WINDOW_BYTES = 1 << 20;

  private final Path path;
  private final FileChannel channel;
  private final long size;
  private long end = LogWriter.FIRST_RECORD;
  private long lastVersion;

  /**
   * The bytes of the file from {@link #windowStart} on, so that small records cost no system call.
   */
  private ByteBuffer window = FileHeader.buffer(0);

  private long windowStart;

  LogReader(Path path, FileChannel channel) throws IOException {
    this.path = path;
    this.channel = channel;
    this.size = channel.size();
    FileHeader.check(FileHeader.read(channel, 0, FileHeader.BYTES, path), LogWriter.MAGIC, path);
    ByteBuffer start =
        FileHeader.read(channel, FileHeader.BYTES, LogWriter.FIRST_RECORD - FileHeader.BYTES, path);
    if (!FileHeader.isSealed(start, 0, start.limit())) {
      throw FileHeader.corrupt(path, FileHeader.BYTES, "the header fails its checksum");
    }
    this.lastVersion = start.getLong();
  }

  /** Commits each logged transaction that the store lacks. */
  void replay(Store store) throws IOException {
    if (lastVersion > store.current().number()) {
      throw FileHeader.corrupt(
          path,
          FileHeader.BYTES,
          "it starts from commit "
              + lastVersion
              + ", but the checkpoint ends at "
              + store.current().number());
    }
    for (ByteBuffer payload = nextPayload(); payload != null; payload = nextPayload()) {
      try {
        while (payload.hasRemaining()) {
          List<Update> updates = UpdateCodec.decode(payload);
          if (++lastVersion > store.current().number()) {
            store.commit(updates);
          }
        }
      } catch (RuntimeException e) {
        throw FileHeader.corrupt(
            path, end, "the record does not apply to the checkpoint (" + e + ")");
      }
      end += LogWriter.RECORD_HEADER_BYTES + payload.limit() + 4;
    }
    if (end < size) {
      LOG.log(
          System.Logger.Level.DEBUG,
          () -> "Dropped a torn last record at offset " + end + " of " + path);
    }
  }

  /** Where the last whole record ends. */
  long end() {
    return end;
  }

  /** The number of the last version that the log holds or starts from. */
  long lastVersion() {
    return lastVersion;
  }

  /** The next record's payload, or null at the end of the log or at a torn last record. */
  private @Nullable ByteBuffer nextPayload() throws IOException {
    if (!isRecordHeader(end)) {
      for (long later = end + 1; later < size; later++) {
        if (isRecordHeader(later)) {
          throw FileHeader.corrupt(path, end, "a record's header fails its checksum");
        }
      }
      return null;
    }
    int header = load(end, LogWriter.RECORD_HEADER_BYTES);
    long version = window.getLong(header);
    int length = window.getInt(header + 8);
    if (version != lastVersion + 1) {
      throw FileHeader.corrupt(
          path, end, "found commit " + version + ", expected " + (lastVersion + 1));
    }
    long start = end + LogWriter.RECORD_HEADER_BYTES;
    if (start + length + 4 > size) {
      return null;
    }
    int payload = load(start, length + 4);
    if (FileHeader.isSealed(window, payload, payload + length + 4)) {
      return window.slice(payload, length).order(ByteOrder.LITTLE_ENDIAN);
    }
    if (start + length + 4 < size) {
      throw FileHeader.corrupt(path, end, "a record fails its checksum");
    }
    return null;
  }

  private boolean isRecordHeader(long offset) throws IOException {
    if (offset + LogWriter.RECORD_HEADER_BYTES > size) {
      return false;
    }
    int at = load(offset, LogWriter.RECORD_HEADER_BYTES);
    int length = window.getInt(at + 8);
    return length > 0
        && length <= LogWriter.MAX_PAYLOAD_BYTES
        && FileHeader.isSealed(window, at, at + LogWriter.RECORD_HEADER_BYTES);
  }

  /** Brings some bytes of the file into the window, and returns where they start in it. */
  private int load(long offset, int bytes) throws IOException {
    if (offset + bytes > windowStart + window.limit()) {
      window =
          FileHeader.read(
              channel, offset, Math.min(size - offset, Math.max(bytes, WINDOW_BYTES)), path);
      windowStart = offset;
    }
    return (int) (offset - windowStart);
  }
}
