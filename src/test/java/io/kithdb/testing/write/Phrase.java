package io.kithdb.testing.write;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/**
 * One or more clauses, as a text and as the model runs them: each over all rows before the next.
 */
record Phrase(String text, Meaning meaning) {
  static final Phrase NONE = new Phrase("", (graph, rows) -> rows);
  private static final int MAX_ROWS = 150;

  /** A clause that gives any number of rows for each. */
  static Phrase expanding(
      String text, BiFunction<ModelGraph, Map<String, Object>, List<Map<String, Object>>> each) {
    return new Phrase(
        text,
        (graph, rows) -> {
          List<Map<String, Object>> all = new ArrayList<>();
          for (Map<String, Object> row : rows) {
            all.addAll(each.apply(graph, row));
            if (all.size() > MAX_ROWS) {
              throw new ModelGraph.Undecided();
            }
          }
          return all;
        });
  }

  /** A clause that leaves its rows as they are. */
  static Phrase acting(String text, BiConsumer<ModelGraph, Map<String, Object>> each) {
    return new Phrase(
        text,
        (graph, rows) -> {
          rows.forEach(row -> each.accept(graph, row));
          return rows;
        });
  }

  static Map<String, Object> with(Map<String, Object> row, String variable, Object value) {
    Map<String, Object> wider = new HashMap<>(row);
    wider.put(variable, value);
    return wider;
  }

  List<Map<String, Object>> run(ModelGraph graph, List<Map<String, Object>> rows) {
    return meaning.run(graph, rows);
  }

  Phrase then(Phrase next) {
    return then(" ", next);
  }

  Phrase then(String separator, Phrase next) {
    return new Phrase(
        text.isEmpty() || next.text.isEmpty() ? text + next.text : text + separator + next.text,
        (graph, rows) -> next.run(graph, run(graph, rows)));
  }

  Phrase after(String words) {
    return new Phrase(words + text, meaning);
  }

  /** The same, for a clause that promises no order of its rows. */
  Phrase inAnyOrder() {
    return new Phrase(text, (graph, rows) -> graph.inAnyOrder(run(graph, rows)));
  }

  interface Meaning {
    List<Map<String, Object>> run(ModelGraph graph, List<Map<String, Object>> rows);
  }
}
