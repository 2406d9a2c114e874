package io.kithdb.format.compress;

import io.kithdb.exec.OptionalLibrary;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.FramedSnappyCompressorInputStream;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** The bytes of a stream that an optional library decodes, with its faults in a user's words. */
final class LibraryInput extends BulkInput {
  /** Enough for {@code xz -9}. */
  private static final int XZ_MEMORY_KIB = 256 << 10;

  private final String format;
  private final InputStream source;
  private final Decoder decoder;
  private @Nullable InputStream decoded;

  private LibraryInput(String format, OptionalLibrary library, InputStream in, Decoder decoder)
      throws IOException {
    super(in);
    library.require("reading " + format);
    this.format = format;
    this.source = new BufferedInputStream(in);
    this.decoder = decoder;
  }

  static InputStream xz(InputStream in) throws IOException {
    return new LibraryInput("xz", OptionalLibrary.XZ, in, source -> Xz.open(source));
  }

  static InputStream brotli(InputStream in) throws IOException {
    return new LibraryInput("Brotli", OptionalLibrary.BROTLI, in, source -> Brotli.open(source));
  }

  static InputStream bzip2(InputStream in) throws IOException {
    return new LibraryInput(
        "bzip2", OptionalLibrary.COMMONS_COMPRESS, in, source -> Commons.bzip2(source));
  }

  static InputStream lz4Frames(InputStream in) throws IOException {
    return new LibraryInput(
        "LZ4", OptionalLibrary.COMMONS_COMPRESS, in, source -> Commons.lz4(source));
  }

  static InputStream snappyFrames(InputStream in) throws IOException {
    return new LibraryInput(
        "Snappy", OptionalLibrary.COMMONS_COMPRESS, in, source -> Commons.snappy(source));
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    try {
      if (decoded == null) {
        decoded = decoder.open(source);
      }
      return decoded.read(bytes, offset, length);
    } catch (EOFException e) {
      throw Compression.cut(format);
    } catch (IOException | RuntimeException e) {
      throw new IOException(
          "the " + format + " stream is damaged or cut short (" + e.getMessage() + ")", e);
    }
  }

  private interface Decoder {
    InputStream open(InputStream source) throws IOException;
  }

  /** Each library is named only in a class of its own, which is loaded once it is known present. */
  private static final class Xz {
    static InputStream open(InputStream in) throws IOException {
      return new XZInputStream(in, XZ_MEMORY_KIB);
    }
  }

  private static final class Brotli {
    static InputStream open(InputStream in) throws IOException {
      return new BrotliInputStream(in);
    }
  }

  private static final class Commons {
    static InputStream bzip2(InputStream in) throws IOException {
      return new BZip2CompressorInputStream(in, true);
    }

    static InputStream lz4(InputStream in) throws IOException {
      return new FramedLZ4CompressorInputStream(in, true);
    }

    static InputStream snappy(InputStream in) throws IOException {
      return new FramedSnappyCompressorInputStream(in);
    }
  }
}
