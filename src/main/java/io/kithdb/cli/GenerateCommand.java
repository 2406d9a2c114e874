package io.kithdb.cli;

import io.kithdb.generate.NetworkGenerator;
import java.math.BigDecimal;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a sample network. */
@Command(
    name = "generate",
    description =
        "Write a sample network with batches and parameters. This is not LDBC's generator.")
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class GenerateCommand extends BaseCommand {
  @Parameters(paramLabel = "DIR", description = "A new or empty folder.")
  Path folder;

  @Option(
      names = "--scale",
      paramLabel = "SCALE",
      description = "1 is about the size of SF1. Default: 0.1.")
  double scale = 0.1;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same files. Default: 1.")
  long seed = 1;

  @Option(
      names = "--realistic",
      description =
          "Degrees, memberships, threads and batches close to LDBC's, written on all processors.")
  boolean realistic;

  @Override
  public Integer call() {
    if (realistic) {
      NetworkGenerator.generateRealistic(folder, scale, seed);
    } else {
      NetworkGenerator.generate(folder, scale, seed);
    }
    err()
        .println(
            "Wrote a network of scale "
                + BigDecimal.valueOf(scale).toPlainString()
                + " to "
                + folder);
    return 0;
  }
}
