package io.kithdb.cli;

import io.kithdb.snb.workload.catalog.Catalog;
import java.util.List;
import picocli.CommandLine.Command;

/** Lists the catalog. */
@Command(name = "queries", description = "List the queries and their parameters.")
final class QueriesCommand extends BaseCommand {
  @Override
  public Integer call() {
    TablePrinter.print(
        out(),
        List.of("query", "class", "parameters"),
        Catalog.ALL.stream()
            .map(
                type ->
                    List.<Object>of(
                        type.name(),
                        type.type().getSimpleName(),
                        String.join(" ", type.signature())))
            .toList());
    return 0;
  }
}
