package io.kithdb.cli;

import io.kithdb.Kith;
import io.kithdb.cli.shell.Session;
import io.kithdb.cli.shell.Settings;
import io.kithdb.cli.shell.TerminalShell;
import java.io.Console;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Answers the statements that are typed at a terminal, or piped in. */
@Command(
    name = "shell",
    description = "Ask in Cypher at a prompt, or run a script from standard input.")
final class ShellCommand extends LanguageCommand {
  @Option(
      names = "--history",
      paramLabel = "FILE",
      description = "Where typed statements are kept. Default: .kith_history in the home folder.")
  @Nullable Path history;

  @Option(names = "--no-history", description = "Keep typed statements only until the shell ends.")
  boolean forgetful;

  @Option(
      names = "--fail-fast",
      description = "End a script at its first failure, and roll back its open transaction.")
  boolean failsFast;

  @Override
  public Integer call() throws IOException {
    Settings settings = settings();
    try (Kith db = open()) {
      Session session = new Session(db, settings, printer(settings));
      if (!isTerminal()) {
        return session.runScript(System.in, failsFast) ? 0 : Main.FAILED;
      }
      try {
        TerminalShell.run(session, forgetful ? null : historyFile());
      } catch (NoClassDefFoundError e) {
        throw new IllegalArgumentException(
            "the prompt needs org.jline:jline-reader on the class path; kithdb-cli.jar has it", e);
      }
      return 0;
    }
  }

  private Path historyFile() {
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return history != null ? history : Path.of(home, ".kith_history");
  }

  /** Before Java 22 there is a console only on a terminal. Later ones have a method that says. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
