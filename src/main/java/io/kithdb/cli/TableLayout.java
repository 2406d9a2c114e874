package io.kithdb.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Lays rows of texts out as aligned columns, with numbers to the right. Within a width, long texts
 * are wrapped in their columns. If those would get too narrow, each value has a line of its own.
 */
final class TableLayout {
  /**
   * Without a width, a longer value sticks out of its column, so that it does not pad every other
   * row.
   */
  private static final int MAX_COLUMN = 200;

  /** A datetime fits into this. */
  private static final int MIN_WRAPPED_COLUMN = 30;

  private static final String GAP = "  ";

  /** Where a text is best broken: before a hop of a path, after a comma, or after a space. */
  private static final List<Pattern> BREAKS =
      Stream.of("(?<=\\))(?=<?-\\[)", "(?<=, )", "(?<= )|(?<=[->])(?=\\()")
          .map(Pattern::compile)
          .toList();

  private final List<String> heading;
  private final int width;
  private final int[] widths;
  private final boolean[] numeric;
  private boolean isVertical;

  /** The width is the most characters of a line, or 0 for any number. */
  TableLayout(List<String> heading, int width) {
    this.heading = heading;
    this.width = width;
    this.widths = heading.stream().mapToInt(name -> Math.min(length(name), MAX_COLUMN)).toArray();
    this.numeric = new boolean[widths.length];
  }

  /** Makes a column wide enough for a text. */
  void measure(int column, String text, boolean isNumber) {
    widths[column] = Math.max(widths[column], Math.min(length(text), MAX_COLUMN));
    numeric[column] |= isNumber;
  }

  /** Ends the measuring, and prints the heading. */
  void start(PrintWriter out) {
    int room = width - GAP.length() * (widths.length - 1);
    int most = Arrays.stream(widths).max().orElse(0);
    while (width > 0 && most > 0 && total(most) > room) {
      most--;
      isVertical = most < MIN_WRAPPED_COLUMN && widths.length > 1;
    }
    for (int column = 0; column < widths.length; column++) {
      widths[column] = Math.min(widths[column], most);
    }
    if (!isVertical) {
      print(heading, out);
      print(Arrays.stream(widths).mapToObj("-"::repeat).toList(), out);
    }
  }

  void print(List<String> row, PrintWriter out) {
    if (isVertical) {
      printVertically(row, out);
      return;
    }
    List<List<String>> cells = new ArrayList<>();
    for (int column = 0; column < widths.length; column++) {
      cells.add(width == 0 ? List.of(row.get(column)) : wrap(row.get(column), widths[column]));
    }
    int height = cells.stream().mapToInt(List::size).max().orElse(1);
    for (int line = 0; line < height; line++) {
      StringJoiner parts = new StringJoiner(GAP);
      for (int column = 0; column < widths.length; column++) {
        String part = line < cells.get(column).size() ? cells.get(column).get(line) : "";
        String padding = " ".repeat(Math.max(0, widths[column] - length(part)));
        parts.add(numeric[column] ? padding + part : part + padding);
      }
      out.println(parts.toString().stripTrailing());
    }
  }

  private void printVertically(List<String> row, PrintWriter out) {
    int nameWidth =
        Math.min(width / 3, heading.stream().mapToInt(TableLayout::length).max().orElse(0));
    TableLayout pairs = new TableLayout(List.of("", ""), width);
    pairs.widths[0] = nameWidth;
    pairs.widths[1] = width - nameWidth - GAP.length();
    out.println("-".repeat(width));
    for (int column = 0; column < widths.length; column++) {
      pairs.print(List.of(heading.get(column), row.get(column)), out);
    }
  }

  private int total(int most) {
    return Arrays.stream(widths).map(each -> Math.min(each, most)).sum();
  }

  /** The lines of a text in a column. Those after the first are indented, where there is room. */
  private static List<String> wrap(String text, int columnWidth) {
    List<String> lines = new ArrayList<>();
    int from = 0;
    String indent = "";
    for (int left = length(text); left > Math.max(1, columnWidth - indent.length()); ) {
      int limit = TextWidth.end(text, from, Math.max(1, columnWidth - indent.length()));
      int end = lastBreak(text, from, limit);
      lines.add(indent + text.substring(from, end));
      left -= TextWidth.of(text, from, end);
      from = end;
      indent = columnWidth < MIN_WRAPPED_COLUMN ? "" : GAP;
    }
    lines.add(indent + text.substring(from));
    return lines;
  }

  /** The last of the best breaks that fill a third of the line, or else its end. */
  private static int lastBreak(String text, int from, int limit) {
    for (Pattern place : BREAKS) {
      OptionalInt last =
          place
              .matcher(text)
              .region(from + 1 + (limit - from) / 3, limit)
              .useTransparentBounds(true)
              .results()
              .mapToInt(MatchResult::start)
              .max();
      if (last.isPresent()) {
        return last.getAsInt();
      }
    }
    return limit;
  }

  private static int length(String text) {
    return TextWidth.of(text, 0, text.length());
  }
}
