package io.kithdb.cli;

import io.kithdb.Kith;
import io.kithdb.persist.NewFolder;
import io.kithdb.persist.disk.Disk;
import io.kithdb.snb.files.export.FileFormat;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a graph as CSV or Parquet. */
@Command(
    name = "export",
    description = "Write the graph as CSV or Parquet files in the composite-merged-fk layout.")
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class ExportCommand extends DataCommand {
  @Parameters(index = "1", paramLabel = "DIR", description = "A new or empty folder.")
  Path folder;

  @Option(names = "--format", paramLabel = "FORMAT", description = "csv (the default) or parquet.")
  FileFormat format = FileFormat.CSV;

  @Override
  public Integer call() {
    NewFolder.requireEmpty(Disk.local(), folder);
    try (Kith db = load()) {
      if (format == FileFormat.PARQUET) {
        db.exportParquet(folder);
      } else {
        db.export(folder);
      }
    }
    err().println("Wrote the graph to " + folder);
    return 0;
  }
}
