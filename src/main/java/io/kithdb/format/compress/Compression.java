package io.kithdb.format.compress;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The formats of compressed streams, which are recognised by their first bytes. A stream that is
 * cut anywhere but between two of its members ends in an {@link IOException}.
 */
public enum Compression {
  GZIP("\\x1F\\x8B"),
  /** A skippable frame may come first, as pzstd writes it. */
  ZSTANDARD("\\x28\\xB5\\x2F\\xFD|[\\x50-\\x5F]\\x2A\\x4D\\x18"),
  XZ("\\xFD7zXZ\\x00"),
  BZIP2("BZh[1-9](?:1AY&SY|\\x17rE8P\\x90)"),
  LZ4_FRAMES("\\x04\\x22\\x4D\\x18"),
  SNAPPY_FRAMES("\\xFF\\x06\\x00\\x00sNaPpY"),
  ZLIB("x[\\x01\\x9C\\xDA]"),
  ZIP("PK\\x03\\x04"),
  /** It has no mark. Only Parquet's metadata says that a page has it. */
  BROTLI("(?!)");

  /** A regular expression for the last part of a compressed file's name, in lower case. */
  public static final String ENDING = "\\.(?:gz|gzip|zstd?|bz2|xz|deflate|zz|lz4|snappy|sz)";

  /** A regular expression for the first bytes of a compressed stream, read as Latin-1. */
  public static final String MAGIC =
      Stream.of(values()).map(format -> format.magic.pattern()).collect(Collectors.joining("|"));

  private static final Pattern NAME = Pattern.compile("(?is).*" + ENDING);
  private static final int MAGIC_BYTES = 10;

  private final Pattern magic;

  Compression(String magic) {
    this.magic = Pattern.compile(magic);
  }

  /**
   * The bytes that a compressed stream holds, or those of any other stream as they are.
   *
   * @param name that of the file. It tells Hadoop's formats, which have no mark, and a stream that
   *     is cut within its first bytes
   */
  public static InputStream undo(InputStream source, String name) throws IOException {
    PushbackInputStream in = new PushbackInputStream(source, MAGIC_BYTES);
    byte[] bytes = in.readNBytes(MAGIC_BYTES);
    in.unread(bytes);
    String start = new String(bytes, ISO_8859_1);
    for (Compression format : values()) {
      if (format.magic.matcher(start).lookingAt()) {
        return format.open(in);
      }
    }
    String ending = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    if (ending.equals("lz4") || ending.equals("snappy")) {
      return new HadoopBlocks(in, ending.equals("lz4") ? BlockCodec.LZ4 : BlockCodec.SNAPPY);
    } else if (ending.equals("deflate") || ending.equals("zz")) {
      return new ZlibInput(in, hasZlibHeader(start));
    } else if (isCompressed(name)
        && Stream.of(values()).anyMatch(format -> format.mayFollow(start))) {
      throw cut("compressed");
    }
    return in;
  }

  /** Whether a file's name says that it is compressed. */
  public static boolean isCompressed(String name) {
    return NAME.matcher(name).matches();
  }

  /** The bytes that a stream of this format holds. */
  public InputStream open(InputStream in) throws IOException {
    return switch (this) {
      case GZIP -> new GzipInput(in);
      case ZSTANDARD -> new ZstdInput(in);
      case XZ -> LibraryInput.xz(in);
      case BZIP2 -> LibraryInput.bzip2(in);
      case LZ4_FRAMES -> LibraryInput.lz4Frames(in);
      case SNAPPY_FRAMES -> LibraryInput.snappyFrames(in);
      case ZLIB -> new ZlibInput(in, true);
      case ZIP -> ZippedFile.open(in);
      case BROTLI -> LibraryInput.brotli(in);
    };
  }

  static EOFException cut(String format) {
    return new EOFException(
        "the " + format + " stream is cut short; copy or download the file again");
  }

  static IOException damaged(String format, String detail) {
    return new IOException("the " + format + " stream is damaged (" + detail + ")");
  }

  /** Whether more bytes could have made some first ones into this format's mark. */
  private boolean mayFollow(String start) {
    Matcher mark = magic.matcher(start);
    return !mark.lookingAt() && mark.hitEnd();
  }

  private static boolean hasZlibHeader(String start) {
    return start.length() > 1
        && (start.charAt(0) & 15) == 8
        && (start.charAt(0) << 8 | start.charAt(1)) % 31 == 0;
  }
}
