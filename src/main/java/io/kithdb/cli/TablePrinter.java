package io.kithdb.cli;

import static java.util.Objects.requireNonNull;

import io.kithdb.format.csv.Records;
import io.kithdb.frontend.RowOutput;
import io.kithdb.snb.workload.catalog.Values;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Prints rows as a table, with control characters spelt out. The first rows set the widths of the
 * columns.
 */
final class TablePrinter implements RowOutput {
  private static final int MEASURED_ROWS = 10_000;
  private static final int MEASURED_CHARACTERS = 1 << 21;

  private final PrintWriter out;
  private final TableLayout layout;
  private final Function<@Nullable Object, String> text;

  /** The rows that are measured and not yet printed. */
  private final List<List<String>> first = new ArrayList<>();

  private long characters;
  private boolean hasStarted;

  /** The width is the most characters of a line, or 0 for any number. */
  TablePrinter(
      PrintWriter out, List<String> columns, int width, Function<@Nullable Object, String> text) {
    this.out = out;
    this.layout = new TableLayout(columns.stream().map(Records::printable).toList(), width);
    this.text = text;
  }

  static void print(PrintWriter out, List<String> columns, List<List<Object>> rows) {
    TablePrinter table =
        new TablePrinter(out, columns, 0, value -> Values.text(requireNonNull(value)));
    rows.forEach(table::add);
    table.finish();
  }

  @Override
  public void add(List<?> row) {
    List<String> cells = row.stream().map(value -> Records.printable(text.apply(value))).toList();
    if (hasStarted) {
      layout.print(cells, out);
      return;
    }
    for (int column = 0; column < cells.size(); column++) {
      layout.measure(column, cells.get(column), row.get(column) instanceof Number);
      characters += cells.get(column).length();
    }
    first.add(cells);
    if (first.size() == MEASURED_ROWS || characters > MEASURED_CHARACTERS) {
      finish();
    }
  }

  @Override
  public void finish() {
    if (!hasStarted) {
      hasStarted = true;
      layout.start(out);
      first.forEach(cells -> layout.print(cells, out));
      first.clear();
    }
  }
}
