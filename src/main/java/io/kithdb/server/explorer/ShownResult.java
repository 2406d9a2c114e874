package io.kithdb.server.explorer;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;

/**
 * As much of a result as a page can show. Every value is sent as its text, since JavaScript's
 * numbers cannot hold all integers.
 */
final class ShownResult {
  static final int MAX_ROWS = 1000;

  /** Of all the cells together, so that wide rows are capped sooner. */
  static final int MAX_CHARS = 4_000_000;

  private final ObjectNode json = JsonNodeFactory.instance.objectNode();
  private final ArrayNode cells = json.putArray("rows");
  private final ShownGraph elements = new ShownGraph();
  private final List<List<?>> rows = new ArrayList<>();
  private long chars;
  private boolean capped;

  private ShownResult() {}

  /** Runs a question. */
  static ObjectNode of(PageQuestion question) {
    ShownResult shown = new ShownResult();
    long start = System.nanoTime();
    PageQuestion.Aftermath aftermath = question.run(shown::take);
    shown.json.put("millis", (System.nanoTime() - start) / 1e6);
    return shown.finish(question, aftermath);
  }

  private boolean take(List<?> row) {
    capped = rows.size() == MAX_ROWS || chars >= MAX_CHARS;
    if (!capped) {
      rows.add(row);
      ArrayNode line = cells.addArray();
      for (Object value : row) {
        ShownValue cell = ShownValue.of(value);
        chars += cell.text().length();
        line.addPOJO(cell);
        elements.add(value);
      }
    }
    return !capped;
  }

  private ObjectNode finish(PageQuestion question, PageQuestion.Aftermath aftermath) {
    json.put("capped", capped).put("writes", question.writes()).put("changes", aftermath.changes());
    json.putPOJO("columns", question.columns())
        .putPOJO("plan", aftermath.plan())
        .putPOJO("hints", aftermath.hints());
    json.set("graph", elements.toJson());
    if (question.writes()) {
      // A download runs its statement again, which this one must not.
      ObjectNode files = json.putObject("files");
      for (DownloadFormat format : DownloadFormat.values()) {
        files.put(format.ending(), format.text(question.columns(), rows));
      }
    }
    return json;
  }
}
