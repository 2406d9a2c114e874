package io.kithdb.column;

import static io.kithdb.graph.Table.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * A movable view of one text in UTF-8, for one thread. A text that is stored compressed is decoded
 * into the slice's own buffer, so the view holds only until it is moved.
 *
 * <p>The array has at least {@link #PADDING} bytes after the text, which lets a loop read eight at
 * a time. The order of the bytes, without a sign, is the order of the code points.
 */
public final class Utf8Slice {
  public static final int PADDING = Long.BYTES;

  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private byte[] buffer = new byte[64];
  private byte[] bytes = buffer;
  private int from;
  private int to;

  /** Whether a string has an exact form in UTF-8, which one with half a surrogate pair lacks. */
  public static boolean canEncode(String text) {
    for (int i = 0; i < text.length(); i++) {
      char unit = text.charAt(i);
      if (Character.isSurrogate(unit)
          && !(Character.isHighSurrogate(unit)
              && ++i < text.length()
              && Character.isLowSurrogate(text.charAt(i)))) {
        return false;
      }
    }
    return true;
  }

  /** The bytes of the code point that starts with one. */
  public static int width(int first) {
    return first >= 0 ? 1 : Integer.numberOfLeadingZeros(~first << 24);
  }

  /** The code point of several bytes that starts at an index. */
  public static int codePointAt(byte[] text, int at) {
    int width = width(text[at]);
    int codePoint = text[at] & (0x7F >> width);
    for (int i = 1; i < width; i++) {
      codePoint = codePoint << 6 | (text[at + i] & 0x3F);
    }
    return codePoint;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int from() {
    return from;
  }

  public int to() {
    return to;
  }

  public int length() {
    return to - from;
  }

  /** Moves to a stretch of an array that has {@link #PADDING} after it. */
  public Utf8Slice set(byte[] array, int start, int end) {
    if (bytes != array) {
      bytes = array;
    }
    from = start;
    to = end;
    return this;
  }

  /** Moves to the bytes of a string that {@link #canEncode}. */
  public Utf8Slice set(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    System.arraycopy(encoded, 0, room(encoded.length), 0, encoded.length);
    return set(buffer, 0, encoded.length);
  }

  /** Moves to a text of a heap. */
  public Utf8Slice set(TextHeap heap, long reference) {
    return set(heap, reference, Integer.MAX_VALUE);
  }

  /** Moves to a text of a heap. Of a compressed one it takes no more than some bytes. */
  public Utf8Slice set(TextHeap heap, long reference, int maxBytes) {
    if (reference >>> TextHeap.OFFSET_BITS == 0) {
      int length = heap.length(reference);
      if (length > 0) {
        requireNonNull(heap.symbols).write((int) reference - TextHeap.FIRST_SYMBOL, buffer, 0);
      }
      return set(buffer, 0, length);
    }
    byte[] chunk = heap.chunk(reference);
    int header = TextHeap.header(chunk, TextHeap.offset(reference));
    int start = TextHeap.offset(reference) + TextHeap.headerBytes(header);
    int length = header >>> 1;
    if ((header & 1) == 0) {
      return set(chunk, start, start + length);
    }
    int taken = Math.min(length, maxBytes);
    requireNonNull(heap.symbols).decode(chunk, start, room(taken), taken);
    return set(buffer, 0, taken);
  }

  /** The slice's own buffer, with room for a text of some length and for padding. */
  public byte[] room(int length) {
    if (buffer.length - SymbolTable.SLACK < length) {
      buffer = new byte[length + (length >>> 3) + 2 * SymbolTable.SLACK];
    }
    return buffer;
  }

  /** A hash of the bytes, all of whose bits are mixed. */
  public long hash() {
    long hash = length();
    int at = from;
    for (; at < to - Long.BYTES; at += Long.BYTES) {
      hash = Long.rotateLeft((hash ^ LittleEndian.getLong(bytes, at)) * 0x9E3779B97F4A7C15L, 29);
    }
    return HashCommon.murmurHash3(hash * 0xC2B2AE3D27D4EB4FL + word(at));
  }

  /**
   * The eight bytes from an offset on, with zeros after the text's end. Where two of these differ,
   * their order without a sign is that of the texts from there on.
   */
  public long sortKey(int offset) {
    return offset >= to - from ? 0 : Long.reverseBytes(word(from + offset));
  }

  public boolean isEqualTo(Utf8Slice other) {
    return Arrays.equals(bytes, from, to, other.bytes, other.from, other.to);
  }

  /** Whether a part stands at an index of the array, and ends within the text. */
  public boolean holdsAt(int at, Utf8Slice part) {
    int length = part.length();
    if (at < from || at > to - length) {
      return false;
    } else if (length <= Long.BYTES) {
      long difference =
          LittleEndian.getLong(bytes, at) ^ LittleEndian.getLong(part.bytes, part.from);
      return (difference & LittleEndian.mask(length)) == 0;
    }
    return Arrays.equals(bytes, at, at + length, part.bytes, part.from, part.to);
  }

  /**
   * The first index of the array, from one on, at which a part stands, or -1. It looks for the
   * part's first and last byte at eight places at once. At worst it takes the product of the
   * lengths.
   */
  public int indexOf(Utf8Slice part, int start) {
    int span = part.length() - 1;
    if (span < 0) {
      return start;
    }
    long first = (part.bytes[part.from] & 0xFF) * LOW_BITS;
    long last = (part.bytes[part.to - 1] & 0xFF) * LOW_BITS;
    byte[] text = bytes;
    for (int at = start, end = to - span; at < end; at += Long.BYTES) {
      long misses =
          (LittleEndian.getLong(text, at) ^ first) | (LittleEndian.getLong(text, at + span) ^ last);
      for (long hits = (misses - LOW_BITS) & ~misses & HIGH_BITS; hits != 0; hits &= hits - 1) {
        int found = at + (Long.numberOfTrailingZeros(hits) >>> 3);
        if (holdsAt(found, part)) {
          return found;
        }
      }
    }
    return NONE;
  }

  /** The index of the array that lies some code points after another, or the text's end. */
  public int skip(int start, long codePoints) {
    int at = start;
    for (long left = codePoints; left > 0 && at < to; left--) {
      at += width(bytes[at]);
    }
    return Math.min(at, to);
  }

  /** Compares by code point. */
  public int compare(Utf8Slice other) {
    return Arrays.compareUnsigned(bytes, from, to, other.bytes, other.from, other.to);
  }

  /** The number of code points. */
  public int codePoints() {
    int continuations = 0;
    for (int at = from; at < to; at += Long.BYTES) {
      long eight = word(at);
      continuations += Long.bitCount(eight & ~(eight << 1) & HIGH_BITS);
    }
    return to - from - continuations;
  }

  @Override
  public String toString() {
    return new String(bytes, from, to - from, UTF_8);
  }

  /** The eight bytes at an index of the array, with zeros for those after the text's end. */
  private long word(int at) {
    return LittleEndian.getLong(bytes, at) & LittleEndian.mask(to - at);
  }
}
