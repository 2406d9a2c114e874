package io.kithdb.graph;

import org.jspecify.annotations.Nullable;

/**
 * A Cypher text was refused, or failed while it ran, as on a division by zero. The message holds
 * the cause, the place, and that line of the text with a caret under it. The database stays usable.
 */
public final class CypherException extends KithException {
  private static final long serialVersionUID = 1L;

  /** How many characters of a long line are shown on each side of the place. */
  private static final int CONTEXT = 60;

  private final int line;
  private final int column;

  /** Makes an exception for a problem at an index of a text. */
  public CypherException(String problem, String text, int offset) {
    this(problem, text, offset, null);
  }

  /** The same, with the failure that caused the problem. */
  public CypherException(String problem, String text, int offset, @Nullable Throwable cause) {
    super(describe(problem, text, offset), cause);
    this.line = lineOf(text, offset);
    this.column = columnOf(text, offset);
  }

  /** The line of the text, from 1. */
  public int line() {
    return line;
  }

  /** The column in that line, from 1, counted in code points. */
  public int column() {
    return column;
  }

  private static int lineOf(String text, int offset) {
    return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
  }

  private static int columnOf(String text, int offset) {
    return 1 + text.codePointCount(text.lastIndexOf('\n', offset - 1) + 1, offset);
  }

  private static String describe(String problem, String text, int offset) {
    int start = text.lastIndexOf('\n', offset - 1) + 1;
    int next = text.indexOf('\n', offset);
    int end = next < 0 ? text.length() : next;
    String before =
        text.codePointCount(start, offset) > CONTEXT
            ? "..." + text.substring(text.offsetByCodePoints(offset, -CONTEXT), offset)
            : text.substring(start, offset);
    String after =
        text.codePointCount(offset, end) > CONTEXT
            ? text.substring(offset, text.offsetByCodePoints(offset, CONTEXT)) + "..."
            : text.substring(offset, end);
    // A tab or another control character would move the caret, or act on the terminal.
    return printable(problem)
        + (" (line " + lineOf(text, offset) + ", column " + columnOf(text, offset) + ")\n")
        + (printable(before + after).stripTrailing() + "\n")
        + " ".repeat(before.codePointCount(0, before.length()))
        + "^";
  }

  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
