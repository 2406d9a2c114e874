package io.kithdb.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.kithdb.Kith;
import io.kithdb.format.csv.CsvFile;
import io.kithdb.graph.DataException;
import io.kithdb.snb.files.find.DataSet;
import io.kithdb.snb.workload.Mix;
import io.kithdb.snb.workload.MixAnswers;
import io.kithdb.snb.workload.ParameterFolder;
import io.kithdb.snb.workload.Updates;
import io.kithdb.snb.workload.Workload;
import io.kithdb.snb.workload.answers.AnswerOutput;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.snb.workload.answers.FileReplay;
import io.kithdb.snb.workload.answers.LocalEngine;
import io.kithdb.snb.workload.answers.Operation;
import io.kithdb.snb.workload.answers.QuerySelection;
import io.kithdb.snb.workload.answers.Reads;
import io.kithdb.snb.workload.catalog.ParameterFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes answers for another engine to check itself against. */
@Command(
    name = "answers",
    description = "Write a BI result file or an Interactive validation file.")
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class AnswersCommand extends AnswerFileCommand {
  private static final List<String> INTERACTIVE_OPTIONS =
      List.of("--max-updates", "--sf", MixOptions.INTERLEAVE);

  @ArgGroup(multiplicity = "1")
  Source source;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "A new file, written whole or not at all. Default: standard output.")
  @Nullable Path output;

  @Option(
      names = "--workload",
      paramLabel = "NAME",
      description =
          "bi, interactive or interactive-v2, if the folder has parameters for several. Default: bi, unless an option is only for Interactive.")
  @Nullable Workload workload;

  @Option(
      names = "--rows",
      paramLabel = "N",
      description = "BI: the first N rows of each file, wrapping round. Default: each row once.")
  @Nullable Integer rows;

  @Option(
      names = "--max-updates",
      paramLabel = "N",
      description =
          "Interactive: the mix of the first N updates; 0 for each row once. Default: 10000.")
  long maxUpdates = 10_000;

  @Mixin MixOptions mixOptions = new MixOptions();

  @Override
  public Integer call() {
    if (rows != null && rows < 1) {
      throw new IllegalArgumentException("--rows must be at least 1: " + rows);
    }
    if (maxUpdates < 0) {
      throw new IllegalArgumentException("--max-updates must not be negative: " + maxUpdates);
    }
    mixOptions.check();
    return unpackingOnce(this::write);
  }

  private int write() {
    try (LineOutput text = new LineOutput(output, out())) {
      AnswerOutput lines = new AnswerOutput(text::write);
      if (source.parameters == null) {
        refuseOptions(
            "--parameters",
            List.of("--workload", "--rows", "--max-updates", MixOptions.INTERLEAVE));
        replay(source.operations, file -> new AnswerWriter(file, lines));
      } else {
        refuseOptions("--operations", List.of("--daily"));
        answer(source.parameters, lines);
      }
      long count = lines.finish();
      text.finish();
      note("Wrote " + count + " lines" + (output == null ? "" : " to " + output));
    }
    return 0;
  }

  private void answer(Path parameters, AnswerOutput lines) {
    QuerySelection selection = readOptions.selection();
    Workload chosen;
    Map<String, List<ParameterFile.Row>> files;
    try (ParameterFolder folder = parameterFolder(parameters, scaleFactor)) {
      chosen = folder.workload(workload, preferredWorkload(INTERACTIVE_OPTIONS));
      files = folder.presentRows(chosen);
    }
    Reads reads = readOptions.reads();
    if (chosen == Workload.BI) {
      refuseOptions("the Interactive workload", List.of("--max-updates", MixOptions.INTERLEAVE));
      try (Engine engine = engine(until)) {
        files.forEach((variant, file) -> answerBi(engine, reads, variant, file, lines));
      }
      return;
    }
    refuseOptions("the BI workload", List.of("--rows"));
    try (DataSet updateFiles = findUpdates();
        Kith db = maxUpdates == 0 ? load() : load(null);
        Updates schedule = schedule(updateFiles, db)) {
      Engine engine = new LocalEngine(db);
      long interleave = maxUpdates == 0 ? Mix.NO_SCHEDULE : mixOptions.interleave(updateFiles);
      Mix mix = new Mix(schedule, interleave, files, scaleOf(engine, scaleFactor));
      new MixAnswers(mix, engine, reads, selection, lenient, lines::write)
          .write(maxUpdates, this::note);
    }
  }

  private void answerBi(
      Engine engine,
      Reads reads,
      String variant,
      List<ParameterFile.Row> file,
      AnswerOutput lines) {
    for (int row = 0; row < (rows == null ? file.size() : rows); row++) {
      Operation.Read read = Operation.Read.bi(variant, file.get(row % file.size()));
      lines.write(
          read.line(read.rows(engine.query(reads.standInFor(read.query()), Engine.NO_LIMIT))));
    }
  }

  /** Where the operations come from: exactly one of the two. */
  static final class Source {
    @Option(
        names = "--parameters",
        paramLabel = "DIR",
        description = "Answer the parameter files in this folder or archive.")
    @Nullable Path parameters;

    @Option(
        names = "--operations",
        paramLabel = "FILE",
        description =
            "Answer the lines of this result or validation file, which may be in an archive; they need no results.")
    Path operations;
  }

  /**
   * Writes each line again with the engine's answer. A file with a gap would mislead, so none is.
   */
  private record AnswerWriter(Path file, AnswerOutput lines) implements FileReplay.Listener {
    @Override
    public void answered(long line, Operation.Read read, ArrayNode rows, @Nullable JsonNode old) {
      lines.write(read.line(rows));
    }

    @Override
    public void applied(Operation.Modification modification) {
      lines.write(modification.line());
    }

    @Override
    public void failed(long line, String name, String parameters, String reason) {
      throw new DataException(CsvFile.place(file, line), reason);
    }
  }
}
