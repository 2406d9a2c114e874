package io.kithdb.engine.kernel;

import io.kithdb.column.LittleEndian;
import io.kithdb.column.Utf8Slice;
import io.kithdb.engine.regex.LetterCase;

/** Changes the case of texts in UTF-8 in place, where each letter keeps its number of bytes. */
final class CaseChanger {
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final int TWO_BYTES = 0x800;

  static final CaseChanger LOWER = new CaseChanger(LetterCase.LOWER, 'A');
  static final CaseChanger UPPER = new CaseChanger(LetterCase.UPPER, 'a');

  private final LetterCase letterCase;
  private final int firstLetter;

  /**
   * What each code point of two bytes becomes: 0 until known, and 1 unless one such. Races are
   * harmless.
   */
  private final char[] changed = new char[TWO_BYTES];

  private CaseChanger(LetterCase letterCase, int firstLetter) {
    this.letterCase = letterCase;
    this.firstLetter = firstLetter;
  }

  /** Returns false if it cannot, and then leaves any bytes. It may change seven after the text. */
  boolean change(byte[] text, int from, int to) {
    long all = 0;
    for (int at = from; at < to; at += Long.BYTES) {
      long eight = LittleEndian.getLong(text, at);
      long low = eight & ~HIGH_BITS;
      long letters =
          (low + (0x80 - firstLetter) * ONES) & ~(low + (0x80 - firstLetter - 26) * ONES);
      LittleEndian.putLong(text, at, eight ^ (letters & ~eight & HIGH_BITS) >>> 2);
      all |= eight;
    }
    return (all & HIGH_BITS) == 0 || changeOthers(text, from, to);
  }

  private boolean changeOthers(byte[] text, int from, int to) {
    for (int at = from; at < to; ) {
      long high = LittleEndian.getLong(text, at) & HIGH_BITS;
      at += Long.numberOfTrailingZeros(high) >>> 3;
      if (high == 0 || at >= to) {
        continue;
      }
      int codePoint = Utf8Slice.codePointAt(text, at);
      if (codePoint < TWO_BYTES) {
        int other = changed[codePoint] != 0 ? changed[codePoint] : learn(codePoint);
        if (other == 1) {
          return false;
        }
        text[at] = (byte) (0xC0 | other >>> 6);
        text[at + 1] = (byte) (0x80 | (other & 0x3F));
      } else if (Character.isLowerCase(codePoint)
          || Character.isUpperCase(codePoint)
          || Character.isTitleCase(codePoint)) {
        return false;
      }
      at += Utf8Slice.width(text[at]);
    }
    return true;
  }

  private int learn(int codePoint) {
    String other = letterCase.of(codePoint);
    boolean fits =
        other != null
            && other.length() == 1
            && other.charAt(0) >= 0x80
            && other.charAt(0) < TWO_BYTES;
    changed[codePoint] = other != null && fits ? other.charAt(0) : 1;
    return changed[codePoint];
  }
}
