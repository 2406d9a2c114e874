package io.kithdb.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.format.compress.BulkInput;
import io.kithdb.format.compress.Compression;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Opens a text file as UTF-8 bytes, undoing compression, UTF-16, a byte-order mark and bare CR line
 * ends.
 */
public final class TextInput {
  private static final int PEEK_BYTES = 1 << 13;

  private TextInput() {}

  /** Opens a file, telling {@code progress} of each run of bytes that is read from the disk. */
  public static InputStream open(Path file, LongConsumer progress) throws IOException {
    return decode(new Counting(Files.newInputStream(file), progress), file);
  }

  /** Opens a file as one of thousands: it holds a file descriptor only during a read. */
  static InputStream openLightly(Path file) throws IOException {
    return decode(new Reopening(file), file);
  }

  private static InputStream decode(InputStream raw, Path file) throws IOException {
    try {
      PushbackInputStream in = peekable(Compression.undo(raw, file.toString()));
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
    if (failure instanceof EOFException && failure.getMessage() == null) {
      return "the file is cut short";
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

  private static final class Reopening extends BulkInput {
    private final Path file;
    private long position;

    Reopening(Path file) {
      super(() -> {});
      this.file = file;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      try (SeekableByteChannel channel = Files.newByteChannel(file)) {
        int count = channel.position(position).read(ByteBuffer.wrap(bytes, offset, length));
        position += Math.max(count, 0);
        return count;
      }
    }
  }

  private static final class Counting extends BulkInput {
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
  }

  private static final class BareReturns extends BulkInput {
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

  private static final class Transcoding extends BulkInput {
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
