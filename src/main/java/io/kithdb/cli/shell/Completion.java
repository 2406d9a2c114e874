package io.kithdb.cli.shell;

import io.kithdb.frontend.CypherCompletion;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.QueryType;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Finds the words that may stand at the cursor, in a command or in Cypher. */
record Completion(Session session) {
  private static final Pattern COMMAND = Pattern.compile("(?i)\\s*(:|(bi|is|ic)-)[^\\n]*");

  /** Where the word that ends at the cursor starts. A command's words may hold hyphens. */
  static int wordStart(String line, int cursor) {
    boolean command = COMMAND.matcher(line.substring(0, cursor)).matches();
    int start = cursor;
    while (start > 0
        && (Character.isLetterOrDigit(line.charAt(start - 1))
            || line.charAt(start - 1) == '_'
            || (command && (line.charAt(start - 1) == '-' || line.charAt(start - 1) == ':')))) {
      start--;
    }
    return start;
  }

  /** The candidates for a word that starts at an index of a line, whatever its first letters. */
  Collection<String> candidates(String line, int start) {
    String before = line.substring(0, start);
    if (!COMMAND.matcher(line).matches()) {
      return new CypherCompletion(session.schema(), session.parameters().keySet())
          .candidates(line, start);
    }
    List<String> words = List.of(before.strip().toLowerCase(Locale.ROOT).split("\\s+"));
    List<QueryType> builtIns = session.schema().hasSnb() ? Catalog.ALL : List.of();
    List<String> queries = builtIns.stream().map(QueryType::name).toList();
    if (before.isBlank()) {
      return line.strip().startsWith(":") ? Commands.names(session) : queries;
    }
    return switch (String.join(" ", words)) {
      case ":query" -> queries;
      case ":format" -> List.of("table", "csv", "json");
      case ":timing" -> List.of("on", "off");
      case ":conventions" -> List.of("bi", "interactive");
      default ->
          builtIns.stream()
              .filter(type -> words.contains(type.name()) && !before.endsWith("="))
              .flatMap(type -> type.parameters().stream())
              .map(parameter -> parameter.getName() + "=")
              .toList();
    };
  }
}
