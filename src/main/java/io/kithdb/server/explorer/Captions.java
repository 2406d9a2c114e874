package io.kithdb.server.explorer;

import io.kithdb.cypher.Node;
import io.kithdb.frontend.Notation;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Guesses, from the names of its properties, what a node is called. */
final class Captions {
  private static final int MAX_CHARS = 80;

  /** The likelier first. */
  private static final List<String> NAMES =
      List.of(
          "name",
          "title",
          "firstname",
          "username",
          "label",
          "code",
          "content",
          "text",
          "imagefile");

  private Captions() {}

  static String of(Node node) {
    Map<String, Object> properties = node.properties();
    String caption =
        properties.get("firstName") instanceof String first
                && properties.get("lastName") instanceof String last
            ? first + " " + last
            : property(node)
                .map(name -> Notation.cell(properties.get(name)))
                .orElse(String.join(":", node.labels()));
    return ShownValue.start(caption, MAX_CHARS);
  }

  /** The property that names a node best; empty if it has none at all. */
  static Optional<String> property(Node node) {
    return node.properties().entrySet().stream()
        .min(Comparator.comparingInt(entry -> rank(entry.getKey(), entry.getValue())))
        .map(Map.Entry::getKey);
  }

  private static int rank(String name, Object value) {
    String key = name.toLowerCase(Locale.ROOT).replace("_", "");
    if (value instanceof String text && !text.isBlank()) {
      return NAMES.contains(key)
          ? NAMES.indexOf(key)
          : NAMES.size()
              + (key.endsWith("name") || key.endsWith("title") ? 0 : key.equals("id") ? 1 : 2);
    }
    return NAMES.size() + (key.equals("id") ? 3 : 4);
  }
}
