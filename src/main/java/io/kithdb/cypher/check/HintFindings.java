package io.kithdb.cypher.check;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.value.Kind;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The hints on a text, with all that they were found from. Finding them costs more than a short
 * query, and a server asks at every run.
 *
 * @param kinds those of the parameters that were looked at
 * @param words the values of the parameters that were looked up among a property's few words
 */
public record HintFindings(
    List<Map.Entry<String, TextPosition>> hints,
    ModelVocabulary names,
    Map<String, Kind> kinds,
    Map<String, String> words) {
  /** Whether the same text has the same hints with these names and parameters. */
  public boolean holdFor(ModelVocabulary otherNames, Map<String, @Nullable Object> parameters) {
    for (Map.Entry<String, Kind> known : kinds.entrySet()) {
      Object value = parameters.get(known.getKey());
      String word = words.get(known.getKey());
      if (Kind.of(value) != known.getValue() || (word != null && !word.equals(value))) {
        return false;
      }
    }
    return names.equals(otherNames);
  }
}
