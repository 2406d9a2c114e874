package io.kithdb.column;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Packs network addresses into ints. A canonical IPv4 address is its own 32 bits. The reserved
 * block 240.0.0.0/4 stands for dictionary codes instead, which hold every other text.
 */
public final class Addresses {
  /** What {@link #parse} gives for text that needs the dictionary. */
  public static final int UNPACKABLE = -1;

  private static final int WORD_BLOCK = -Dictionary.MAX_WORDS;

  private Addresses() {}

  public static int pack(String address, Dictionary words) {
    byte[] bytes = address.getBytes(UTF_8);
    int packed = parse(bytes, 0, bytes.length);
    return packed != UNPACKABLE ? packed : ofWord(words.intern(address));
  }

  /** The 32 bits of an address that prints back as the same text, or {@link #UNPACKABLE}. */
  public static int parse(byte[] bytes, int from, int to) {
    int packed = 0;
    int at = from;
    for (int part = 0; part < 4; part++) {
      if (part > 0 && (at == to || bytes[at++] != '.')) {
        return UNPACKABLE;
      }
      int start = at;
      int octet = 0;
      while (at < to && at < start + 3 && bytes[at] >= '0' && bytes[at] <= '9') {
        octet = octet * 10 + bytes[at++] - '0';
      }
      if (at == start || octet > 255 || (bytes[start] == '0' && at > start + 1)) {
        return UNPACKABLE;
      }
      packed = packed << 8 | octet;
    }
    return at == to && !isWord(packed) ? packed : UNPACKABLE;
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
