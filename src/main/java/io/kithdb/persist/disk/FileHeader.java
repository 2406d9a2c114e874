package io.kithdb.persist.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.graph.StorageException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * The start of both files, the same in every format so that any release can name the version.
 *
 * <pre>
 * magic (8 ASCII bytes) | format version (int) | CRC-32C of those 12 bytes (int)
 * </pre>
 *
 * All numbers in all files are little-endian.
 */
public final class FileHeader {
  public static final int BYTES = 16;
  public static final int FORMAT = 4;

  private static final int MAX_ARRAY_BYTES = Integer.MAX_VALUE - 16;

  private FileHeader() {}

  public static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  public static void put(ByteBuffer out, String magic) {
    int start = out.position();
    seal(out.put(magic.getBytes(UTF_8)).putInt(FORMAT), start);
  }

  /** Checks a file's header, and returns its format. */
  public static int check(DiskFile source, String magic, Path file) throws IOException {
    ByteBuffer in = read(source, 0, BYTES, file);
    if (!Arrays.equals(in.array(), 0, 8, magic.getBytes(UTF_8), 0, 8)) {
      throw corrupt(file, 0, "expected the magic number " + magic);
    }
    if (!isSealed(in, 0, BYTES)) {
      throw corrupt(file, 0, "the header fails its checksum");
    }
    int format = in.getInt(8);
    if (format > FORMAT) {
      throw new StorageException(
          StorageException.Reason.TOO_NEW,
          file
              + " has format version "
              + format
              + ", and this release reads up to "
              + FORMAT
              + "; use a newer KithDB",
          null);
    }
    if (format < 1) {
      throw corrupt(file, 8, "found format version " + format + ", expected 1 or more");
    }
    return format;
  }

  /** Appends the checksum of what the buffer holds from a position on. */
  public static void seal(ByteBuffer out, int from) {
    out.putInt(checksum(out.array(), from, out.position()));
  }

  /** Whether the bytes {@code [from, to)} end with the checksum of the rest of them. */
  public static boolean isSealed(ByteBuffer in, int from, int to) {
    return in.getInt(to - 4) == checksum(in.array(), from, to - 4);
  }

  /** Reads bytes that the file must have. */
  public static ByteBuffer read(DiskFile source, long offset, long bytes, Path file)
      throws IOException {
    if (bytes < 0 || bytes > Math.min(source.size() - offset, MAX_ARRAY_BYTES)) {
      throw cutShort(file, source.size());
    }
    return fill(source, offset, buffer((int) bytes), file);
  }

  /** Fills a buffer from its start to its limit. */
  public static ByteBuffer fill(DiskFile source, long offset, ByteBuffer buffer, Path file)
      throws IOException {
    int count = source.read(offset, buffer.array(), 0, buffer.limit());
    if (count < buffer.limit()) {
      throw cutShort(file, offset + count);
    }
    return buffer;
  }

  public static StorageException corrupt(Path file, long offset, String problem) {
    return new StorageException(
        StorageException.Reason.CORRUPT,
        file + " is damaged at offset " + offset + ": " + problem,
        null);
  }

  private static StorageException cutShort(Path file, long size) {
    return corrupt(file, size, "the file ends too soon");
  }

  public static int checksum(byte[] bytes, int from, int to) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, to - from);
    return (int) crc.getValue();
  }
}
