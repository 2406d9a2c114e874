package io.kithdb.persist.log;

import io.kithdb.column.Threshold;
import io.kithdb.exec.HeapRoom;
import io.kithdb.graph.StorageException;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.graph.Workers;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.persist.disk.FileHeader;
import io.kithdb.schema.Change;
import io.kithdb.schema.Schema;
import io.kithdb.store.upkeep.Compactor;
import io.kithdb.store.write.Store;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Replays a log, as {@link LogWriter} describes it, onto its checkpoint. Changes no file. */
public final class LogReader {
  private static final System.Logger LOG = System.getLogger(LogReader.class.getName());
  private static final int WINDOW_BYTES = Threshold.LOG_WINDOW_BYTES.value();

  private final Path path;
  private final DiskFile file;
  private final LogHeader header;
  private final long size;
  private long end;
  private long lastVersion;
  private long history;

  /**
   * The bytes of the file from {@link #windowStart} on, so that small records cost no system call.
   */
  private ByteBuffer window = FileHeader.buffer(0);

  private long windowStart;

  public LogReader(Path path, DiskFile file) throws IOException {
    this.path = path;
    this.file = file;
    // In this order, a writer that closes meanwhile cannot have marked more than the size.
    this.header = LogHeader.read(file, path);
    this.size = file.size();
    this.end = header.firstRecord();
    this.lastVersion = header.fromVersion();
    this.history = header.history();
  }

  /**
   * Commits each logged transaction that the store lacks, as far as the first damage. A log may
   * hold far more than the graph that it leads to, so garbage is dropped on the way.
   *
   * @param storeHistory the {@link History} of the checkpoint that the store was read from
   */
  public void replay(
      Store store, long storeHistory, Function<ByteBuffer, List<Change>> formatOne, Workers workers)
      throws IOException {
    Schema schema = store.current().schema();
    Function<ByteBuffer, List<Change>> decoder =
        header.format() == 1 ? formatOne : payload -> TransactionCodec.decode(payload, schema);
    Compactor compactor = new Compactor(store, workers);
    long checkpoint = store.current().number();
    if (lastVersion > checkpoint) {
      throw FileHeader.corrupt(
          path,
          FileHeader.BYTES,
          "it starts from commit " + lastVersion + ", but the checkpoint ends at " + checkpoint);
    }
    requireHistory(checkpoint, storeHistory);
    for (ByteBuffer payload = nextPayload(); payload != null; payload = nextPayload()) {
      apply(payload, decoder, store, compactor, checkpoint);
      end += LogWriter.RECORD_HEADER_BYTES + payload.limit() + 4;
      int checksum = load(end - 4, 4);
      history = History.after(history, window.getInt(checksum));
      requireHistory(checkpoint, storeHistory);
      compactor.compactIfWasteful();
    }
    if (end < header.wholeUpTo()) {
      throw FileHeader.corrupt(
          path,
          end,
          size < header.wholeUpTo()
              ? "found " + size + " bytes, but it was closed with " + header.wholeUpTo()
              : "a record fails its checksum, and the log was closed cleanly after it");
    }
    if (end < size) {
      LOG.log(
          System.Logger.Level.WARNING,
          () ->
              "Dropped a torn last record of "
                  + (size - end)
                  + " bytes at offset "
                  + end
                  + " of "
                  + path);
    }
    if (lastVersion > checkpoint) {
      LOG.log(
          System.Logger.Level.DEBUG,
          () ->
              "Recovered the commits "
                  + (checkpoint + 1)
                  + " to "
                  + lastVersion
                  + " by replaying "
                  + path
                  + (size == header.wholeUpTo() ? "" : ", which was not closed cleanly"));
    }
  }

  public LogHeader header() {
    return header;
  }

  public long size() {
    return size;
  }

  /** The {@link History} of {@link #lastVersion}. */
  public long history() {
    return history;
  }

  /** Where the last record that was replayed ends. */
  public long end() {
    return end;
  }

