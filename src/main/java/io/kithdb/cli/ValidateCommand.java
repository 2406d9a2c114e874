package io.kithdb.cli;

import io.kithdb.Kith;
import io.kithdb.csv.Records;
import io.kithdb.graph.DataException;
import io.kithdb.validate.ValidationReport;
import io.kithdb.validate.Validator;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Checks the answers. */
@Command(
    name = "validate",
    description = "Check every line of a BI result file or an Interactive validation file.")
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class ValidateCommand extends DataCommand {
  @Parameters(index = "1", paramLabel = "EXPECTED", description = "The file of expected answers.")
  Path expected;

  @Override
  public Integer call() {
    if (!Files.exists(expected) || Files.isDirectory(expected)) {
      throw new DataException(expected.toString(), "there is no such file");
    }
    try (Kith db = load()) {
      ValidationReport report = Validator.validate(db, expected);
      for (ValidationReport.Difference difference : report.differences()) {
        String row = difference.row() == 0 ? "" : ", row " + difference.row();
        out()
            .println(
                Records.printable(
                    "line "
                        + difference.line()
                        + ": "
                        + difference.query()
                        + " "
                        + difference.parameters()
                        + row));
        out().println("  expected: " + Records.printable(difference.expected()));
        out().println("  actual:   " + Records.printable(difference.actual()));
      }
      out().println(report.passed() + " passed, " + report.failed() + " failed");
      return report.succeeded() ? 0 : Main.FAILED;
    }
  }
}
