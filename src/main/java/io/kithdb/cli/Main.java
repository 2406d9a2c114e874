package io.kithdb.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.format.csv.BadValue;
import io.kithdb.format.csv.Records;
import io.kithdb.graph.KithException;
import io.kithdb.snb.workload.catalog.Values;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. A user's mistake ends in one message and a non-zero exit code. */
@Command(
    name = "kith",
    description = "An embedded graph database, for any graph and for SNB social networks.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Release.class)
public final class Main {
  static final int FAILED = 1;
  static final int BAD_USAGE = 2;

  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          QueryCommand.class,
          CypherCommand.class,
          ShellCommand.class,
          ExploreCommand.class,
          QueriesCommand.class,
          StatsCommand.class,
          ValidateCommand.class,
          RunCommand.class,
          ServeCommand.class,
          ParametersCommand.class,
          AnswersCommand.class,
          GenerateCommand.class,
          CreateCommand.class,
          ImportCommand.class,
          ExportCommand.class,
          RecoverCommand.class,
          CompletionCommand.class);

  private Main() {}

  public static void main(String[] args) {
    System.exit(run(utf8(FileDescriptor.out), utf8(FileDescriptor.err), args));
  }

  /**
   * Runs {@code query}, {@code validate} or {@code run} on a backend, as the program of a name, and
   * returns the exit code.
   */
  public static int run(
      String program, Backend backend, PrintWriter out, PrintWriter err, String... args) {
    CommandLine commands = commandLine(COMMANDS).setCommandName(program);
    Map.copyOf(commands.getSubcommands())
        .forEach(
            (name, command) -> {
              if (command.getCommand() instanceof EngineCommand onEngine
                  && !name.equals("answers")) {
                onEngine.backend = backend;
                command.addMixin("backend", backend);
              } else {
                commands.getCommandSpec().removeSubcommand(name);
              }
            });
    backend.describe(commands.getCommandSpec());
    return execute(commands, out, err, args);
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    return execute(commandLine(commandsFor(args)), out, err, args);
  }

  /** Reading the options of all commands takes longer than a small query, so one stands alone. */
  private static List<Class<?>> commandsFor(String... args) {
    for (Class<?> command : args.length == 0 ? List.<Class<?>>of() : COMMANDS) {
      if (command != CompletionCommand.class
          && command.getAnnotation(Command.class).name().equals(args[0])) {
        return List.of(command);
      }
    }
    return COMMANDS;
  }

  private static CommandLine commandLine(List<Class<?>> commands) {
    CommandLine line = new CommandLine(new Main());
    commands.forEach(line::addSubcommand);
    return line;
  }

  private static int execute(
      CommandLine commands, PrintWriter out, PrintWriter err, String... args) {
    commands
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(LocalDate.class, Main::day)
        .registerConverter(BigDecimal.class, Main::number)
        .setParameterExceptionHandler(
            (mistake, arguments) ->
                complain(
                    err,
                    describe(mistake)
                        + " (see "
                        + mistake.getCommandLine().getCommandSpec().qualifiedName()
                        + " --help)",
                    BAD_USAGE))
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (failure instanceof KithException || failure instanceof IllegalArgumentException) {
                return complain(
                    err,
                    String.valueOf(failure.getMessage()),
                    failure instanceof KithException ? FAILED : BAD_USAGE);
              }
              throw failure;
            });
    try {
      int code = commands.execute(args.length == 0 ? new String[] {"--help"} : args);
      return out.checkError() ? complain(err, "cannot write the output", FAILED) : code;
    } catch (OutOfMemoryError e) {
      long heap = Runtime.getRuntime().maxMemory() >> 20;
      return complain(
          err,
          "the heap of " + heap + " MB is too small; try JAVA_OPTS=-Xmx" + 2 * heap + "m",
          FAILED);
    } finally {
      err.flush();
    }
  }

  private static String describe(CommandLine.ParameterException mistake) {
    String problem = String.valueOf(mistake.getMessage()).replaceFirst("^Error: ", "");
    if (!(mistake instanceof CommandLine.UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      return problem;
    }
    if (!unmatched.isUnknownOption() && mistake.getCommandLine().getParent() == null) {
      problem = "there is no command " + Records.show(unmatched.getUnmatched().get(0));
    }
    List<String> similar = unmatched.getSuggestions();
    return similar.isEmpty() ? problem : problem + "; did you mean " + similar.get(0) + "?";
  }

  private static int complain(PrintWriter err, String message, int code) {
    err.println("kith: " + Records.printable(message));
    return code;
  }

  private static LocalDate day(String text) {
    try {
      return Values.day(text);
    } catch (BadValue e) {
      throw new CommandLine.TypeConversionException(
          "found " + Records.show(text) + ", expected " + e.getMessage());
    }
  }

  private static BigDecimal number(String text) {
    try {
      return new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw new CommandLine.TypeConversionException(
          "found " + Records.show(text) + ", expected a number such as 10 or 0.1");
    }
  }

  /** A standard stream as the commands write to it, whatever the locale. */
  public static PrintWriter utf8(FileDescriptor stream) {
    return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8));
  }

  static final class Release implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "KithDB "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
