package io.kithdb.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/**
 * Network addresses as numbers. A canonical IPv4 address is its own 32 bits, and a higher number is
 * a reference to a text.
 */
public final class Addresses {
  /** What {@link #parse} gives for text that is no canonical IPv4 address. */
  public static final long UNPACKABLE = -1;

  /** {@link #parse} may read this many bytes from the start of a text, however short. */
  public static final int PADDING = 20;

  private static final long FIRST_TEXT = 1L << 32;

  /** By the number of digits, the least octet that has no leading zero. */
  private static final int[] LEAST = {Integer.MAX_VALUE, 0, 10, 100, Integer.MAX_VALUE};

  /** For each octet, its digits and a dot, with the number of those bytes in the top byte. */
  private static final long[] OCTETS = new long[256];

  static {
    for (int octet = 0; octet < OCTETS.length; octet++) {
      byte[] text = Integer.toString(octet).concat(".").getBytes(UTF_8);
      OCTETS[octet] =
          LittleEndian.getLong(Arrays.copyOf(text, Long.BYTES), 0) | (long) text.length << 56;
    }
  }

  private Addresses() {}

  /** {@link #parse(byte[], int, int)} for a string. */
  public static long parse(String address) {
    byte[] bytes = address.getBytes(UTF_8);
    return parse(Arrays.copyOf(bytes, bytes.length + PADDING), 0, bytes.length);
  }

  /**
   * The 32 bits of an address that prints back as the same text, or {@link #UNPACKABLE}. The length
   * of an octet is unpredictable, so each is read as one int, with no branch. The array needs
   * {@link #PADDING} bytes from the start of the text on.
   */
  public static long parse(byte[] bytes, int from, int to) {
    int packed = 0;
    int faults = 0;
    int end = from - 1;
    for (int part = 0; part < 4; part++) {
      faults |= part == 0 ? 0 : bytes[end] ^ '.';
      int values = LittleEndian.getInt(bytes, end + 1) ^ 0x30303030;
      int aboveNine = (values | (values + 0x76767676)) & 0x80808080;
      int length = Integer.numberOfTrailingZeros(aboveNine) >>> 3;
      int digits = values << (32 - 8 * length);
      int octet = (digits >>> 8 & 0xFF) * 100 + (digits >>> 16 & 0xFF) * 10 + (digits >>> 24);
      faults |= (octet >>> 8) | ((octet - LEAST[length]) >>> 31);
      packed = packed << 8 | octet;
      end += length + 1;
    }
    return faults == 0 && end == to ? Integer.toUnsignedLong(packed) : UNPACKABLE;
  }

  /** The text of an IPv4 address. */
  public static String format(long packed) {
    byte[] text = new byte[PADDING];
    return TextHeap.ascii(text, format(packed, text));
  }

  /** The length of the text of an IPv4 address. */
  public static int length(long packed) {
    int length = -1;
    for (int shift = 24; shift >= 0; shift -= 8) {
      length += (int) (OCTETS[(int) packed >>> shift & 0xFF] >>> 56);
    }
    return length;
  }

  /** Writes an IPv4 address to an array of at least {@link #PADDING}, and returns its length. */
  public static int format(long packed, byte[] text) {
    int end = 0;
    for (int shift = 24; shift >= 0; shift -= 8) {
      long octet = OCTETS[(int) packed >>> shift & 0xFF];
      LittleEndian.putLong(text, end, octet);
      end += (int) (octet >>> 56);
    }
    return end - 1;
  }

  public static boolean isText(long packed) {
    return packed >= FIRST_TEXT;
  }

  public static long ofText(long reference) {
    return FIRST_TEXT + reference;
  }

  public static long textOf(long packed) {
    return packed - FIRST_TEXT;
  }
}
