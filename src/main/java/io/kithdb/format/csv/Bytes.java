package io.kithdb.format.csv;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Searches and checks of byte ranges, eight bytes at a time. Arrays need {@link #PADDING} spare
 * bytes.
 */
public final class Bytes {
  public static final int PADDING = 64;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F * ONES;

  /** A product with this has the top bits of the other factor's bytes in its top byte. */
  private static final long GATHER_TOP_BITS = 0x0002040810204081L;

  private static final long EVEN_BYTES = 0x00FF00FF00FF00FFL;

  /** So many words that no byte of their sum overflows. */
  private static final int STRETCH_BYTES = 248 * Long.BYTES;

  private Bytes() {}

  static long word(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  static long repeated(int value) {
    return value * ONES;
  }

  /** The top bit of each byte of a word that equals the pattern's, which must be ASCII. */
  static long matches(long word, long pattern) {
    return ~(differs(word, pattern) | word | LOW_BITS);
  }

  /** Sets the top bit of each byte whose low seven bits are not the pattern's. */
  private static long differs(long word, long pattern) {
    return ((word & LOW_BITS) ^ pattern) + LOW_BITS;
  }

  /** A bit for each of the 64 bytes from a position on that equals either pattern's. */
  static long findEither(byte[] bytes, int from, long first, long second) {
    long found = 0;
    for (int at = 0; at < 64; at += 8) {
      long word = word(bytes, from + at);
      long neither = (differs(word, first) & differs(word, second)) | word;
      found |= (~(neither | LOW_BITS) * GATHER_TOP_BITS) >>> 56 << at;
    }
    return found;
  }

  static int count(byte[] bytes, int from, int to, int value) {
    long pattern = repeated(value);
    int count = 0;
    int at = from;
    for (; at + 8 <= to; at += 8) {
      count += Long.bitCount(matches(word(bytes, at), pattern));
    }
    return count + Long.bitCount(matches(word(bytes, at), pattern) & firstBytes(to - at));
  }

  /**
   * The number of line feeds before an end, complemented if a quote or a backslash is there too.
   */
  static int countLinesAndFindMarks(byte[] bytes, int end) {
    int whole = end & ~7;
    boolean hasMark = indexOfQuoteOrBackslash(bytes, whole, end) < end;
    int lines = count(bytes, whole, end, '\n');
    for (int from = 0; from < whole; from += STRETCH_BYTES) {
      int to = Math.min(whole, from + STRETCH_BYTES);
      lines += countLines(bytes, from, to);
      hasMark |= hasMark(bytes, from, to);
    }
    return hasMark ? ~lines : lines;
  }

  /**
   * Each byte of the sum counts its own place. In this form the loop is compiled to vector
   * instructions.
   */
  private static int countLines(byte[] bytes, int from, int to) {
    long sums = 0;
    for (int at = from; at < to; at += 8) {
      sums += matches(word(bytes, at), '\n' * ONES) >>> 7;
    }
    long pairs = (sums & EVEN_BYTES) + (sums >>> 8 & EVEN_BYTES);
    return (int) ((pairs * 0x0001000100010001L) >>> 48);
  }

  private static boolean hasMark(byte[] bytes, int from, int to) {
    long marks = 0;
    for (int at = from; at < to; at += 8) {
      marks |= firstMark(word(bytes, at));
    }
    return (marks & ~LOW_BITS) != 0;
  }

  /** The first position of either in a range, or the range's end. */
  static int indexOfQuoteOrBackslash(byte[] bytes, int from, int to) {
    for (int at = from; at < to; at += 8) {
      long marks = firstMark(word(bytes, at)) & ~LOW_BITS;
      if (marks != 0) {
        return Math.min(to, at + (Long.numberOfTrailingZeros(marks) >>> 3));
      }
    }
    return to;
  }

  /** Of the top bits of the bytes, the lowest that is set is at the first quote or backslash. */
  private static long firstMark(long word) {
    return (((word ^ repeated('"')) - ONES) | ((word ^ repeated('\\')) - ONES)) & ~word;
  }

  /** A hash of a range. */
  public static int hash(byte[] bytes, int from, int to) {
    long hash = (long) to - from;
    int at = from;
    for (; at + 8 <= to; at += 8) {
      hash = (hash ^ word(bytes, at)) * 0x9E3779B97F4A7C15L;
    }
    return (int) (((hash ^ (word(bytes, at) & firstBytes(to - at))) * 0x9E3779B97F4A7C15L) >>> 40);
  }

  public static boolean isUtf8(byte[] bytes, int from, int to) {
    for (int at = from; at < to; ) {
      long high = word(bytes, at) & ~LOW_BITS;
      if (high == 0) {
        // A branch, so that the next word need not wait for this one.
        at += Long.BYTES;
        continue;
      }
      at += Long.numberOfTrailingZeros(high) >>> 3;
      if (at < to) {
        int length = sequenceLength(bytes, at);
        at += length;
        if (length == 0 || at > to) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether a range equals the start of another padded array. */
  public static boolean startsOther(byte[] bytes, int from, int length, byte[] other) {
    long difference = 0;
    int at = 0;
    for (; at + 8 <= length; at += 8) {
      difference |= word(bytes, from + at) ^ word(other, at);
    }
    return (difference | ((word(bytes, from + at) ^ word(other, at)) & firstBytes(length - at)))
        == 0;
  }

  /** The length of the multi-byte character at a position, or 0 if it is malformed. */
  private static int sequenceLength(byte[] bytes, int at) {
    int length = Integer.numberOfLeadingZeros(~bytes[at] << 24);
    if (length < 2 || length > 4) {
      return 0;
    }
    int codePoint = bytes[at] & (0x7F >> length);
    for (int i = 1; i < length; i++) {
      if ((bytes[at + i] & 0xC0) != 0x80) {
        return 0;
      }
      codePoint = codePoint << 6 | (bytes[at + i] & 0x3F);
    }
    int least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
    boolean surrogate =
        codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
    return codePoint < least || codePoint > Character.MAX_CODE_POINT || surrogate ? 0 : length;
  }

  private static long firstBytes(int count) {
    return (1L << (8 * count)) - 1;
  }
}
