package io.kithdb.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Packs network addresses into ints. A canonical IPv4 address is its own 32 bits. The reserved
 * block 240.0.0.0/4 stands for dictionary codes instead, which hold every other text.
 */
public final class Addresses {
  /** What {@link #parse} gives for text that needs the dictionary. */
  public static final int UNPACKABLE = -1;

  /** {@link #parse} may read this many bytes from the start of a text, however short. */
  private static final int PADDING = 20;

  private static final int WORD_BLOCK = -Dictionary.MAX_WORDS;
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  /** By the number of digits, the least octet that has no leading zero. */
  private static final int[] LEAST = {Integer.MAX_VALUE, 0, 10, 100, Integer.MAX_VALUE};

  private Addresses() {}

  public static int pack(String address, Dictionary words) {
    byte[] bytes = address.getBytes(UTF_8);
    int packed = parse(Arrays.copyOf(bytes, bytes.length + PADDING), 0, bytes.length);
    return packed != UNPACKABLE ? packed : ofWord(words.intern(address));
  }

  /**
   * The 32 bits of an address that prints back as the same text, or {@link #UNPACKABLE}. The length
   * of an octet is unpredictable, so each is read as one int, with no branch. The array needs
   * {@link #PADDING} bytes from the start of the text on.
   */
  public static int parse(byte[] bytes, int from, int to) {
    int packed = 0;
    int faults = 0;
    int end = from - 1;
    for (int part = 0; part < 4; part++) {
      faults |= part == 0 ? 0 : bytes[end] ^ '.';
      int values = (int) INTS.get(bytes, end + 1) ^ 0x30303030;
      int aboveNine = (values | (values + 0x76767676)) & 0x80808080;
      int length = Integer.numberOfTrailingZeros(aboveNine) >>> 3;
      int digits = values << (32 - 8 * length);
      int octet = (digits >>> 8 & 0xFF) * 100 + (digits >>> 16 & 0xFF) * 10 + (digits >>> 24);
      faults |= (octet >>> 8) | ((octet - LEAST[length]) >>> 31);
      packed = packed << 8 | octet;
      end += length + 1;
    }
    return faults == 0 && end == to && !isWord(packed) ? packed : UNPACKABLE;
  }

  public static String unpack(int packed, Dictionary words) {
    if (isWord(packed)) {
      return words.word(wordOf(packed));
    }
    return (packed >>> 24)
        + "."
        + (packed >>> 16 & 255)
        + "."
        + (packed >>> 8 & 255)
        + "."
        + (packed & 255);
  }

  public static boolean isWord(int packed) {
    return (packed & WORD_BLOCK) == WORD_BLOCK;
  }

  public static int ofWord(int code) {
    return WORD_BLOCK | code;
  }

  public static int wordOf(int packed) {
    return packed & ~WORD_BLOCK;
  }
}
