package io.kithdb.cli;

import io.kithdb.Kith;
import io.kithdb.TableStatistics;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;

/** Shows the size of a graph. */
@Command(name = "stats", description = "Show the rows and the memory of each table.")
final class StatsCommand extends DataCommand {
  @Override
  public Integer call() {
    try (Kith db = load()) {
      List<TableStatistics> tables = db.statistics();
      List<List<Object>> rows = new ArrayList<>();
      tables.forEach(
          table ->
              rows.add(
                  List.of(
                      table.table(),
                      table.table().equals("Text") && table.rows() == 0 ? "" : table.rows(),
                      megabytes(table.bytes()))));
      rows.add(
          List.of("Total", "", megabytes(tables.stream().mapToLong(TableStatistics::bytes).sum())));
      TablePrinter.print(out(), List.of("table", "rows", "MB"), rows);
    }
    return 0;
  }

  private static BigDecimal megabytes(long bytes) {
    return BigDecimal.valueOf(Math.round(bytes / 1e4), 2);
  }
}
