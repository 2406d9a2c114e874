package io.kithdb.cli;

import io.kithdb.format.csv.Records;
import io.kithdb.snb.workload.catalog.Values;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Prints rows as aligned columns, with numbers to the right and control characters spelt out. */
final class TablePrinter {
  /** A longer value sticks out of its column, so that it does not pad every other row. */
  private static final int MAX_WIDTH = 200;

  private final PrintWriter out;
  private final int[] widths;
  private final boolean[] numeric;

  private TablePrinter(PrintWriter out, int columns) {
    this.out = out;
    this.widths = new int[columns];
    this.numeric = new boolean[columns];
  }

  static void print(PrintWriter out, List<String> columns, List<List<Object>> rows) {
    print(out, columns, rows, Values::text);
  }

  /** Spells each value twice, to measure it and to print it, and keeps none of the text. */
  static <T extends @Nullable Object> void print(
      PrintWriter out,
      List<String> columns,
      List<? extends List<? extends T>> rows,
      Function<T, String> text) {
    TablePrinter table = new TablePrinter(out, columns.size());
    table.measure(columns, Function.identity());
    rows.forEach(row -> table.measure(row, text));
    table.line(columns, Function.identity());
    table.line(Arrays.stream(table.widths).boxed().toList(), "-"::repeat);
    rows.forEach(row -> table.line(row, text));
  }

  private <T extends @Nullable Object> void measure(
      List<? extends T> row, Function<T, String> text) {
    for (int column = 0; column < widths.length; column++) {
      int width = width(Records.printable(text.apply(row.get(column))));
      widths[column] = Math.max(widths[column], Math.min(width, MAX_WIDTH));
      numeric[column] |= row.get(column) instanceof Number;
    }
  }

  private <T extends @Nullable Object> void line(List<? extends T> row, Function<T, String> text) {
    StringJoiner cells = new StringJoiner("  ");
    for (int column = 0; column < widths.length; column++) {
      String cell = Records.printable(text.apply(row.get(column)));
      String padding = " ".repeat(Math.max(0, widths[column] - width(cell)));
      cells.add(numeric[column] ? padding + cell : cell + padding);
    }
    out.println(cells.toString().stripTrailing());
  }

  private static int width(String text) {
    return text.codePointCount(0, text.length());
  }
}
