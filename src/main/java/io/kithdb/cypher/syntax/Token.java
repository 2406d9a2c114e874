package io.kithdb.cypher.syntax;

import java.util.Locale;

/**
 * A word, literal or symbol, from {@code start} to just before {@code end}.
 *
 * @param text what it says, without quotes or escapes
 */
record Token(TokenType sort, String text, int start, int end) {
  /** What a token is. A word may be a keyword, and a quoted name may not. */
  enum TokenType {
    WORD,
    QUOTED_NAME,
    PARAMETER,
    STRING,
    INTEGER,
    FLOAT,
    SYMBOL,
    END
  }

  /** Whether it is this symbol, or this keyword in either case. */
  boolean is(String expected) {
    return (sort == TokenType.SYMBOL || sort == TokenType.WORD) && text.equalsIgnoreCase(expected);
  }

  boolean isName() {
    return sort == TokenType.WORD || sort == TokenType.QUOTED_NAME;
  }

  /** The word in capitals or the symbol, and nothing for any other token. */
  String keyword() {
    return sort == TokenType.SYMBOL || sort == TokenType.WORD ? text.toUpperCase(Locale.ROOT) : "";
  }
}
