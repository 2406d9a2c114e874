package io.kithdb.engine.scalar;

import io.kithdb.value.ValueException;
import io.kithdb.value.ValueSizes;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The functions on strings. Positions and lengths count code points. */
public final class Strings {
  private static final int MAX_LENGTH = 1 << 29;

  /** A search for a part longer than this looks at the clock while it runs. */
  private static final int SHORT_PART = 64;

  private Strings() {}

  /** Checks the limits before a string of this length is built. */
  static void reserve(long length, Frame frame) {
    frame.reserve(ValueSizes.ofString(length));
    if (length > MAX_LENGTH) {
      throw new ValueException("a string may have at most " + MAX_LENGTH + " characters");
    }
  }

  static long length(String text) {
    return text.codePointCount(0, text.length());
  }

  /** Like {@link String#indexOf}, which takes the product of the lengths at worst. */
  static int find(String text, String part, int from, Frame frame) {
    if (part.length() <= SHORT_PART) {
      return text.indexOf(part, from);
    }
    String start = part.substring(0, SHORT_PART);
    int found = text.indexOf(start, from);
    while (found >= 0 && !text.startsWith(part, found)) {
      frame.work(part.length());
      found = text.indexOf(start, found + 1);
    }
    return found;
  }

  static String substring(String text, long start, long length) {
    if (start < 0 || length < 0) {
      throw new ValueException("a position or a length in a string cannot be negative");
    }
    long size = length(text);
    int from = text.offsetByCodePoints(0, (int) Math.min(start, size));
    long taken = Math.min(length, Math.max(0, size - start));
    return text.substring(from, text.offsetByCodePoints(from, (int) taken));
  }

  static String right(String text, long length) {
    return substring(text, Math.max(0, length(text) - Math.max(0, length)), length);
  }

  /** Removes some characters, or white space if none are given, from either end. */
  static Scalars.Nary trim(boolean left, boolean right) {
    return (values, frame) -> {
      String text = Expect.string(values[0]);
      IntPredicate removed = Character::isWhitespace;
      if (values.length > 1) {
        BitSet characters = new BitSet();
        Expect.string(values[1]).codePoints().forEach(characters::set);
        removed = characters::get;
      }
      int from = 0;
      int to = text.length();
      while (left && from < to && removed.test(text.codePointAt(from))) {
        from += Character.charCount(text.codePointAt(from));
      }
      while (right && from < to && removed.test(text.codePointBefore(to))) {
        to -= Character.charCount(text.codePointBefore(to));
      }
      return text.substring(from, to);
    };
  }

  /**
   * Changes the case a piece at a time, since the JDK takes quadratic time for letters that change
   * their length. Pieces end at a space where there is one, as a final sigma depends on its word.
   */
  public static String withCase(String text, boolean upper, Frame frame) {
    int piece = 1024;
    if (text.length() <= piece) {
      return upper ? text.toUpperCase(Locale.ROOT) : text.toLowerCase(Locale.ROOT);
    }
    StringBuilder result = new StringBuilder();
    for (int from = 0; from < text.length(); ) {
      String part = text.substring(from, Math.min(from + piece, text.length()));
      if (from + piece < text.length()) {
        int whole = Character.isHighSurrogate(part.charAt(piece - 1)) ? piece - 1 : piece;
        part = part.substring(0, part.lastIndexOf(' ') > 0 ? part.lastIndexOf(' ') : whole);
      }
      from += part.length();
      frame.work(piece);
      reserve(result.append(withCase(part, upper, frame)).length(), frame);
    }
    return result.toString();
  }

  static String normalize(String text, Object form, Frame frame) {
    if (!Expect.string(form).matches("NFK?[CD]")) {
      throw new ValueException("the normal form must be NFC, NFD, NFKC or NFKD");
    }
    String normal = Normalizer.normalize(text, Normalizer.Form.valueOf((String) form));
    reserve(normal.length(), frame);
    return normal;
  }

  static String replace(Object[] values, Frame frame) {
    String text = Expect.string(values[0]);
    String part = Expect.string(values[1]);
    String replacement = Expect.string(values[2]);
    if (part.isEmpty()) {
      reserve(text.length() + (text.length() + 1L) * replacement.length(), frame);
      StringBuilder spaced = new StringBuilder(replacement);
      text.codePoints().forEach(c -> spaced.appendCodePoint(c).append(replacement));
      return spaced.toString();
    }
    StringBuilder result = new StringBuilder();
    int from = 0;
    for (int at = find(text, part, 0, frame); at >= 0; at = find(text, part, from, frame)) {
      frame.work(1 + replacement.length());
      reserve((long) result.length() + replacement.length() + text.length() - from, frame);
      result.append(text, from, at).append(replacement);
      from = at + part.length();
    }
    return result.append(text, from, text.length()).toString();
  }

  /** Splits at a separator, or at any of a list of them. An empty one splits at each character. */
  static @Nullable Object split(Object subject, Object separator, Frame frame) {
    String text = Expect.string(subject);
    List<String> separators = new ArrayList<>();
    for (Object each : ScalarCompiler.unwound(separator)) {
      if (each == null) {
        return null;
      }
      separators.add(Expect.string(each));
    }
    boolean everywhere = separators.removeIf(String::isEmpty);
    Lists.Builder parts = new Lists.Builder(frame);
    int from = 0;
    for (int at = 0; at < text.length(); ) {
      int skipped = separatorAt(text, at, separators, frame);
      if (skipped > 0 || (everywhere && at > from)) {
        parts.add(text.substring(from, at));
        from = at + skipped;
      }
      at += skipped > 0 ? skipped : Character.charCount(text.codePointAt(at));
    }
    parts.add(text.substring(from));
    return parts.build();
  }

  /** The length of the first separator that starts at an index, or 0. */
  private static int separatorAt(String text, int at, List<String> separators, Frame frame) {
    for (String separator : separators) {
      frame.work(separator.length());
      if (text.startsWith(separator, at)) {
        return separator.length();
      }
    }
    return 0;
  }
}
