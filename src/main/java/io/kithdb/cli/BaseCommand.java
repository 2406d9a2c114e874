package io.kithdb.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: its two streams and an exit code. */
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
abstract class BaseCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  /** Results, and nothing else. */
  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** Progress, hints and errors. */
  final PrintWriter err() {
    return spec.commandLine().getErr();
  }

  static String millisSince(long startNanos) {
    return String.format(Locale.ROOT, "%.3f ms", (System.nanoTime() - startNanos) / 1e6);
  }
}
