package io.kithdb.frontend;

import io.kithdb.cypher.syntax.Parser;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Function;
import io.kithdb.format.csv.Records;
import io.kithdb.value.Texts;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the words of Cypher that may stand at the cursor. It goes by the punctuation before the
 * word, since an unfinished statement does not parse.
 *
 * @param parameters the names of those that have a value
 */
public record CypherCompletion(SchemaNames schema, Collection<String> parameters) {
  private static final Pattern OWNER = Pattern.compile("(\\w+)\\.$");
  private static final Pattern LAST_NAME = Pattern.compile(":\\s*(\\w+)\\s*$");

  /** The candidates for a word that starts at an index of a text, whatever its first letters. */
  public Collection<String> candidates(String line, int start) {
    String before = line.substring(0, start);
    String code = before.stripTrailing();
    char last = code.isEmpty() ? ' ' : code.charAt(code.length() - 1);
    int open = innermostBracket(code);
    char bracket = open < 0 ? ' ' : code.charAt(open);
    Matcher owner = OWNER.matcher(before);
    Matcher beforeMap = LAST_NAME.matcher(code).region(0, Math.max(0, open));
    boolean inPropertyMap = bracket == '{' && beforeMap.find();
    if (last == '$') {
      return parameters;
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