  /** The number of the last version that the log has replayed, or starts from. */
  public long lastVersion() {
    return lastVersion;
  }

  /**
   * The highest commit that starts a record past {@link #end}, or 0 if no header there is whole.
   */
  public long lastCommitSeen() throws IOException {
    long last = 0;
    for (long at = nextRecordHeader(end); at < size; at = nextRecordHeader(at + 1)) {
      int start = load(at, LogWriter.RECORD_HEADER_BYTES);
      last = Math.max(last, window.getLong(start));
    }
    return last;
  }

  /** Where the log passes the checkpoint, both must have come there by the same commits. */
  private void requireHistory(long checkpoint, long expected) {
    if (lastVersion == checkpoint && header.format() > 1 && history != expected) {
      throw foreign();
    }
  }

  private StorageException foreign() {
    return FileHeader.corrupt(
        path,
        end,
        "it belongs to another database than the checkpoint, or to a copy that has had other commits");
  }

  private void apply(
      ByteBuffer payload,
      Function<ByteBuffer, List<Change>> decoder,
      Store store,
      Compactor compactor,
      long checkpoint) {
    boolean startsBefore = lastVersion < checkpoint;
    try {
      while (payload.hasRemaining()) {
        List<Change> changes = decoder.apply(payload);
        if (++lastVersion > checkpoint) {
          if (startsBefore) {
            // A checkpoint is never taken within a record of its own log.
            throw foreign();
          }
          commit(changes, store, compactor);
        }
      }
    } catch (TransactionCodec.UnknownNumberException e) {
      throw new StorageException(
          StorageException.Reason.TOO_NEW,
          path
              + " has "
              + e.getMessage()
              + " at offset "
              + end
              + ", which this release does not know; use a newer KithDB",
          e);
    } catch (StorageException | HeapRoom.ExhaustedException e) {
      throw e;
    } catch (RuntimeException e) {
      throw FileHeader.corrupt(
          path, end, "the record does not apply to the checkpoint (" + e + ")");
    }
  }

  /** Deleted rows and unused words count towards limits, and the writer may have dropped them. */
  private static void commit(List<Change> changes, Store store, Compactor compactor) {
    try {
      store.commit(changes);
    } catch (UpdateRefusedException e) {
      if (e.reason() != UpdateRefusedException.Reason.LIMIT) {
        throw e;
      }
      compactor.compact();
      store.commit(changes);
    }
  }

  /** The next record's payload, or null at the end of the log or at what may be a torn record. */
  private @Nullable ByteBuffer nextPayload() throws IOException {
    if (!isRecordHeader(end)) {
      if (nextRecordHeader(end + 1) < size) {
        throw FileHeader.corrupt(path, end, "a record's header fails its checksum");
      }
      return null;
    }
    int at = load(end, LogWriter.RECORD_HEADER_BYTES);
    long version = window.getLong(at);
    int length = window.getInt(at + 8);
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

  /** The first offset from some on that holds a record's header, or at least the file's size. */
  private long nextRecordHeader(long from) throws IOException {
    long at = from;
    while (at < size && !isRecordHeader(at)) {
      at++;
    }
    return at;
  }

  private boolean isRecordHeader(long offset) throws IOException {
    if (offset + LogWriter.RECORD_HEADER_BYTES > size) {
      return false;
    }
    int at = load(offset, LogWriter.RECORD_HEADER_BYTES);
    int length = window.getInt(at + 8);
    return length > 0
        && length <= LogWriter.MAX_PAYLOAD_BYTES
        && window.getInt(at + 12)
            == (FileHeader.checksum(window.array(), at, at + 12) ^ header.salt());
  }

  /** Brings some bytes of the file into the window, and returns where they start in it. */
  private int load(long offset, int bytes) throws IOException {
    if (offset < windowStart || offset + bytes > windowStart + window.limit()) {
      window =
          FileHeader.read(
              file, offset, Math.min(size - offset, Math.max(bytes, WINDOW_BYTES)), path);
      windowStart = offset;
    }
    return (int) (offset - windowStart);
  }
}
