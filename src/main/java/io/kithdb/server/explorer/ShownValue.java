package io.kithdb.server.explorer;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.kithdb.cypher.Node;
import io.kithdb.cypher.Relationship;
import io.kithdb.frontend.Notation;
import org.jspecify.annotations.Nullable;

/**
 * A value in Cypher's notation.
 *
 * @param kind how the page sets it: null, number, string, node, relationship or other
 * @param cut whether the text is only the start
 * @param id the element id of a node or a relationship
 */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
record ShownValue(String kind, @JsonInclude String text, boolean cut, @Nullable String id) {
  static final int MAX_CHARS = 2000;

  static ShownValue of(@Nullable Object value) {
    if (value instanceof Node node) {
      return of("node", value, node.elementId());
    } else if (value instanceof Relationship link) {
      return of("relationship", value, link.elementId());
    }
    return of(
        value == null
            ? "null"
            : value instanceof Number ? "number" : value instanceof String ? "string" : "other",
        value,
        null);
  }

  private static ShownValue of(String kind, @Nullable Object value, @Nullable String id) {
    String text = Notation.cell(value);
    String start = start(text, MAX_CHARS);
    return new ShownValue(kind, start, start.length() < text.length(), id);
  }

  /** At most so many characters of a text, none of which is half a code point. */
  static String start(String text, int chars) {
    return text.length() <= chars
        ? text
        : text.substring(0, Character.isHighSurrogate(text.charAt(chars - 1)) ? chars - 1 : chars);
  }
}
