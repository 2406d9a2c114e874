package io.kithdb.engine.regex;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The case in which an automaton sees the letters of a text. */
public enum LetterCase {
  AS_IS,
  LOWER,
  UPPER;

  /** Its lower case depends on whether it ends a word. */
  private static final int CAPITAL_SIGMA = 0x03A3;

  /** What a code point becomes, which may be several, or null if that depends on its neighbours. */
  public @Nullable String of(int codePoint) {
    String text = Character.toString(codePoint);
    return switch (this) {
      case AS_IS -> text;
      case LOWER -> codePoint == CAPITAL_SIGMA ? null : text.toLowerCase(Locale.ROOT);
      case UPPER -> text.toUpperCase(Locale.ROOT);
    };
  }
}
