package io.kithdb.cli.shell;

import io.kithdb.cypher.syntax.Parser;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Function;
import io.kithdb.format.csv.Records;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.value.Texts;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the words that may stand at the cursor. It goes by the punctuation before the word, since
 * an unfinished statement does not parse.
 */
record Completion(Session session) {
  private static final Pattern COMMAND = Pattern.compile("(?i)\\s*(:|(bi|is|ic)-)[^\\n]*");
  private static final Pattern OWNER = Pattern.compile("(\\w+)\\.$");
  private static final Pattern LAST_NAME = Pattern.compile(":\\s*(\\w+)\\s*$");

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
      return inCypher(line, before);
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

  private Collection<String> inCypher(String line, String before) {
    SchemaNames schema = session.schema();
    String code = before.stripTrailing();
    char last = code.isEmpty() ? ' ' : code.charAt(code.length() - 1);
    int open = innermostBracket(code);
    char bracket = open < 0 ? ' ' : code.charAt(open);
    Matcher owner = OWNER.matcher(before);
    Matcher beforeMap = LAST_NAME.matcher(code).region(0, Math.max(0, open));
    boolean inPropertyMap = bracket == '{' && beforeMap.find();
    if (last == '$') {
      return session.parameters().keySet();
    } else if (owner.find()) {
      Matcher declared = Pattern.compile("\\b" + owner.group(1) + "\\s*:\\s*(\\w+)").matcher(line);
      List<String> own = declared.find() ? schema.propertiesOf(declared.group(1)) : List.of();
      return spelt(own.isEmpty() ? schema.model().properties() : own);
    } else if (inPropertyMap && (last == '{' || last == ',')) {
      return spelt(schema.propertiesOf(beforeMap.group(1)));
    } else if (bracket == '[' && code.startsWith("-", open - 1) && ":|!".indexOf(last) >= 0) {
      return spelt(schema.model().relationshipTypes());
    } else if ((last == ':' && !inPropertyMap) || (bracket == '(' && "|&!".indexOf(last) >= 0)) {
      return spelt(schema.model().labels());
    }
    return Stream.of(
            Parser.KEYWORDS.stream(),
            Stream.of(Function.values()).map(function -> function.spelling() + "("),
            Stream.of(Aggregator.values()).map(function -> function.spelling() + "("))
        .flatMap(names -> names)
        .toList();
  }

  /** A name with a control character is left out, since the terminal would obey it. */
  private static List<String> spelt(Collection<String> names) {
    return names.stream()
        .filter(name -> Records.printable(name).equals(name))
        .map(Texts::name)
        .toList();
  }

  private static int innermostBracket(String code) {
    int closed = 0;
    for (int at = code.length() - 1; at >= 0; at--) {
      closed += ")]}".indexOf(code.charAt(at)) >= 0 ? 1 : 0;
      if ("([{".indexOf(code.charAt(at)) >= 0 && closed-- == 0) {
        return at;
      }
    }
    return -1;
  }
}
