package io.kithdb.cli.shell;

import io.kithdb.cypher.syntax.TextLimits;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Cuts input into entries as it arrives. A statement ends at a semicolon outside strings, quoted
 * names and comments. A command, which starts with a colon or is a built-in query, ends with its
 * line unless a bracket is open.
 */
final class Splitter {
  /** Of a longer entry only this much is kept, which is enough for the parser to refuse it. */
  private static final int MAX_CHARS = TextLimits.MAX_LENGTH + 1;

  private static final Pattern BARE_COMMAND =
      Pattern.compile("(?is)(bi|is|ic)-\\d.*|(exit|quit|help)\\s*");

  private final Consumer<TypedStatement> sink;
  private final StringBuilder text = new StringBuilder();
  private LexerState mode = LexerState.CODE;
  private char quote;
  private char previous;
  private int brackets;
  private int line = 1;
  private int firstLine;

  Splitter(Consumer<TypedStatement> sink) {
    this.sink = sink;
  }

  /** Whether an entry or a comment has begun, and needs more input. */
  boolean isOpen() {
    return !text.isEmpty() || mode == LexerState.BLOCK_COMMENT;
  }

  void accept(char c) {
    if (c == '\n' && isCommand() && brackets <= 0) {
      end();
    } else if (mode != LexerState.CODE) {
      keep(c, !text.isEmpty());
      inside(c);
    } else if (c == ';' && !isCommand()) {
      end();
    } else if (previous == '/' && (c == '/' || c == '*') && (brackets > 0 || !isCommand())) {
      startComment(c);
    } else {
      keep(c, !text.isEmpty() || !Character.isWhitespace(c));
      inCode(c);
    }
    line += c == '\n' ? 1 : 0;
  }

  /** Ends the last entry, which needs no semicolon. */
  void end() {
    String entry = text.toString().stripTrailing();
    boolean command = isCommand();
    text.setLength(0);
    mode = LexerState.CODE;
    previous = 0;
    brackets = 0;
    if (!entry.isEmpty()) {
      sink.accept(
          new TypedStatement(
              command ? entry.replaceFirst("\\s*;$", "") : entry, command, firstLine));
    }
  }

  private boolean isCommand() {
    return !text.isEmpty() && (text.charAt(0) == ':' || BARE_COMMAND.matcher(text).matches());
  }

  private void keep(char c, boolean wanted) {
    if (wanted && text.length() < MAX_CHARS) {
      firstLine = text.isEmpty() ? line : firstLine;
      text.append(c);
    }
  }

  /** A comment before an entry is no part of it. */
  private void startComment(char second) {
    if (text.length() == 1) {
      text.setLength(0);
    }
    keep(second, !text.isEmpty());
    mode = second == '/' ? LexerState.LINE_COMMENT : LexerState.BLOCK_COMMENT;
    previous = 0;
  }

  private void inCode(char c) {
    previous = c;
    brackets += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
    if (c == '\'' || c == '"' || c == '`') {
      mode = LexerState.QUOTED;
      quote = c;
    }
  }

  private void inside(char c) {
    boolean escaped = mode == LexerState.QUOTED && previous == '\\' && quote != '`';
    boolean ends =
        switch (mode) {
          case LINE_COMMENT -> c == '\n';
          case BLOCK_COMMENT -> previous == '*' && c == '/';
          default -> c == quote && !escaped;
        };
    mode = ends ? LexerState.CODE : mode;
    previous = ends || escaped ? 0 : c;
  }

  private enum LexerState {
    CODE,
    QUOTED,
    LINE_COMMENT,
    BLOCK_COMMENT
  }

  /** A statement without its semicolon, or a command, and the line on which it starts. */
  record TypedStatement(String text, boolean isCommand, int line) {}
}
