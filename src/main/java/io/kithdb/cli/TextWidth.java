package io.kithdb.cli;

/**
 * How many columns of a terminal a text takes. East Asian scripts and emoji take two for a
 * character, and accents none.
 */
final class TextWidth {
  /** The first and the last code point of each range of wide characters. */
  private static final int[][] WIDE = {
    {0x1100, 0x115F},
    {0x2E80, 0xA4CF},
    {0xAC00, 0xD7A3},
    {0xF900, 0xFAFF},
    {0xFE30, 0xFE6F},
    {0xFF00, 0xFF60},
    {0xFFE0, 0xFFE6},
    {0x1F300, 0x1FAFF},
    {0x20000, 0x3FFFD}
  };

  private TextWidth() {}

  static int of(String text, int from, int to) {
    int width = 0;
    for (int at = from; at < to; at += Character.charCount(text.codePointAt(at))) {
      width += of(text.codePointAt(at));
    }
    return width;
  }

  private static int of(int codePoint) {
    if (codePoint < 0x300) {
      return 1;
    }
    for (int[] range : WIDE) {
      if (codePoint >= range[0] && codePoint <= range[1]) {
        return 2;
      }
    }
    int type = Character.getType(codePoint);
    return type == Character.NON_SPACING_MARK || type == Character.FORMAT ? 0 : 1;
  }

  /** Where the longest part from an index ends that fits a width. It has at least one character. */
  static int end(String text, int from, int width) {
    int at = from;
    for (int left = width; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
      left -= of(text.codePointAt(at));
      if (left < 0 && at > from) {
        break;
      }
    }
    return at;
  }
}
