package io.kithdb.validate;

import io.kithdb.Kith;
import io.kithdb.format.archive.InputOptions;
import io.kithdb.graph.DataException;
import io.kithdb.snb.workload.answers.AnswerChecker;
import io.kithdb.snb.workload.answers.AnswerFiles;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.snb.workload.answers.FileReplay;
import io.kithdb.snb.workload.answers.LocalEngine;
import io.kithdb.snb.workload.answers.Mismatch;
import io.kithdb.snb.workload.answers.QuerySelection;
import io.kithdb.snb.workload.answers.Reads;
import io.kithdb.snb.workload.answers.ScaleFactor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Replays a file of expected answers and compares. */
public final class Validator {
  private static final System.Logger LOG = System.getLogger(Validator.class.getName());

  private Validator() {}

  /**
   * Checks each line of a BI result file or an Interactive validation file, in order. The updates
   * in an Interactive file are applied to the database. A line that cannot be read or run fails. A
   * title or a header at the top is passed over, with a warning in the log.
   *
   * <p>The path may name a compressed file, a folder or an archive that holds the file, or an entry
   * of an archive, as in {@code answers.tar.zst/validation_params-sf1.csv}. Of several files, the
   * one is taken that is named for the scale factor which the number of persons suggests.
   *
   * @throws DataException if the file cannot be found or read, or is empty
   */
  public static ValidationReport validate(Kith database, Path expected) {
    List<ValidationReport.Difference> differences = new ArrayList<>();
    AnswerChecker checker =
        new AnswerChecker(QuerySelection.ALL, found -> differences.add(difference(found)));
    // The engine is not closed, since the database is the caller's.
    Engine engine = new LocalEngine(database);
    try (AnswerFiles files =
        new AnswerFiles(
            expected, InputOptions.DEFAULT, note -> LOG.log(System.Logger.Level.WARNING, note))) {
      Path file = files.choose(files.needsScale() ? ScaleFactor.estimate(engine.persons()) : null);
      FileReplay replay = new FileReplay(engine, Reads.BUILT_IN, QuerySelection.ALL, files::note);
      files.naming(
          () -> {
            replay.perform(file, checker);
            return checker;
          });
    }
    return new ValidationReport(checker.passed(), checker.failed(), differences);
  }

  private static ValidationReport.Difference difference(Mismatch found) {
    return new ValidationReport.Difference(
        found.line(),
        found.query(),
        found.parameters(),
        found.row(),
        found.expected(),
        found.actual());
  }
}
