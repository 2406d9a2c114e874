package io.kithdb.cli;

import io.kithdb.catalog.Values;
import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Prints rows as RFC 4180 fields between commas. */
final class CsvOutput {
  private static final Pattern FORMULA =
      Pattern.compile("[\\t\\r\\n]|\\s*[=+\\-@\\uFF1D\\uFF0B\\uFF0D\\uFF20]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^ | $");

  private CsvOutput() {}

  /** With the guard, text that a spreadsheet would run as a formula gets an apostrophe in front. */
  static void print(
      PrintWriter out, List<String> columns, List<List<Object>> rows, boolean guardFormulas) {
    out.print(String.join(",", columns) + "\n");
    rows.forEach(
        row ->
            out.print(
                row.stream()
                    .map(value -> cell(value, guardFormulas))
                    .collect(Collectors.joining(",", "", "\n"))));
  }

  private static String cell(Object value, boolean guardFormulas) {
    String text = Values.text(value);
    String guarded =
        guardFormulas && !(value instanceof Number) && FORMULA.matcher(text).lookingAt()
            ? "'" + text
            : text;
    return NEEDS_QUOTES.matcher(guarded).find()
        ? '"' + guarded.replace("\"", "\"\"") + '"'
        : guarded;
  }
}
