package io.kithdb.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses whole numbers exactly. */
public final class Numbers {
  private static final Pattern WHOLE = Pattern.compile("([+-]?\\d{1,19})|([+-]?\\d{1,15})\\.0+");
  private static final Pattern SCIENTIFIC = Pattern.compile("[+-]?\\d+([.,]\\d+)?[eE][+-]?\\d+");

  /** R writes 100000 as 1e+05. A rounded number would have more digits. */
  private static final Pattern ROUND = Pattern.compile("\\d(\\.\\d\\d?)?e\\+(0[5-9]|1[0-4])");

  private static final long ZEROS = Bytes.repeated('0');
  private static final long HIGH_NIBBLES = Bytes.repeated(0xF0);

  private Numbers() {}

  /**
   * Also takes spaces around the number, and the ".0" that data frames add to a column with gaps. A
   * failure's message is a hint to add to "expected a number".
   */
  public static long parse(String text) {
    Matcher whole = WHOLE.matcher(text.strip());
    try {
      if (whole.matches()) {
        return Long.parseLong(whole.group(whole.group(1) != null ? 1 : 2));
      }
    } catch (NumberFormatException e) {
      throw new BadValue(" that fits in 64 bits");
    }
    if (ROUND.matcher(text.strip()).matches()) {
      return new BigDecimal(text.strip()).longValueExact();
    }
    throw new BadValue(
        SCIENTIFIC.matcher(text.strip()).matches()
            ? " with all its digits; a spreadsheet has rounded this one, so export it again as text"
            : " (a whole number)");
  }

  static long parse(byte[] bytes, int from, int to) {
    long value = digits(bytes, from, to);
    return value >= 0 ? value : parse(new String(bytes, from, to - from, UTF_8));
  }

  /** The value of 1 to 16 digits, or a negative number for anything else. */
  static long digits(byte[] bytes, int from, int to) {
    int length = to - from;
    if (length < 1 || length > 16) {
      return -1;
    }
    if (length <= 8) {
      return upToEight(Bytes.word(bytes, from), length);
    }
    long high = upToEight(Bytes.word(bytes, from), length - 8);
    long low = upToEight(Bytes.word(bytes, to - 8), 8);
    return (high | low) < 0 ? -1 : high * 100_000_000 + low;
  }

  /** 0 if each byte of a word is from 0 to 9. */
  static long aboveNine(long values) {
    return (values | (values + Bytes.repeated(6))) & HIGH_NIBBLES;
  }

  /** Converts the first bytes of a word, joining neighbours into groups of two, four and eight. */
  private static long upToEight(long word, int length) {
    long digits = (word ^ ZEROS) << (64 - 8 * length);
    if (aboveNine(digits) != 0) {
      return -1;
    }
    long twos = (digits * 10 + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
    long fours = (twos * 100 + (twos >>> 16)) & 0x0000FFFF0000FFFFL;
    return (fours * 10_000 + (fours >>> 32)) & 0xFFFFFFFFL;
  }
}
