package io.kithdb.cli.shell;

import io.kithdb.format.csv.Records;
import io.kithdb.frontend.Assignments;
import io.kithdb.frontend.Notation;
import io.kithdb.snb.workload.texts.TextFile;
import io.kithdb.value.JavaValues;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The shell's own commands. A mistake is an {@link IllegalArgumentException}. */
final class Commands {
  private static final String HELP =
      """
      Type a Cypher query and end it with a semicolon. It may take several lines.
      Put EXPLAIN before it for its plan, or PROFILE for the rows and time of each step.

      :schema                       Labels, relationship types, properties, indexes and constraints
      :param NAME=VALUE             Set $NAME to a number, a day, a literal or a string
      :param NAME => EXPRESSION     Set $NAME to the value of a Cypher expression
      :params [MAP | clear]         List the parameters, set several, or forget them
      :queries                      List the built-in queries
      :query NAME [NAME=VALUE...]   Run one, such as bi-2; ":query" may be left out
      :source FILE                  Run the statements and commands in a file
      :begin                        Make the statements that follow one transaction
      :commit                       End it, and keep its changes
      :rollback                     End it, and drop them
      :format table|csv|json|jsonl  How rows are printed
      :width N|auto|off             The most characters of a line of a table
      :pager on|off                 Whether a long result waits after each screenful
      :timing on|off                Whether rows are counted and timed
      :timeout SECONDS|off          The time limit of each query
      :memory SIZE|default          The memory budget of each query, such as 500m
      :conventions bi|interactive   Times as datetimes, or as epoch milliseconds
      :help                         This list
      :quit                         Leave; so does Ctrl-D

      Tab completes a name. Up and Ctrl-R go through the history. Ctrl-C stops a query.""";

  /** The two spellings that Neo4j's tools use. */
  private static final Pattern BY_EXPRESSION =
      Pattern.compile("(?s)\\$?([\\p{L}\\p{N}_]+)\\s*(?:=>|:\\s)(.*)");

  private static final int MAX_OPEN_FILES = 8;

  private final Session session;
  private int openFiles;

  Commands(Session session) {
    this.session = session;
  }

  /** The commands that are of use on a session's graph. */
  static List<String> names(Session session) {
    return help(session)
        .lines()
        .filter(line -> line.startsWith(":"))
        .map(Commands::firstWord)
        .distinct()
        .toList();
  }

  private static String help(Session session) {
    boolean hasSnb = session.schema().hasSnb();
    return HELP.lines()
            .filter(
                line -> hasSnb || !(line.startsWith(":quer") || line.startsWith(":conventions")))
            .collect(Collectors.joining("\n"))
        + (session.settings().writes()
            ? "\nWithout :begin, each statement is a transaction, which is on disk once it ends."
            : "\nNothing here changes the data, unless the shell is started with --write.");
  }

  void run(String entry) {
    String word = firstWord(entry);
    String rest = entry.substring(word.length()).strip();
    Settings settings = session.settings();
    switch (word.replaceFirst("^:", "").toLowerCase(Locale.ROOT)) {
      case "help" -> session.printer().text(help(session));
      case "quit", "exit", "q" -> session.end();
      case "schema" -> session.printer().rows(session.schema().columns(), session.schema().rows());
      case "param", "params" -> parameters(rest);
      case "queries" -> BuiltIns.list(session.printer());
      case "query" -> BuiltIns.run(session, rest);
      case "source" -> source(rest);
      case "begin" -> alone(word, rest, session.transaction()::begin);
      case "commit" -> alone(word, rest, this::commit);
      case "rollback" -> alone(word, rest, this::rollBack);
      case "format" -> set(rest, settings::setFormat);
      case "width" -> set(rest, settings::setWidth);
      case "pager" -> set(rest, settings::setPaging);
      case "timing" -> set(rest, settings::setTiming);
      case "timeout" -> set(rest, settings::setTimeout);
      case "memory" -> set(rest, settings::setMemory);
      case "conventions" -> set(rest, settings::setConventions);
      default -> {
        if (!word.matches("(?i):?(bi|is|ic)-?\\d.*")) {
          throw new IllegalArgumentException(
              "there is no command " + Records.show(word) + "; :help lists them");
        }
        BuiltIns.run(session, entry);
      }
    }
  }

  private static String firstWord(String entry) {
    return entry.split("[\\s{]", 2)[0];
  }

  private static void alone(String word, String rest, Runnable command) {
    if (!rest.isEmpty()) {
      throw new IllegalArgumentException(
          "found " + Records.show(rest) + ", but " + word + " stands alone on its line");
    }
    command.run();
  }

  private void commit() {
    session
        .printer()
        .remark(session.transaction().commit() ? "Committed" : "Committed, with no changes");
  }

  private void rollBack() {
    session.transaction().rollBack();
    session.printer().remark("Rolled back");
  }

  private void set(String value, Consumer<String> setting) {
    if (value.isEmpty()) {
      session.printer().text(session.settings().toString());
    } else {
      setting.accept(value);
    }
  }

  private void parameters(String given) {
    Map<String, @Nullable Object> parameters = session.parameters();
    if (given.equals("clear")) {
      parameters.clear();
    } else if (given.isEmpty()) {
      session
          .printer()
          .rows(
              List.of("name", "value"),
              parameters.entrySet().stream()
                  .map(each -> Arrays.asList(each.getKey(), Notation.literal(each.getValue())))
                  .toList());
    } else {
      Map<String, @Nullable Object> values = valuesOf(given);
      // This refuses a node now, rather than in each query that reads it.
      JavaValues.convert(values);
      parameters.putAll(values);
    }
  }

  private Map<String, @Nullable Object> valuesOf(String given) {
    Assignments assignments =
        session.settings().assignments(session.db()).readingBy(session.transaction()::read);
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    Matcher expression = BY_EXPRESSION.matcher(given);
    if (expression.matches()) {
      values.put(
          expression.group(1),
          assignments.evaluate(expression.group(2).strip(), session.parameters()));
    } else if (given.startsWith("{")
        && assignments.evaluate(given, session.parameters()) instanceof Map<?, ?> map) {
      map.forEach((name, value) -> values.put(String.valueOf(name), value));
    } else {
      values.putAll(assignments.parseAll(Words.assignments(given)));
    }
    return values;
  }

  private void source(String name) {
    if (name.isEmpty() || openFiles == MAX_OPEN_FILES) {
      throw new IllegalArgumentException(
          name.isEmpty()
              ? ":source needs the name of a file"
              : "files may source each other at most " + MAX_OPEN_FILES + " deep");
    }
    String script = TextFile.read(Path.of(Words.unquoted(name)));
    openFiles++;
    try {
      session.runAll(script, line -> name + ", in the entry at line " + line + ": ");
    } finally {
      openFiles--;
    }
  }
}
