package io.kithdb.column;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads and writes several bytes of an array at once, at any offset. */
public final class LittleEndian {
  /** A packed array ends in this many spare bytes, so that its last value can be read as a long. */
  public static final int PADDING = Long.BYTES;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle CHARS =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);

  private LittleEndian() {}

  public static long getLong(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  static int getInt(byte[] bytes, int at) {
    return (int) INTS.get(bytes, at);
  }

  static int getChar(byte[] bytes, int at) {
    return (char) CHARS.get(bytes, at);
  }

  public static void putLong(byte[] bytes, int at, long value) {
    LONGS.set(bytes, at, value);
  }

  static void putChar(byte[] bytes, int at, int value) {
    CHARS.set(bytes, at, (char) value);
  }

  /** The bytes that a number needs without a sign; none for 0. */
  static int bytesFor(long unsigned) {
    return (Long.SIZE + 7 - Long.numberOfLeadingZeros(unsigned)) >>> 3;
  }

  /** Ones in the lowest bytes. */
  static long mask(int bytes) {
    return bytes >= Long.BYTES ? -1 : (1L << (8 * bytes)) - 1;
  }
}
