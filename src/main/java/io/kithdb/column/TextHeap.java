package io.kithdb.column;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The texts of one attribute, compressed, behind references. Texts are only added; those that no
 * row names any more go at compaction.
 *
 * <p>A reference is a chunk's number + 1 above a 20-bit offset. There stands a variable-length
 * number: twice the text's length in UTF-8, plus 1 if it is coded by the {@link SymbolTable}. Its
 * bytes or codes follow. References without a chunk are the empty text, {@link #RESERVED}, and the
 * texts that are exactly one symbol.
 */
public final class TextHeap {
  /** The reference to the empty string. */
  public static final long EMPTY = 0;

  /**
   * Another reference that reads as the empty string, for a column to give a meaning of its own.
   */
  public static final long RESERVED = 1;

  static final int FIRST_SYMBOL = 2;
  static final int OFFSET_BITS = 20;

  /** The references of the texts that are one symbol are below this. */
  public static final int SYMBOL_LIMIT = FIRST_SYMBOL + SymbolTable.MAX_SYMBOLS;

  /** Of this many of the commonest symbols, those that are read as whole texts keep a string. */
  private static final int COMMON_SYMBOLS = Threshold.COMMON_SYMBOLS.value();

  static final int CACHE_LINE = 64;

  /** A text of up to this length is decoded in its thread's buffer, and then copied once. */
  private static final int BUFFERED_BYTES = Threshold.BUFFERED_BYTES.value();

  private static final ThreadLocal<byte[]> BUFFER =
      ThreadLocal.withInitial(() -> new byte[BUFFERED_BYTES + SymbolTable.SLACK]);

  private static final TextHeap NO_TEXT = new TextHeap(new byte[0][], 0, 0, null);

  final byte[][] chunks;

  /** The bytes in use of the last chunk. */
  final int used;

  /** Null until there is enough text to learn from. */
  final @Nullable SymbolTable symbols;

  private final long bytes;

  /** Filled by readers. Strings are immutable, so a race only makes one twice. */
  private @Nullable String @Nullable [] common;

  TextHeap(byte[][] chunks, int used, long bytes, @Nullable SymbolTable symbols) {
    this.chunks = chunks;
    this.used = used;
    this.bytes = bytes;
    this.symbols = symbols;
  }

  public static TextHeap empty() {
    return NO_TEXT;
  }

  public String get(long reference) {
    if (reference >>> OFFSET_BITS == 0) {
      return reference < FIRST_SYMBOL ? "" : symbolText(reference);
    }
    byte[] chunk = chunk(reference);
    int header = header(chunk, offset(reference));
    int start = offset(reference) + headerBytes(header);
    int length = header >>> 1;
    if ((header & 1) == 0) {
      return new String(chunk, start, length, UTF_8);
    }
    byte[] text = length <= BUFFERED_BYTES ? BUFFER.get() : new byte[length + SymbolTable.SLACK];
    requireNonNull(symbols).decode(chunk, start, text, length);
    String decoded = new String(text, 0, length, UTF_8);
    if (length <= BUFFERED_BYTES) {
      // The buffer lives as long as its thread, and so would a text that is removed later.
      Arrays.fill(text, 0, length + SymbolTable.TOKEN_BYTES, (byte) 0);
    }
    return decoded;
  }

  /** The length of a text in UTF-8. Decodes nothing. */
  public int length(long reference) {
    if (reference >>> OFFSET_BITS == 0) {
      return reference < FIRST_SYMBOL
          ? 0
          : requireNonNull(symbols).length((int) reference - FIRST_SYMBOL);
    }
    return header(chunk(reference), offset(reference)) >>> 1;
  }

  /** The bytes that a text takes in its chunk. O(length) if it is compressed. */
  public int storedBytes(long reference) {
    if (reference >>> OFFSET_BITS == 0) {
      return 0;
    }
    byte[] chunk = chunk(reference);
    int header = header(chunk, offset(reference));
    int start = offset(reference) + headerBytes(header);
    return headerBytes(header)
        + ((header & 1) == 0
            ? header >>> 1
            : requireNonNull(symbols).codeBytes(chunk, start, header >>> 1));
  }

  /** About the scratch space that copying texts from this heap takes, to learn and to code. */
  public long bytesToCopy() {
    return symbols == null ? 0 : 3 << 20;
  }

  /** O(1). */
  public long sizeInBytes() {
    return bytes + (symbols == null ? 0 : symbols.sizeInBytes());
  }

  long chunkBytes() {
    return bytes;
  }

  /** Writes a text to the start of an array with room for it and {@link SymbolTable#SLACK}. */
  void read(long reference, byte[] into) {
    int length = length(reference);
    if (reference >>> OFFSET_BITS == 0) {
      System.arraycopy(symbol(reference), 0, into, 0, length);
      return;
    }
    byte[] chunk = chunk(reference);
    int header = header(chunk, offset(reference));
    int start = offset(reference) + headerBytes(header);
    if ((header & 1) == 0) {
      System.arraycopy(chunk, start, into, 0, length);
    } else {
      requireNonNull(symbols).decode(chunk, start, into, length);
    }
  }

  static int header(byte[] chunk, int offset) {
    int header = 0;
    int at = offset;
    do {
      header |= (chunk[at] & 0x7F) << (7 * (at - offset));
    } while (chunk[at++] < 0);
    return header;
  }

  static int headerBytes(int header) {
    return (Integer.SIZE + 6 - Integer.numberOfLeadingZeros(header)) / 7;
  }

  /** The string of the first bytes of an array, which must be ASCII. */
  @SuppressWarnings("deprecation") // Right for ASCII, and small enough to be inlined.
  static String ascii(byte[] text, int length) {
    return new String(text, 0, 0, length);
  }

  private String symbolText(long reference) {
    int symbol = (int) reference - FIRST_SYMBOL;
    if (symbol >= COMMON_SYMBOLS) {
      return new String(symbol(reference), UTF_8);
    }
    @Nullable String[] known = common;
    if (known == null) {
      known = new String[COMMON_SYMBOLS];
      common = known;
    }
    String text = known[symbol];
    if (text == null) {
      text = new String(symbol(reference), UTF_8);
      known[symbol] = text;
    }
    return text;
  }

  private byte[] symbol(long reference) {
    return requireNonNull(symbols).bytes((int) reference - FIRST_SYMBOL);
  }

  byte[] chunk(long reference) {
    return chunks[(int) (reference >>> OFFSET_BITS) - 1];
  }

  static int offset(long reference) {
    return (int) reference & ((1 << OFFSET_BITS) - 1);
  }
}
