package io.kithdb.cli;

import io.kithdb.catalog.Values;
import io.kithdb.csv.Records;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Prints rows as aligned columns, with numbers to the right and control characters spelt out. */
final class TextTable {
  private TextTable() {}

  static void print(PrintWriter out, List<String> columns, List<List<Object>> rows) {
    List<List<String>> lines = new ArrayList<>(List.of(columns));
    rows.forEach(
        row ->
            lines.add(row.stream().map(value -> Records.printable(Values.text(value))).toList()));
    int[] widths =
        IntStream.range(0, columns.size())
            .map(column -> lines.stream().mapToInt(line -> width(line.get(column))).max().orElse(0))
            .toArray();
    lines.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
    for (List<String> line : lines) {
      StringJoiner cells = new StringJoiner("  ");
      for (int column = 0; column < widths.length; column++) {
        String padding = " ".repeat(widths[column] - width(line.get(column)));
        boolean numeric = !rows.isEmpty() && rows.get(0).get(column) instanceof Number;
        cells.add(numeric ? padding + line.get(column) : line.get(column) + padding);
      }
      out.println(cells.toString().stripTrailing());
    }
  }

  private static int width(String text) {
    return text.codePointCount(0, text.length());
  }
}
