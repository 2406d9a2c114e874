package io.kithdb.cli;

import io.kithdb.format.csv.Records;
import io.kithdb.snb.workload.answers.AnswerChecker;
import io.kithdb.snb.workload.answers.Mismatch;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Checks the answers. */
@Command(
    name = "validate",
    description = "Check every line of a BI result file or an Interactive validation file.")
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class ValidateCommand extends AnswerFileCommand {
  @Parameters(
      index = "1",
      paramLabel = "EXPECTED",
      description = "The file of expected answers, or a folder or an archive that holds it.")
  Path expected;

  private boolean biRowsDiffer;
  private boolean insertFailed;

  @Override
  public Integer call() {
    AnswerChecker checker = new AnswerChecker(readOptions.selection(), this::print);
    boolean byDay = unpackingOnce(() -> replay(expected, file -> checker));
    if (biRowsDiffer && until == null && !byDay) {
      note(
          "hint: no batch was applied. For answers after batches give --until DAY, which is"
              + " 2012-11-29 for LDBC's published ones, or --daily for a run's");
    }
    if (insertFailed && (until != null || updates != null)) {
      note("hint: the file's inserts start from the snapshot, so leave out --until and --updates");
    }
    out().println(checker.passed() + " passed, " + checker.failed() + " failed");
    return checker.failed() == 0 ? 0 : Main.FAILED;
  }

  private void print(Mismatch found) {
    biRowsDiffer |= found.row() > 0 && found.query().startsWith("bi-");
    insertFailed |= found.query().startsWith("Add");
    String what =
        found.parameters().isEmpty() ? "" : ": " + found.query() + " " + found.parameters();
    String row = found.row() == 0 ? "" : ", row " + found.row();
    out().println(Records.printable("line " + found.line() + (what.isEmpty() ? ":" : what) + row));
    out().println("  expected: " + Records.printable(found.expected()));
    out().println("  actual:   " + Records.printable(found.actual()));
  }
}
