package io.kithdb.compress;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Pattern;

/**
 * Recognises a compressed stream by its first bytes. A stream that is cut anywhere but between two
 * of its members ends in an {@link EOFException}.
 */
public final class Compression {
  /** A regular expression for the last part of a compressed file's name, in lower case. */
  public static final String ENDING = "\\.(?:gz|gzip|zstd?|bz2|xz|deflate|zz|lz4|snappy|sz)";

  /** A regular expression for the first bytes of a compressed stream, read as Latin-1. */
  public static final String MAGIC = "\\x1F\\x8B|\\x28\\xB5\\x2F\\xFD|[\\x50-\\x5F]\\x2A\\x4D\\x18";

  private static final Pattern NAME = Pattern.compile("(?is).*" + ENDING);
  private static final int MAGIC_BYTES = 4;

  private Compression() {}

  /**
   * The bytes that a stream of gzip or Zstandard holds, or those of any other stream as they are.
   *
   * @param name that of the file, which tells a stream that is cut within its first bytes
   */
  public static InputStream undo(InputStream source, String name) throws IOException {
    PushbackInputStream in = new PushbackInputStream(source, MAGIC_BYTES);
    byte[] start = new byte[MAGIC_BYTES];
    int length = in.readNBytes(start, 0, MAGIC_BYTES);
    in.unread(start, 0, length);
    int magic = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if ((magic & 0xFFFF) == GzipInput.MAGIC) {
      return new GzipInput(in);
    }
    if (ZstdFrames.startsFrame(magic)) {
      OptionalLibrary.AIRCOMPRESSOR.require("reading Zstandard");
      return ZstdInput.open(in);
    }
    if (length < MAGIC_BYTES && isCompressed(name)) {
      throw cut("compressed");
    }
    return in;
  }

  /** Whether a file's name says that it is compressed. */
  public static boolean isCompressed(String name) {
    return NAME.matcher(name).matches();
  }

  static EOFException cut(String format) {
    return new EOFException(
        "the " + format + " stream is cut short; copy or download the file again");
  }

  static IOException damaged(String format, String detail) {
    return new IOException("the " + format + " stream is damaged (" + detail + ")");
  }
}
