package io.kithdb.validate;

import com.fasterxml.jackson.databind.JsonNode;
import io.kithdb.Kith;
import io.kithdb.graph.DataException;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.UpdateRefusedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Replays a file of expected answers and compares. */
public final class Validator {
  private Validator() {}

  /**
   * Checks each line of a BI result file or an Interactive validation file, in order. The updates
   * in an Interactive file are applied to the database. A line that cannot be read or run fails.
   *
   * @throws DataException if the file cannot be read, or is empty
   */
  public static ValidationReport validate(Kith database, Path expected) {
    List<ValidationReport.Difference> differences = new ArrayList<>();
    int passed = 0;
    int failed = 0;
    try (ExpectedLines lines = new ExpectedLines(expected)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        List<ValidationReport.Difference> found = check(database, line, lines.number());
        differences.addAll(found);
        passed += found.isEmpty() ? 1 : 0;
        failed += found.isEmpty() ? 0 : 1;
      }
    }
    if (passed + failed == 0) {
      throw new DataException(
          expected.toString(),
          "found no lines of expected results; the file is empty or of another kind");
    }
    return new ValidationReport(passed, failed, differences);
  }

  private static List<ValidationReport.Difference> check(Kith database, String line, long number) {
    String name = "line";
    String parameters = "";
    try {
      List<JsonNode> fields = ExpectedLines.fields(line);
      boolean interactive = fields.size() == 2;
      JsonNode operation = fields.get(fields.size() - 2);
      parameters = operation.toString();
      Operation parsed =
          interactive
              ? Operation.interactive(operation)
              : Operation.bi(fields.get(1).asText(), operation);
      name = parsed.name();
      List<JsonNode> actual = parsed.run(database, interactive);
      return parsed.isUpdate()
          ? List.of()
          : new Comparison(number, name, parameters)
              .differences(Comparison.rows(fields.get(fields.size() - 1)), actual);
    } catch (IllegalArgumentException | UpdateRefusedException | QueryAbortedException e) {
      return List.of(
          new ValidationReport.Difference(
              number,
              name,
              parameters,
              0,
              "a line that can be run",
              String.valueOf(e.getMessage())));
    }
  }
}
