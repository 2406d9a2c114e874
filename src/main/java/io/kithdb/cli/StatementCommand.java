package io.kithdb.cli;

import io.kithdb.Kith;
import io.kithdb.cli.shell.Format;
import io.kithdb.cli.shell.Settings;
import io.kithdb.cypher.Conventions;
import io.kithdb.graph.DataException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that runs Cypher. */
abstract class StatementCommand extends DataCommand {
  @Option(
      names = "--conventions",
      paramLabel = "NAME",
      description =
          "bi (the default), or interactive: times are epoch milliseconds, and null matches null"
              + " in a simple CASE.")
  Conventions conventions = Conventions.BI;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description =
          "The memory budget of a query, or under serve of all queries together, such as 500m. Default: a quarter of the heap.")
  @Nullable String memory;

  @Option(
      names = "--write",
      description = "Let statements change DATA, which must be a database. Each is a transaction.")
  boolean writes;

  /** Opens the database for writing if that was asked for, and otherwise loads a copy. */
  final Kith open() {
    if (!writes) {
      return load();
    }
    if (until != null || updates != null) {
      throw new IllegalArgumentException("--write goes with neither --until nor --updates");
    }
    if (!isDatabase()) {
      throw new DataException(
          data.toString(),
          "--write needs a database, and this is none; kith create or kith import makes one");
    }
    return builder().open(data);
  }

  final Settings settings(Format format, Duration timeout) {
    Settings settings = new Settings(format, conventions, timeout);
    settings.setWrites(writes);
    if (memory != null) {
      settings.setMemory(memory);
    }
    return settings;
  }
}
