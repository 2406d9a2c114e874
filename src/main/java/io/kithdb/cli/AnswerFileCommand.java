package io.kithdb.cli;

import io.kithdb.graph.DataException;
import io.kithdb.snb.workload.answers.AnswerFiles;
import io.kithdb.snb.workload.answers.DayStarts;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.snb.workload.answers.FileReplay;
import io.kithdb.snb.workload.answers.QuerySelection;
import io.kithdb.snb.workload.answers.Reads;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that performs the operations of a BI result file or an Interactive validation file. */
abstract class AnswerFileCommand extends WorkloadCommand {
  @Option(
      names = "--daily",
      negatable = true,
      description =
          "The file is a BI run's: apply a batch before each of its days. Default: if it"
              + " evidently has several.")
  @Nullable Boolean daily;

  @Option(
      names = "--sf",
      paramLabel = "SF",
      description =
          "The scale factor, which chooses among several files of answers or of parameters, and"
              + " sets the Interactive mix. Default: the one in the path of DATA, or else an estimate.")
  @Nullable BigDecimal scaleFactor;

  /**
   * Loads the data and goes through the file of answers in what was named, for which it makes a
   * listener. Returns whether that was done day by day.
   */
  final boolean replay(Path named, Function<Path, FileReplay.Listener> listeners) {
    try (AnswerFiles files = new AnswerFiles(named, inputOptions(), this::note)) {
      return files.naming(() -> replay(files, listeners));
    }
  }

  private boolean replay(AnswerFiles files, Function<Path, FileReplay.Listener> listeners) {
    QuerySelection selection = readOptions.selection();
    Reads reads = readOptions.reads();
    BigDecimal scale = statedScale(scaleFactor);
    if (scale == null && files.needsScale()) {
      // The file decides how the data is loaded, and here only the data can tell the file.
      try (Engine engine = engine(until)) {
        scale = scaleOf(engine, null);
        Path file = files.choose(scale);
        if (days(file).isEmpty()) {
          new FileReplay(engine, reads, selection, files::note)
              .lenient(lenient)
              .perform(file, listeners.apply(file));
          return false;
        }
      }
    }
    Path file = files.choose(scale);
    List<Long> days = days(file);
    try (Engine engine = days.isEmpty() ? engine(until) : snapshot()) {
      FileReplay replay = new FileReplay(engine, reads, selection, files::note).lenient(lenient);
      if (!days.isEmpty()) {
        noteDays(engine, file, days.size());
        replay.daily(days, Objects.requireNonNullElse(until, LocalDate.MAX));
      }
      replay.perform(file, listeners.apply(file));
    }
    return !days.isEmpty();
  }

  private void noteDays(Engine engine, Path file, int days) {
    LocalDate first =
        engine
            .nextBatch()
            .orElseThrow(
                () ->
                    new DataException(
                        data.toString(),
                        "found no batches for the days of "
                            + file
                            + "; with --no-daily, all its lines are taken on this one state"));
    note(
        "The file has "
            + (days == 1 ? "1 day" : days + " days")
            + ", each after its batch, from "
            + first);
  }

  /** Finding the days reads the file, which a pipe allows only once. */
  private List<Long> days(Path file) {
    boolean forced = Boolean.TRUE.equals(daily);
    List<Long> days = List.of();
    if (!Boolean.FALSE.equals(daily) && Files.isRegularFile(file)) {
      DayStarts starts = new DayStarts(file);
      days = forced || starts.isEvident() ? starts.firstLines() : days;
    }
    if (forced && days.isEmpty()) {
      throw new DataException(
          file.toString(), "--daily needs a regular file with lines of the 28 BI variants only");
    }
    return days;
  }
}
