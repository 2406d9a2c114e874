package io.kithdb.cypher.syntax;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.graph.CypherException;
import io.kithdb.value.Texts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The parsers' place in the tokens. It knows where each bracket closes, so that a parser can look
 * past a group to see what it starts, and never has to go back.
 */
final class Tokens {
  private final String text;
  private final List<Token> tokens;

  /** For an opening bracket, the index of the one that closes it; for other tokens, their own. */
  private final int[] closers;

  private int next;

  Tokens(String text) {
    this.text = text;
    this.tokens = Lexer.tokens(text);
    this.closers = new int[tokens.size()];
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < closers.length; i++) {
      Token token = tokens.get(i);
      closers[i] = i;
      if (token.is("(") || token.is("[") || token.is("{")) {
        closers[i] = closers.length - 1;
        open.push(i);
      } else if ((token.is(")") || token.is("]") || token.is("}")) && !open.isEmpty()) {
        closers[open.pop()] = i;
      }
    }
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    return tokens.get(Math.min(next + ahead, tokens.size() - 1));
  }

  /** How far ahead the token after a group is, given how far ahead its opening bracket is. */
  int after(int ahead) {
    return closers[Math.min(next + ahead, tokens.size() - 1)] + 1 - next;
  }

  /**
   * The last such symbol directly inside the group that starts at the next token, if any. What
   * stands between WHEN and THEN is a group too.
   */
  @Nullable Token lastInGroup(String symbol) {
    Token last = null;
    int openWhens = 0;
    for (int i = next + 1; i < closers[next]; i = closers[i] + 1) {
      Token token = tokens.get(i);
      if (token.is(symbol) && openWhens <= 0) {
        last = token;
      } else if (!tokens.get(i - 1).is(".") && !tokens.get(i - 1).is("$")) {
        openWhens += token.is("WHEN") ? 1 : 0;
        openWhens -= token.is("THEN") ? 1 : 0;
      }
    }
    return last;
  }

  Token take() {
    Token token = peek();
    next = Math.min(next + 1, tokens.size() - 1);
    return token;
  }

  boolean at(String expected) {
    return peek().is(expected);
  }

  boolean atEnd() {
    return peek().sort() == Token.TokenType.END;
  }

  boolean accept(String expected) {
    if (!at(expected)) {
      return false;
    }
    next++;
    return true;
  }

  /** Takes some words, which are given with spaces between them, if they all come next. */
  boolean acceptAll(String words) {
    String[] expected = words.split(" ", -1);
    for (int i = 0; i < expected.length; i++) {
      if (!peek(i).is(expected[i])) {
        return false;
      }
    }
    next += expected.length;
    return true;
  }

  void expect(String expected) {
    if (!accept(expected)) {
      throw unexpected(Character.isLetter(expected.charAt(0)) ? expected : "'" + expected + "'");
    }
  }

  /** Takes a name, which may be spelled like a keyword. */
  Term.Name name(String role) {
    if (!peek().isName()) {
      throw unexpected(role);
    }
    TextPosition at = position();
    return new Term.Name(take().text(), at);
  }

  /** One or more things with a separator between them. */
  <T> List<T> separated(String separator, Supplier<T> parser) {
    List<T> items = new ArrayList<>();
    do {
      items.add(parser.get());
    } while (accept(separator));
    return items;
  }

  /** Any number of things with commas between them, and then a closing bracket. */
  <T> List<T> until(String closer, Supplier<T> parser) {
    List<T> items = at(closer) ? List.of() : separated(",", parser);
    if (!accept(closer)) {
      throw unexpected("',' or '" + closer + "'");
    }
    return items;
  }

  TextPosition position() {
    return new TextPosition(text, peek().start());
  }

  /** The text from a token up to the last one that was taken. */
  String textFrom(Token first) {
    return text.substring(first.start(), tokens.get(next - 1).end());
  }

  CypherException unexpected(String expected) {
    return unexpected(expected, "");
  }

  CypherException unexpected(String expected, String hint) {
    String found =
        atEnd() ? "the end of the text" : Texts.quote(text.substring(peek().start(), peek().end()));
    return position().error("expected " + expected + " but found " + found + hint);
  }
}
