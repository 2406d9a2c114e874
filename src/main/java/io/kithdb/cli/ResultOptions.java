package io.kithdb.cli;

import io.kithdb.cli.shell.Format;
import java.time.Duration;
import picocli.CommandLine.Option;

/** How long a query may take, and how its rows are printed. */
final class ResultOptions {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv, json or jsonl.")
  Format format = Format.TABLE;

  @Option(
      names = "--no-formula-guard",
      description = "In CSV, put no apostrophe before text that a spreadsheet would run.")
  boolean unguarded;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Stop the query after this long.")
  double timeoutSeconds = Double.POSITIVE_INFINITY;

  Duration timeout() {
    if (!(timeoutSeconds >= 0)) {
      throw new IllegalArgumentException("--timeout must not be negative: " + timeoutSeconds);
    }
    return Duration.ofNanos((long) (timeoutSeconds * 1e9));
  }
}
