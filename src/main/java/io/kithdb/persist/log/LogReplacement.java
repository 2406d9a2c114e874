package io.kithdb.persist.log;

import io.kithdb.column.Threshold;
import io.kithdb.persist.checkpoint.Checkpoint;
import io.kithdb.persist.disk.DatabaseFiles;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.persist.disk.FileHeader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/**
 * Replaces the log with one that starts from a new checkpoint, while commits go on. The records
 * after the checkpoint are copied and synced in rounds, and commits wait only for the last, short
 * one and for the rename.
 */
public final class LogReplacement {
  /** What is left for the round that commits wait for. */
  private static final int LAST_ROUND_BYTES = Threshold.LAST_ROUND_BYTES.value();

  /** Each round is shorter than the last, unless single commits are larger than the last may be. */
  private static final int MAX_ROUNDS = 16;

  private final DatabaseFiles folder;
  private final LogWriter log;
  private final LogHeader header;
  private final Path next;
  private final ByteBuffer buffer = FileHeader.buffer(1 << 16);
  private long copiedTo;
  private long end = LogHeader.BYTES;

  /** Prepares to keep the records from an offset on, which are those after a checkpoint. */
  public LogReplacement(DatabaseFiles folder, LogWriter log, Checkpoint checkpoint, long offset) {
    this.folder = folder;
    this.log = log;
    this.header = log.header().after(checkpoint.version().number(), checkpoint.history());
    this.next = DatabaseFiles.temporary(folder.log());
    this.copiedTo = offset;
  }

  /** After a failure, the caller must delete the temporary file. */
  public void run() throws IOException {
    try (DiskFile out = folder.disk().create(next)) {
      header.write(out);
      for (int round = 0; round < MAX_ROUNDS && log.size() - copiedTo > LAST_ROUND_BYTES; round++) {
        catchUp(out);
      }
    }
    Closeable pinned = folder.disk().pin(folder.log());
    try (pinned) {
      log.lock().lock();
      try {
        try (DiskFile out = folder.disk().openToWrite(next)) {
          catchUp(out);
        }
        log.replaceWith(next, header, end);
      } finally {
        log.lock().unlock();
      }
    }
  }

  private void catchUp(DiskFile out) throws IOException {
    try (DiskFile in = folder.disk().openToRead(folder.log())) {
      for (long limit = log.size(); copiedTo < limit; ) {
        int count = (int) Math.min(buffer.capacity(), limit - copiedTo);
        FileHeader.fill(in, copiedTo, buffer.limit(count), folder.log());
        out.write(end, buffer.array(), 0, count);
        copiedTo += count;
        end += count;
      }
    }
    LogHeader.mark(out, end);
    out.sync();
  }
}
