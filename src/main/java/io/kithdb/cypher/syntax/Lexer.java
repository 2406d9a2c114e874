package io.kithdb.cypher.syntax;

import io.kithdb.cypher.syntax.Token.TokenType;
import io.kithdb.graph.CypherException;
import io.kithdb.value.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Cuts a text into tokens, in one pass. */
final class Lexer {
  private static final List<String> PAIRS = List.of("<>", "<=", ">=", "=~", "..", "||", "::", "+=");
  private static final String SYMBOLS = "()[]{},.:;|&!+-*/%^=<>$";
  private static final Pattern INTEGER =
      Pattern.compile("0|[1-9][0-9_]*+(?<!_)|0x[0-9a-fA-F]++|0o[0-7]++");
  private static final Pattern FLOAT =
      Pattern.compile("(?=.*[.eE])[0-9]*+(\\.[0-9]++)?([eE][+-]?[0-9]++)?");

  private final String text;
  private int next;

  private Lexer(String text) {
    this.text = text;
  }

  /** The tokens of a text, of which the last marks its end. */
  static List<Token> tokens(String text) {
    Lexer lexer = new Lexer(text);
    List<Token> tokens = new ArrayList<>();
    int end = 0;
    while (lexer.skipBlanks()) {
      tokens.add(lexer.token());
      end = lexer.next;
    }
    tokens.add(new Token(TokenType.END, "", end, end));
    return tokens;
  }

  /** Skips white space and comments, and says whether anything follows. */
  private boolean skipBlanks() {
    while (next < text.length()) {
      char c = text.charAt(next);
      if (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF') {
        next++;
      } else if (text.startsWith("//", next)) {
        while (next < text.length() && charAt(next) != '\n' && charAt(next) != '\r') {
          next++;
        }
      } else if (text.startsWith("/*", next)) {
        int close = text.indexOf("*/", next + 2);
        if (close < 0) {
          throw error("this comment is never closed", next);
        }
        next = close + 2;
      } else {
        return true;
      }
    }
    return false;
  }

  private Token token() {
    int start = next;
    int c = text.codePointAt(start);
    if (isDigit(start) || (c == '.' && isDigit(start + 1))) {
      return number();
    } else if (c == '_' || Character.isUnicodeIdentifierStart(c)) {
      return new Token(TokenType.WORD, word(), start, next);
    } else if (c == '`') {
      return new Token(TokenType.QUOTED_NAME, quotedName(), start, next);
    } else if (c == '\'' || c == '"') {
      return new Token(TokenType.STRING, string(), start, next);
    } else if (c == '$' && charAt(start + 1) != '(') {
      String name = charAt(++next) == '`' ? quotedName() : word();
      if (name.isEmpty()) {
        throw error("expected the name of a parameter after $", start);
      }
      return new Token(TokenType.PARAMETER, name, start, next);
    } else if (text.startsWith("!=", start)) {
      throw error("unexpected '!='; Cypher writes <> for 'not equal'", start);
    } else if (text.startsWith("==", start)) {
      throw error("unexpected '=='; Cypher compares with a single =", start);
    } else if (SYMBOLS.indexOf(c) < 0) {
      String shown = Texts.quote(Character.toString(c));
      throw error(String.format(Locale.ROOT, "unexpected character %s (U+%04X)", shown, c), start);
    }
    next += PAIRS.contains(text.substring(start, Math.min(start + 2, text.length()))) ? 2 : 1;
    return new Token(TokenType.SYMBOL, text.substring(start, next), start, next);
  }

  private String word() {
    int start = next;
    while (next < text.length()) {
      int c = text.codePointAt(next);
      if (!Character.isUnicodeIdentifierPart(c) || Character.isIdentifierIgnorable(c)) {
        break;
      }
      next += Character.charCount(c);
    }
    return text.substring(start, next);
  }

  /** Takes any letters that follow the digits too, so that "12abc" is one bad number. */
  private Token number() {
    int start = next;
    word();
    if (charAt(next) == '.' && isDigit(next + 1)) {
      next++;
      word();
    }
    boolean signed = charAt(next) == '-' || charAt(next) == '+';
    boolean exponent = charAt(next - 1) == 'e' || charAt(next - 1) == 'E';
    if (signed && exponent && isDigit(next + 1) && !text.startsWith("0x", start)) {
      next++;
      word();
    }
    String digits = text.substring(start, next);
    if (INTEGER.matcher(digits).matches()) {
      return new Token(TokenType.INTEGER, digits.replace("_", ""), start, next);
    } else if (FLOAT.matcher(digits).matches()) {
      return new Token(TokenType.FLOAT, digits, start, next);
    }
    throw error(Texts.quote(digits) + " is not a number", start);
  }

  private String quotedName() {
    int start = next;
    do {
      next = text.indexOf('`', next + 1) + 1;
      if (next == 0) {
        throw error("this name in backticks is never closed", start);
      }
    } while (charAt(next) == '`');
    return text.substring(start + 1, next - 1).replace("``", "`");
  }

  private String string() {
    int start = next;
    char quote = text.charAt(next++);
    StringBuilder value = new StringBuilder();
    while (next < text.length()) {
      char c = text.charAt(next++);
      if (c == quote) {
        return value.toString();
      }
      value.append(c == '\\' ? escape() : c);
    }
    throw error("this string is never closed", start);
  }

  /** A backslash before any other character stands for itself, as regular expressions need. */
  private char escape() {
    int known = "tbnrf'\"\\".indexOf(charAt(next));
    if (known >= 0) {
      next++;
      return "\t\b\n\r\f'\"\\".charAt(known);
    } else if (charAt(next) != 'u') {
      return '\\';
    }
    String digits = text.substring(next + 1, Math.min(next + 5, text.length()));
    if (!digits.matches("\\p{XDigit}{4}")) {
      throw error("a Unicode escape needs four hexadecimal digits", next - 1);
    }
    next += 5;
    return (char) Integer.parseInt(digits, 16);
  }

  private char charAt(int index) {
    return index < text.length() ? text.charAt(index) : '\0';
  }

  private boolean isDigit(int index) {
    return charAt(index) >= '0' && charAt(index) <= '9';
  }

  private CypherException error(String problem, int offset) {
    return new CypherException(problem, text, offset);
  }
}
