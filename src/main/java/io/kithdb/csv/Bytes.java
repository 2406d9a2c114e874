package io.kithdb.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Searches and checks of byte ranges, eight bytes at a time. Arrays need {@link #PADDING} spare
 * bytes.
 */
public final class Bytes {
  static final int PADDING = 16;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F * ONES;

  private Bytes() {}

  static long word(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  static long repeated(int value) {
    return value * ONES;
  }

  /** The top bit of each byte of a word that equals the pattern's. */
  static long matches(long word, long pattern) {
    long difference = word ^ pattern;
    return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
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

  /** A hash of a range. */
  public static int hash(byte[] bytes, int from, int to) {
    long hash = to - from;
    int at = from;
    for (; at + 8 <= to; at += 8) {
      hash = (hash ^ word(bytes, at)) * 0x9E3779B97F4A7C15L;
    }
    return (int) (((hash ^ (word(bytes, at) & firstBytes(to - at))) * 0x9E3779B97F4A7C15L) >>> 40);
  }

  static boolean isUtf8(byte[] bytes, int from, int to) {
    long all = 0;
    int at = from;
    for (; at + 8 <= to; at += 8) {
      all |= word(bytes, at);
    }
    all |= word(bytes, at) & firstBytes(to - at);
    if ((all & ~LOW_BITS) == 0) {
      return true;
    }
    // Decoding replaces what is malformed, so only valid bytes encode back to themselves.
    byte[] again = new String(bytes, from, to - from, UTF_8).getBytes(UTF_8);
    return Arrays.equals(again, 0, again.length, bytes, from, to);
  }

  private static long firstBytes(int count) {
    return (1L << (8 * count)) - 1;
  }
}
