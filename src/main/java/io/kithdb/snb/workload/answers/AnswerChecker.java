package io.kithdb.snb.workload.answers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.kithdb.snb.workload.catalog.Catalog;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Compares each line's result with the engine's, and counts the lines that pass and fail. */
public final class AnswerChecker implements FileReplay.Listener {
  private final Consumer<Mismatch> mismatches;
  private final boolean countsInserts;
  private int passed;
  private int failed;

  /** Where only some queries are checked, the inserts between them do not count as passed. */
  public AnswerChecker(QuerySelection selection, Consumer<Mismatch> mismatches) {
    this.mismatches = mismatches;
    this.countsInserts = selection == QuerySelection.ALL;
  }

  public int passed() {
    return passed;
  }

  public int failed() {
    return failed;
  }

  @Override
  public void answered(
      long line, Operation.Read read, ArrayNode rows, @Nullable JsonNode expected) {
    String name = Catalog.typeOf(read.query()).name();
    String parameters = read.fields().toString();
    if (expected == null) {
      failed(line, name, parameters, "the line ends before its result");
      return;
    }
    JsonNode error = expected.path(0).path("error");
    if (error.isTextual()) {
      failed(
          line, name, parameters, "the line has an error in place of its rows: " + error.asText());
      return;
    }
    List<Mismatch> found =
        new RowComparison(line, name, parameters)
            .differences(RowComparison.rows(expected), RowComparison.rows(rows));
    found.forEach(mismatches);
    passed += found.isEmpty() ? 1 : 0;
    failed += found.isEmpty() ? 0 : 1;
  }

  @Override
  public void applied(Operation.Modification modification) {
    passed += countsInserts ? 1 : 0;
  }

  @Override
  public void failed(long line, String name, String parameters, String reason) {
    failed++;
    mismatches.accept(new Mismatch(line, name, parameters, 0, "a line that can be run", reason));
  }
}
