package io.kithdb.format.compress;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The two steps of every LZ77 decoder, eight bytes at a time. Both may read and write up to {@link
 * #SLACK} bytes too far, so arrays need that much room after their data.
 */
final class Copies {
  static final int SLACK = 32;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Copies() {}

  static long word(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  /** A little-endian number of 0 to 7 bytes. */
  static long number(byte[] bytes, int at, int length) {
    return word(bytes, at) & ((1L << (8 * length)) - 1);
  }

  static void literal(byte[] in, int from, byte[] out, int at, int length) {
    if (length <= 16) {
      LONGS.set(out, at, word(in, from));
      LONGS.set(out, at + 8, word(in, from + 8));
    } else {
      System.arraycopy(in, from, out, at, length);
    }
  }

  /** Repeats earlier output, which may overlap what is written. The distance must be positive. */
  static void match(byte[] out, int at, int distance, int length) {
    int from = at - distance;
    if (length <= SLACK && distance >= 8) {
      LONGS.set(out, at, word(out, from));
      LONGS.set(out, at + 8, word(out, from + 8));
      LONGS.set(out, at + 16, word(out, from + 16));
      LONGS.set(out, at + 24, word(out, from + 24));
    } else if (length <= distance) {
      System.arraycopy(out, from, out, at, length);
    } else {
      for (int done = 0; done < length; done += done + distance) {
        System.arraycopy(out, from, out, at + done, Math.min(done + distance, length - done));
      }
    }
  }

  /** Decoders report damage as the arrays do. */
  static void check(boolean isSound) {
    if (!isSound) {
      throw new IndexOutOfBoundsException("a block makes no sense");
    }
  }
}
