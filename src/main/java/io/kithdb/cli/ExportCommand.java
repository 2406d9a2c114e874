package io.kithdb.cli;

import io.kithdb.GraphFormat;
import io.kithdb.Kith;
import io.kithdb.persist.NewFolder;
import io.kithdb.persist.disk.Disk;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a graph as CSV, Parquet or GraphML. */
@Command(name = "export", description = "Write the graph as CSV, Parquet or GraphML files.")
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class ExportCommand extends DataCommand {
  @Parameters(index = "1", paramLabel = "DIR", description = "A new or empty folder.")
  Path folder;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "csv (the default) or parquet, in the composite-merged-fk layout if the graph is SNB's;"
              + " or neo4j, parquet-graph or graphml for any graph.")
  ExportForm format = ExportForm.CSV;

  @Override
  public Integer call() {
    NewFolder.requireEmpty(Disk.local(), folder);
    try (Kith db = load()) {
      switch (format) {
        case NEO4J -> db.export(folder, GraphFormat.NEO4J_CSV);
        case PARQUET_GRAPH -> db.export(folder, GraphFormat.PARQUET);
        case GRAPHML -> db.export(folder, GraphFormat.GRAPHML);
        case PARQUET -> db.exportParquet(folder);
        default -> db.export(folder);
      }
    }
    err().println("Wrote the graph to " + folder);
    return 0;
  }

  /** picocli takes the constants by their strings too. */
  enum ExportForm {
    CSV,
    PARQUET,
    NEO4J,
    PARQUET_GRAPH,
    GRAPHML;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
