package io.kithdb.column;

import static io.kithdb.graph.Table.NONE;

import java.util.Arrays;

/**
 * Compresses text a string at a time, so that any one can be read by itself.
 *
 * <p>A text is cut into <em>tokens</em>, each of which ends after a space or after 16 bytes. The
 * commonest tokens of a sample are the table's symbols. A first byte below 16 is followed by a
 * token of one more than that many bytes, as it is. One below 128 stands for one of the 112
 * commonest symbols. Any other holds the low 7 bits of the number of a symbol, and the next byte
 * the rest.
 */
public final class SymbolTable {
  public static final SymbolTable EMPTY = new SymbolTable(new long[0], new byte[0]);

  /** Coding reads and writes up to this many bytes past the end of a text. */
  static final int SLACK = 32;

  static final int TOKEN_BYTES = 16;
  static final int MAX_SYMBOLS = Threshold.SYMBOLS.value();

  private static final int SHORT_CODES = 128 - TOKEN_BYTES;

  /** Two longs for each symbol, with zeros after its last byte. */
  private final long[] symbols;

  private final byte[] lengths;

  /**
   * The one symbol that a token with some hash can be. Of symbols that share a slot only the
   * commonest is used for coding, which loses a few rare ones and saves every look-up a loop.
   */
  private final char[] slots;

  SymbolTable(long[] symbols, byte[] lengths) {
    this.symbols = symbols;
    this.lengths = lengths;
    this.slots = new char[8 * Integer.highestOneBit(lengths.length + 1)];
    for (int symbol = lengths.length - 1; symbol >= 0; symbol--) {
      slots[hash(symbols[2 * symbol], symbols[2 * symbol + 1]) & (slots.length - 1)] =
          (char) symbol;
    }
  }

  public int size() {
    return lengths.length;
  }

  int length(int symbol) {
    return lengths[symbol];
  }

  /** The bytes of a symbol. */
  byte[] bytes(int symbol) {
    byte[] bytes = new byte[TOKEN_BYTES];
    write(symbol, bytes, 0);
    return Arrays.copyOf(bytes, lengths[symbol]);
  }

  /** The symbol that is a whole text, or -1. */
  int find(byte[] text, int from, int length) {
    return length > TOKEN_BYTES || size() == 0
        ? NONE
        : find(low(text, from, length), high(text, from, length), length);
  }

  /** Codes a text, and returns where the codes end. Gives up with -1 once they are no shorter. */
  int encode(byte[] text, int from, int to, byte[] out, int start) {
    if (size() == 0) {
      return NONE;
    }
    int end = start;
    int limit = start + to - from;
    for (int at = from, length; at < to; at += length) {
      length = tokenLength(text, at, to);
      long low = low(text, at, length);
      long high = high(text, at, length);
      int symbol = find(low, high, length);
      // The three forms alternate at random, so there is no branch: the token is written as it is,
      // and then the first two bytes, which are a code if there is one.
      int isPlain = symbol >> 31;
      int isLong = (SHORT_CODES - 1 - symbol) >> 31;
      int longCode = 0x80 | (symbol & 0x7F) | (symbol >>> 7) << 8;
      int code = (longCode & isLong) | ((symbol + TOKEN_BYTES) & ~isLong);
      int plainStart = (length - 1) | (int) low << 8;
      LittleEndian.putLong(out, end + 1, low);
      LittleEndian.putLong(out, end + 1 + Long.BYTES, high);
      LittleEndian.putChar(out, end, (plainStart & isPlain) | (code & ~isPlain));
      end += 1 - isLong + (length & isPlain);
      if (end >= limit) {
        return NONE;
      }
    }
    return end;
  }

  /** Decodes a text of a known length to the start of an array with {@link #SLACK}. */
  void decode(byte[] codes, int from, byte[] out, int length) {
    for (int at = from, end = 0; end < length; ) {
      int first = codes[at];
      if (first >= 0 && first < TOKEN_BYTES) {
        LittleEndian.putLong(out, end, LittleEndian.getLong(codes, at + 1));
        LittleEndian.putLong(
            out, end + Long.BYTES, LittleEndian.getLong(codes, at + 1 + Long.BYTES));
        end += first + 1;
        at += first + 2;
      } else {
        int isLong = first >> 31;
        int longSymbol = (first & 0x7F) | (codes[at + 1] & 0xFF) << 7;
        int symbol = (longSymbol & isLong) | ((first - TOKEN_BYTES) & ~isLong);
        write(symbol, out, end);
        end += lengths[symbol];
        at += 1 - isLong;
      }
    }
  }

  /** The bytes of the codes of a text of a known length. */
  int codeBytes(byte[] codes, int from, int length) {
    int at = from;
    for (int end = 0; end < length; ) {
      int first = codes[at++];
      if (first < 0) {
        end += lengths[(first & 0x7F) | (codes[at++] & 0xFF) << 7];
      } else if (first < TOKEN_BYTES) {
        end += first + 1;
        at += first + 1;
      } else {
        end += lengths[first - TOKEN_BYTES];
      }
    }
    return at - from;
  }

  long sizeInBytes() {
    return 17L * lengths.length + 2L * slots.length;
  }

  /** The length of the token that starts at a place in a text. */
  static int tokenLength(byte[] text, int at, int end) {
    int first = firstSpace(LittleEndian.getLong(text, at));
    int second = firstSpace(LittleEndian.getLong(text, at + Long.BYTES));
    int space = first + (second & -(first >>> 3));
    return Math.min(Math.min(space + 1, TOKEN_BYTES), end - at);
  }

  /** The first eight bytes of a token, with zeros after its end. */
  static long low(byte[] text, int at, int length) {
    return LittleEndian.getLong(text, at) & -1L >>> (Long.SIZE - 8 * Math.min(length, Long.BYTES));
  }

  /** The other eight. */
  static long high(byte[] text, int at, int length) {
    long ifAny = ((long) Long.BYTES - length) >> 63;
    return LittleEndian.getLong(text, at + Long.BYTES)
        & (-1L >>> (8 * (TOKEN_BYTES - length)))
        & ifAny;
  }

  static int hash(long low, long high) {
    return (int) ((low * 0x9E3779B97F4A7C15L + high * 0xC2B2AE3D27D4EB4FL) >>> 44);
  }

  /** The symbol that is a token, or -1. The table must not be empty. */
  private int find(long low, long high, int length) {
    int symbol = slots[hash(low, high) & (slots.length - 1)];
    long difference =
        (symbols[2 * symbol] ^ low) | (symbols[2 * symbol + 1] ^ high) | (lengths[symbol] ^ length);
    return symbol | (int) ((difference | -difference) >> 63);
  }

  void write(int symbol, byte[] out, int at) {
    LittleEndian.putLong(out, at, symbols[2 * symbol]);
    LittleEndian.putLong(out, at + Long.BYTES, symbols[2 * symbol + 1]);
  }

  /** The index of the first space among eight bytes, or 8. */
  private static int firstSpace(long bytes) {
    long zeroed = bytes ^ 0x2020202020202020L;
    return Long.numberOfTrailingZeros(
            (zeroed - 0x0101010101010101L) & ~zeroed & 0x8080808080808080L)
        >>> 3;
  }
}
