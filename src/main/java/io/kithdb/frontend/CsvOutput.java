package io.kithdb.frontend;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints rows as RFC 4180 fields between commas. */
public final class CsvOutput implements RowOutput {
  private static final Pattern FORMULA =
      Pattern.compile("[\\t\\r\\n]|\\s*[=+\\-@\\uFF1D\\uFF0B\\uFF0D\\uFF20]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^ | $");

  private final PrintWriter out;
  private final List<String> columns;
  private final Function<Object, String> text;
  private final boolean guardFormulas;
  private boolean hasHeading;

  /**
   * Null is an empty field. With the guard, text that a spreadsheet would run as a formula gets an
   * apostrophe in front.
   */
  public CsvOutput(
      PrintWriter out, List<String> columns, Function<Object, String> text, boolean guardFormulas) {
    this.out = out;
    this.columns = columns;
    this.text = text;
    this.guardFormulas = guardFormulas;
  }

  @Override
  public void add(List<?> row) {
    finish();
    out.print(
        line(
            row.stream()
                .map(
                    value ->
                        value == null
                            ? ""
                            : cell(
                                text.apply(value), guardFormulas && !(value instanceof Number)))));
  }

  @Override
  public void finish() {
    if (!hasHeading) {
      hasHeading = true;
      out.print(line(columns.stream().map(name -> cell(name, guardFormulas))));
    }
  }

  /** A lone empty field is quoted, since readers skip an empty line. */
  private static String line(Stream<String> cells) {
    String line = cells.collect(Collectors.joining(","));
    return (line.isEmpty() ? "\"\"" : line) + "\n";
  }

  private static String cell(String text, boolean guardFormulas) {
    String guarded = guardFormulas && FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(guarded).find()
        ? '"' + guarded.replace("\"", "\"\"") + '"'
        : guarded;
  }
}
