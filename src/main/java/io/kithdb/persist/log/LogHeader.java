package io.kithdb.persist.log;

import io.kithdb.persist.disk.Disk;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.persist.disk.FileHeader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The start of a log.
 *
 * <pre>
 * header, magic KITHDBLG
 * fromVersion (long) | history (long) | salt (int) | origin (int)
 * CRC-32C of those four (int)
 * the mark: wholeUpTo (long) | its CRC-32C (int)
 * </pre>
 *
 * Format 1 has only fromVersion and its checksum after the header.
 *
 * @param fromVersion the number of the version that the log starts from
 * @param history the {@link History} of that version
 * @param salt part of each record's checksum, so that no text of a user's can pass for a record
 * @param origin whether that version is an empty graph, so that the log holds everything
 * @param wholeUpTo the length of the log when it was last closed cleanly or replaced. No record
 *     before that can be torn. The mark is the only part of a log that is ever overwritten; one
 *     that fails its checksum was torn itself, and promises nothing.
 */
public record LogHeader(
    int format, long fromVersion, long history, int salt, LogOrigin origin, long wholeUpTo) {
  public static final int BYTES = 56;

  private static final System.Logger LOG = System.getLogger(LogHeader.class.getName());
  private static final String MAGIC = "KITHDBLG";
  private static final int FORMAT_1_BYTES = 28;
  private static final int MARK = 44;

  /** The header of a new database's log. */
  public static LogHeader first(long fromVersion, long history, LogOrigin origin) {
    int salt = ThreadLocalRandom.current().nextInt();
    return new LogHeader(FileHeader.FORMAT, fromVersion, history, salt, origin, BYTES);
  }

  static LogHeader read(DiskFile file, Path path) throws IOException {
    int format = FileHeader.check(file, MAGIC, path);
    ByteBuffer in = FileHeader.read(file, 0, format == 1 ? FORMAT_1_BYTES : BYTES, path);
    if (!FileHeader.isSealed(in, FileHeader.BYTES, format == 1 ? FORMAT_1_BYTES : MARK)) {
      throw FileHeader.corrupt(path, FileHeader.BYTES, "the header fails its checksum");
    }
    long fromVersion = in.position(FileHeader.BYTES).getLong();
    if (format == 1) {
      return new LogHeader(format, fromVersion, 0, 0, LogOrigin.CHECKPOINT, 0);
    }
    long wholeUpTo = in.getLong(MARK);
    if (!FileHeader.isSealed(in, MARK, BYTES)) {
      LOG.log(System.Logger.Level.WARNING, () -> "Ignored a torn mark of closing in " + path);
      wholeUpTo = 0;
    }
    return new LogHeader(
        format,
        fromVersion,
        in.getLong(),
        in.getInt(),
        LogOrigin.values()[Math.floorMod(in.getInt(), LogOrigin.values().length)],
        wholeUpTo);
  }

  /** Overwrites the mark. The log must be synced up to that length already. */
  static void mark(DiskFile file, long wholeUpTo) throws IOException {
    ByteBuffer out = FileHeader.buffer(BYTES - MARK);
    FileHeader.seal(out.putLong(wholeUpTo), 0);
    file.write(MARK, out.array(), 0, out.capacity());
  }

  /** The header of the log that replaces this one, and takes over its last records as they are. */
  LogHeader after(long version, long itsHistory) {
    return format == 1
        ? first(version, itsHistory, LogOrigin.CHECKPOINT)
        : new LogHeader(
            FileHeader.FORMAT,
            version,
            itsHistory,
            salt,
            version == fromVersion ? origin : LogOrigin.CHECKPOINT,
            BYTES);
  }

  int firstRecord() {
    return format == 1 ? FORMAT_1_BYTES : BYTES;
  }

  public void write(DiskFile file) throws IOException {
    ByteBuffer out = FileHeader.buffer(BYTES);
    FileHeader.put(out, MAGIC);
    out.putLong(fromVersion).putLong(history).putInt(salt).putInt(origin.ordinal());
    FileHeader.seal(out, FileHeader.BYTES);
    FileHeader.seal(out.putLong(wholeUpTo), MARK);
    file.write(0, out.array(), 0, BYTES);
  }

  /** Creates and syncs a log without records. */
  public void create(Disk disk, Path path) throws IOException {
    try (DiskFile file = disk.create(path)) {
      write(file);
      file.sync();
    }
  }

  /** What a log starts from. The header stores the ordinal. */
  public enum LogOrigin {
    CHECKPOINT,
    EMPTY_BUILT_IN,
    EMPTY_WITHOUT_SCHEMA
  }
}
