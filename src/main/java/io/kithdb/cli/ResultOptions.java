package io.kithdb.cli;

import io.kithdb.cli.shell.Format;
import picocli.CommandLine.Option;

/** How long a query may take, and how its rows are printed. */
final class ResultOptions extends TimeoutOption {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv, json or jsonl.")
  Format format = Format.TABLE;

  @Option(
      names = "--no-formula-guard",
      description = "In CSV, put no apostrophe before text that a spreadsheet would run.")
  boolean unguarded;
}
