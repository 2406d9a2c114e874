package io.kithdb.cli;

import io.kithdb.Kith;
import io.kithdb.KithBuilder;
import java.nio.file.Path;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command whose first argument is the data to work on. */
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
abstract class DataCommand extends BaseCommand {
  @Parameters(
      index = "0",
      paramLabel = "DATA",
      description =
          "The folder of an SNB data set in any layout, or of a database, which is not changed.")
  Path data;

  @Option(
      names = "--until",
      paramLabel = "DAY",
      description = "Apply the batches or streamed updates up to and including this day.")
  @Nullable LocalDate until;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for loading and for each query. Default: one for each processor.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--lenient",
      description = "Skip duplicate and dangling rows, and report how many.")
  boolean lenient;

  /** Loads the data as of {@code --until}. */
  final Kith load() {
    return load(until);
  }

  final Kith load(@Nullable LocalDate lastDay) {
    ProgressDisplay progress = new ProgressDisplay(err());
    KithBuilder builder = Kith.builder().threads(threads).lenient(lenient).listener(progress);
    try {
      return (lastDay == null ? builder : builder.until(lastDay)).load(data);
    } finally {
      progress.clear();
    }
  }
}
