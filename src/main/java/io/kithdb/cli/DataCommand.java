package io.kithdb.cli;

import io.kithdb.Kith;
import io.kithdb.KithBuilder;
import io.kithdb.Replay;
import io.kithdb.cypher.Conventions;
import io.kithdb.format.archive.InputOptions;
import io.kithdb.format.archive.Scratch;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.format.csv.Quoting;
import io.kithdb.frontend.SchemaNames;
import io.kithdb.graph.DataException;
import io.kithdb.persist.DatabaseFolder;
import io.kithdb.persist.disk.Disk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** A command whose first argument is the data to work on. */
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
abstract class DataCommand extends BaseCommand {
  @Parameters(
      index = "0",
      paramLabel = "DATA",
      description =
          "An SNB data set in any layout, as a folder or an archive, or a database. Only an option that says so changes it.")
  Path data;

  @Option(
      names = "--until",
      paramLabel = "DAY",
      description =
          "Apply the streamed updates up to and including this day, or the batches that have ended by then.")
  @Nullable LocalDate until;

  @Option(
      names = "--updates",
      paramLabel = "PATH",
      description =
          "The folder, archive or file with the batches or update streams, if they are not in or beside DATA.")
  @Nullable Path updates;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for loading and for each query. Default: one for each processor.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--lenient",
      description = "Skip duplicate and dangling rows, and report how many.")
  boolean lenient;

  @Option(
      names = "--dialect",
      paramLabel = "NAME",
      description =
          "How to read a text file whose quotes and backslashes have two readings: rfc4180, spark, r, mysql, text or plain.")
  @Nullable String dialect;

  @Option(
      names = "--null",
      paramLabel = "TEXT",
      description =
          "What stands for null in text files, such as NA; '' for only an empty field. Default: what each file shows.")
  @Nullable String nullMarker;

  @Option(
      names = "--birthday-zone",
      paramLabel = "ZONE",
      description =
          "The time zone of birthdays that are stored as instants, such as Europe/Berlin.")
  @Nullable ZoneId birthdayZone;

  @Option(
      names = "--scratch",
      paramLabel = "DIR",
      description = "Where to unpack an archive for the time being. Default: the temporary folder.")
  @Nullable Path scratch;

  @Option(
      names = "--max-unpacked",
      paramLabel = "MIB",
      description =
          "Refuse an archive that expands past this. Default: 100 times its size, and at least 256.")
  @Nullable Integer maxUnpacked;

  @Option(
      names = "--keep-extra-columns",
      description = "Keep the unknown columns of an SNB data set's nodes as properties.")
  boolean keepsExtraColumns;

  /** Loads the data as of {@code --until}. With only {@code --updates}, all of those apply. */
  final Kith load() {
    return load(until == null && updates != null ? LocalDate.MAX : until);
  }

  /** Loads the data as of a day, or just its snapshot. */
  final Kith load(@Nullable LocalDate lastDay) {
    ProgressDisplay progress = new ProgressDisplay(err());
    KithBuilder builder = builder().listener(progress);
    if (lastDay != null) {
      builder.until(lastDay);
      Optional.ofNullable(updates).ifPresent(builder::updates);
    }
    Kith db;
    try {
      db = builder.load(data);
    } finally {
      progress.clear();
    }
    String user = snbUser();
    if (user != null && !SchemaNames.of(db, Conventions.BI).hasSnb()) {
      db.close();
      throw new DataException(
          data.toString(), user + " needs SNB's schema, which this graph does not have");
    }
    return db;
  }

  /** The name of what the command runs, if that works only on SNB's graph. */
  @Nullable String snbUser() {
    return null;
  }

  final boolean isDatabase() {
    return new DatabaseFolder(Disk.local(), data).exists();
  }

  /** Opens the updates of the data, wherever they are. */
  final Replay replay(Kith db) {
    return db.replay(updates != null ? updates : data);
  }

  /** A builder with the options on how to read files, also for a database that is opened. */
  final KithBuilder builder() {
    KithBuilder builder =
        Kith.builder()
            .threads(threads)
            .lenient(lenient)
            .keepExtraColumns(keepsExtraColumns)
            .listener(new ProgressDisplay(err()));
    Optional.of(Path.of("")).filter(Files::isDirectory).ifPresent(builder::loadCsvFolder);
    if (scratch != null) {
      builder.scratchFolder(scratch);
    }
    if (maxUnpacked != null) {
      builder.maxUnpackedBytes(inputOptions().maxBytes());
    }
    Optional.ofNullable(dialect).ifPresent(builder::csvDialect);
    Optional.ofNullable(nullMarker).ifPresent(builder::csvNull);
    Optional.ofNullable(birthdayZone).ifPresent(builder::birthdayZone);
    return builder;
  }

  /** Where archives go, how large they may grow, and how to read a file with two readings. */
  final InputOptions inputOptions() {
    if (maxUnpacked != null && maxUnpacked < 1) {
      throw new ParameterException(spec.commandLine(), "--max-unpacked must be at least 1");
    }
    return new InputOptions(
        scratch,
        maxUnpacked == null ? 0 : (long) maxUnpacked << 20,
        (archive, done, total) -> {},
        new FormatOptions(
            dialect == null ? null : Quoting.named(dialect), nullMarker, birthdayZone));
  }

  /** Does work that opens the data more than once, so that no archive is unpacked twice. */
  final <T> T unpackingOnce(Supplier<T> work) {
    ProgressDisplay progress = new ProgressDisplay(err());
    InputOptions shown =
        new InputOptions(
            scratch,
            inputOptions().maxBytes(),
            (archive, done, total) -> {
              if (done < total) {
                progress.unpacking(archive, done, total);
              } else {
                progress.clear();
              }
            });
    try {
      return Scratch.sharing(shown, work);
    } finally {
      progress.clear();
    }
  }
}
