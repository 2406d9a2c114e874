package io.kithdb.server.explorer;

import java.util.Map;

/**
 * A question in words and in Cypher.
 *
 * @param view how its answer is best shown: graph, table, chart or plan
 * @param parameters as they would be typed
 */
record ExampleQuestion(String title, String view, String text, Map<String, String> parameters) {
  ExampleQuestion(String title, String view, String text) {
    this(title, view, text, Map.of());
  }
}
