package io.kithdb.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Opens a text file as UTF-8 bytes, undoing gzip, UTF-16, a byte-order mark and bare CR line ends.
 */
public final class TextInput {
  private static final int PEEK_BYTES = 1 << 13;

  private TextInput() {}

  /** Opens a file, telling {@code progress} of each run of bytes that is read from the disk. */
  public static InputStream open(Path file, LongConsumer progress) throws IOException {
    InputStream raw = new Counting(Files.newInputStream(file), progress);
    try {
      PushbackInputStream in = peekable(raw);
      if (startsWith(peek(in), 0x1F, 0x8B)) {
        in = peekable(new GZIPInputStream(in, 1 << 16));
      }
      Charset charset = charset(peek(in));
      if (!charset.equals(UTF_8)) {
        in = peekable(new Transcoding(new InputStreamReader(in, charset.newDecoder())));
      }
      byte[] start = peek(in);
      in.skipNBytes(startsWith(start, 0xEF, 0xBB, 0xBF) ? 3 : 0);
      String text = new String(start, StandardCharsets.ISO_8859_1);
      int firstReturn = text.indexOf('\r');
      return text.indexOf('\n') < 0 && firstReturn >= 0 && firstReturn < text.length() - 1
          ? new BareReturns(in)
          : in;
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** Says what went wrong in a user's words. */
  public static String explain(IOException failure) {
    if (failure instanceof EOFException) {
      return "the gzip stream is cut short; copy or download the file again";
    } else if (failure instanceof ZipException) {
      return "the gzip stream is damaged (" + failure.getMessage() + ")";
    } else if (failure instanceof CharacterCodingException) {
      return "found bytes that are not valid in the file's encoding; save it as UTF-8";
    } else if (failure instanceof NoSuchFileException) {
      return "there is no such file or folder";
    } else if (failure instanceof ClosedByInterruptException) {
      return "the thread was interrupted";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(failure.getMessage());
  }

  private static Charset charset(byte[] start) {
    if (startsWith(start, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (startsWith(start, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    } else if (startsWith(start, 0xFF, 0xFE)
        || (start.length > 1 && start[0] != 0 && start[1] == 0)) {
      return StandardCharsets.UTF_16LE;
    } else if (startsWith(start, 0xFE, 0xFF)
        || (start.length > 1 && start[0] == 0 && start[1] != 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return UTF_8;
  }

  private static PushbackInputStream peekable(InputStream in) {
    return new PushbackInputStream(in, PEEK_BYTES);
  }

  private static byte[] peek(PushbackInputStream in) throws IOException {
    byte[] start = in.readNBytes(PEEK_BYTES);
    in.unread(start);
    return start;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
  }

  /** A stream that is defined by its bulk read. */
  private abstract static class Filter extends InputStream {
    private final Closeable source;

    Filter(Closeable source) {
      this.source = source;
    }

    @Override
    public abstract int read(byte[] bytes, int offset, int length) throws IOException;

    @Override
    public final int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public final void close() throws IOException {
      source.close();
    }
  }

  private static final class Counting extends Filter {
    private final InputStream in;
    private final LongConsumer progress;

    Counting(InputStream in, LongConsumer progress) {
      super(in);
      this.in = in;
      this.progress = progress;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = in.read(bytes, offset, length);
      progress.accept(Math.max(count, 0));
      return count;
    }

    /** {@link GZIPInputStream} asks this to learn whether another gzip member follows. */
    @Override
    public int available() throws IOException {
      return in.available();
    }
  }

  private static final class BareReturns extends Filter {
    private final InputStream in;

    BareReturns(InputStream in) {
      super(in);
      this.in = in;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = in.read(bytes, offset, length);
      for (int i = offset; i < offset + count; i++) {
        bytes[i] = bytes[i] == '\r' ? (byte) '\n' : bytes[i];
      }
      return count;
    }
  }

  private static final class Transcoding extends Filter {
    private final Reader reader;
    private final char[] chars = new char[PEEK_BYTES];
    private ByteBuffer encoded = ByteBuffer.allocate(0);

    Transcoding(Reader reader) {
      super(reader);
      this.reader = reader;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      if (!encoded.hasRemaining()) {
        int count = reader.read(chars, 0, chars.length - 1);
        if (count < 0) {
          return -1;
        }
        if (Character.isHighSurrogate(chars[count - 1])) {
          chars[count++] = (char) reader.read();
        }
        encoded = UTF_8.encode(CharBuffer.wrap(chars, 0, count));
      }
      int count = Math.min(length, encoded.remaining());
      encoded.get(bytes, offset, count);
      return count;
    }
  }
}
