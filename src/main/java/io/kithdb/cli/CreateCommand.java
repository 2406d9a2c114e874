package io.kithdb.cli;

import io.kithdb.Kith;
import io.kithdb.KithBuilder;
import io.kithdb.graph.KithException;
import io.kithdb.persist.DatabaseFolder;
import io.kithdb.persist.disk.Disk;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Makes an empty database. */
@Command(name = "create", description = "Make an empty durable database, for any graph.")
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class CreateCommand extends BaseCommand {
  @Parameters(paramLabel = "DB", description = "A new or empty folder.")
  Path database;

  @Option(
      names = "--snb",
      description = "Give it SNB's schema, which the built-in queries and updates need.")
  boolean snb;

  @Override
  public Integer call() {
    if (new DatabaseFolder(Disk.local(), database).exists()) {
      throw new KithException(
          database + " is a database already; name a new or empty folder", null);
    }
    KithBuilder builder = Kith.builder().threads(1);
    try (Kith db = (snb ? builder : builder.withoutSchema()).empty()) {
      db.save(database);
    }
    err().println("Made the database " + database);
    return 0;
  }
}
