package io.kithdb.cli;

import io.kithdb.cli.shell.Printer;
import io.kithdb.cli.shell.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that runs Cypher and prints its rows. */
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
abstract class LanguageCommand extends StatementCommand {
  @Mixin ResultOptions options;

  @Option(
      names = "--width",
      paramLabel = "N",
      description =
          "Wrap a table within so many characters. Default: the width of the shell's terminal.")
  @Nullable String width;

  final Settings settings() {
    Settings settings = settings(options.format, options.timeout());
    if (width != null) {
      settings.setWidth(width);
    }
    return settings;
  }

  final Printer printer(Settings settings) {
    return new Printer(out(), err(), new CypherOutput(!options.unguarded), settings);
  }
}
