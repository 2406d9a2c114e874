package io.kithdb.validate;

import java.util.List;

/**
 * The outcome of a validation.
 *
 * @param passed the lines that agreed
 * @param failed the lines that did not
 * @param differences at least one for each failed line
 */
public record ValidationReport(int passed, int failed, List<Difference> differences) {
  /** Copies the list. */
  public ValidationReport {
    differences = List.copyOf(differences);
  }

  /** Whether every line agreed. */
  public boolean succeeded() {
    return failed == 0;
  }

  /**
   * One row that differs, as JSON, or a line that could not be run.
   *
   * @param line the line of the file, from 1
   * @param query the operation's name, such as "bi-2"
   * @param parameters its parameters
   * @param row the row of the result, from 1; 0 if the line could not be run
   * @param expected the file's row, or "no row"
   * @param actual the database's row, "no row", or why the line could not be run
   */
  public record Difference(
      long line, String query, String parameters, int row, String expected, String actual) {}
}
