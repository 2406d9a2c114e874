package io.kithdb.cli;

import io.kithdb.Kith;
import io.kithdb.persist.NewFolder;
import io.kithdb.persist.disk.Disk;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Makes a durable database. */
@Command(name = "import", description = "Make a durable database from a data set.")
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class ImportCommand extends DataCommand {
  @Parameters(index = "1", paramLabel = "DB", description = "A new or empty folder.")
  Path database;

  @Override
  public Integer call() {
    NewFolder.requireEmpty(Disk.local(), database);
    try (Kith db = load()) {
      db.save(database);
    }
    err().println("Wrote the database " + database);
    return 0;
  }
}
