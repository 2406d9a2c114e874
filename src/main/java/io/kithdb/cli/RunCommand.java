package io.kithdb.cli;

import io.kithdb.Kith;
import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.DataException;
import io.kithdb.graph.KithException;
import io.kithdb.persist.NewFolder;
import io.kithdb.persist.disk.Disk;
import io.kithdb.snb.files.find.DataSet;
import io.kithdb.snb.workload.BiRun;
import io.kithdb.snb.workload.InteractiveRun;
import io.kithdb.snb.workload.Measurements;
import io.kithdb.snb.workload.Mix;
import io.kithdb.snb.workload.ParameterFolder;
import io.kithdb.snb.workload.TimedReads;
import io.kithdb.snb.workload.Updates;
import io.kithdb.snb.workload.Workload;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.snb.workload.answers.LocalEngine;
import io.kithdb.snb.workload.answers.Reads;
import io.kithdb.snb.workload.catalog.ParameterFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The official runs. */
@Command(
    name = "run",
    description = "Perform the BI or the Interactive run, whichever the parameter files are for.")
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class RunCommand extends WorkloadCommand {
  @Option(
      names = "--parameters",
      required = true,
      paramLabel = "DIR",
      description =
          "The folder or archive with bi-1.csv, interactive_1_param.txt or interactive-1.parquet, and so on.")
  Path parameters;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "DIR",
      description = "Where the run's files go. None of them may exist.")
  Path output;

  @Option(
      names = "--sf",
      paramLabel = "SF",
      description = "The scale factor. Default: the one in the path of DATA, or else an estimate.")
  @Nullable BigDecimal scaleFactor;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Stop a read after this long, record that, and go on.")
  double timeoutSeconds = Double.POSITIVE_INFINITY;

  @Option(
      names = "--workload",
      paramLabel = "NAME",
      description =
          "bi, interactive or interactive-v2, if the folder has parameters for several. Default: bi, unless an option is only for Interactive.")
  @Nullable Workload workload;

  @Mixin MixOptions mixOptions = new MixOptions();

  @ArgGroup(validate = false, heading = "%nOnly for the Interactive run:%n")
  InteractiveOptions interactive = new InteractiveOptions();

  @Override
  public Integer call() {
    if (!(timeoutSeconds >= 0)) {
      throw new IllegalArgumentException("--timeout must not be negative: " + timeoutSeconds);
    }
    interactive.check();
    mixOptions.check();
    return unpackingOnce(this::run);
  }

  private int run() {
    // One archive may hold both the parameters and the data, and unpacking it is part of the load.
    long start = System.nanoTime();
    Workload chosen;
    Map<String, List<ParameterFile.Row>> rows;
    try (ParameterFolder folder = parameterFolder(parameters, scaleFactor)) {
      chosen = folder.workload(workload, preferredWorkload(InteractiveOptions.NAMES));
      rows = folder.rows(chosen);
    }
    Reads reads = readOptions.reads();
    try {
      return chosen == Workload.BI ? runBi(rows, reads, start) : runInteractive(rows, reads);
    } catch (IOException e) {
      throw new KithException("cannot write to " + output + ": " + TextInput.explain(e), e);
    }
  }

  private int runBi(Map<String, List<ParameterFile.Row>> rows, Reads reads, long start)
      throws IOException {
    refuseOptions("the Interactive run", InteractiveOptions.NAMES);
    requireNew(BiRun.FILES);
    try (Engine engine = snapshot()) {
      Optional<LocalDate> firstDay = engine.nextBatch();
      Duration loadTime = Duration.ofNanos(System.nanoTime() - start);
      if (until != null && firstDay.filter(first -> !first.isAfter(until)).isEmpty()) {
        throw new DataException(data.toString(), "found no batch up to " + until);
      }
      BigDecimal scale = scaleOf(engine, scaleFactor);
      BiRun run = new BiRun(engine, timed(engine, reads), rows, scale, loadTime);
      run.perform(
          Objects.requireNonNullElse(until, LocalDate.MAX), Files.createDirectories(output));
      BiReport report = new BiReport(run, scale);
      report.print(out());
      return report.hasFailures() ? Main.FAILED : 0;
    }
  }

  private int runInteractive(Map<String, List<ParameterFile.Row>> rows, Reads reads)
      throws IOException {
    if (backend != null) {
      throw new IllegalArgumentException("the Interactive run needs one database: use kith run");
    }
    if (interactive.durable == null) {
      refuseOptions("--durable", List.of(InteractiveOptions.CHECKPOINT_INTERVAL));
    }
    InteractiveOptions.requireHistograms();
    requireNew(InteractiveReport.FILES);
    try (DataSet updateFiles = findUpdates()) {
      if (!updateFiles.hasUpdates()) {
        throw new DataException(
            Objects.requireNonNullElse(updates, data).toString(),
            "found no update streams, which set the pace of the run; --updates names them");
      }
      long interleave = mixOptions.interleave(updateFiles);
      if (interleave != Mix.NO_SCHEDULE) {
        note("Scheduling the reads by a mean gap of " + interleave + " ms between updates");
      }
      try (Kith db = interactiveDatabase();
          Updates schedule = schedule(updateFiles, db)) {
        Engine engine = new LocalEngine(db);
        BigDecimal scale = scaleOf(engine, scaleFactor);
        Mix mix = new Mix(schedule, interleave, rows, scale);
        InteractiveReport report = measure(engine, reads, mix, scale);
        mix.noteExpiredRows(this::note);
        report.print(out());
        report.write(output);
        return report.hasFailedReads() ? Main.FAILED : 0;
      }
    }
  }

  private InteractiveReport measure(Engine engine, Reads reads, Mix mix, BigDecimal scale)
      throws IOException {
    if (!mix.hasNext()) {
      throw new DataException(
          data.toString(), "found no updates" + (until == null ? "" : " up to " + until));
    }
    Files.createDirectories(output);
    InteractiveRun.RunSettings settings = interactive.settings(readOptions.selection(), lenient);
    TimedReads timed = timed(engine, reads);
    try (RunProgress progress = new RunProgress(err(), "Warming up")) {
      new InteractiveRun(engine, timed, settings, progress).perform(mix, interactive.warmup);
    }
    if (!mix.hasNext()) {
      throw new IllegalArgumentException("--warmup leaves no updates to measure");
    }
    try (RunProgress progress = new RunProgress(err(), "Running")) {
      Measurements measured =
          new InteractiveRun(engine, timed, settings, progress)
              .perform(mix, interactive.maxUpdates);
      return new InteractiveReport(
          measured, settings, scale, interactive.durable != null, mix.isV2());
    }
  }

  private Kith interactiveDatabase() throws IOException {
    Path durable = interactive.durable;
    if (durable == null) {
      return load(null);
    }
    NewFolder.requireEmpty(Disk.local(), durable);
    if (output.toAbsolutePath().normalize().startsWith(durable.toAbsolutePath().normalize())) {
      throw new IllegalArgumentException("--output must not be in the folder of --durable");
    }
    try (Kith loaded = load(null)) {
      // First, so that a bad --output leaves no database in the way of another try.
      Files.createDirectories(output);
      loaded.save(durable);
    }
    return builder().checkpointInterval(interactive.checkpointInterval()).open(durable);
  }

  private TimedReads timed(Engine engine, Reads reads) {
    return new TimedReads(
        engine, reads, Duration.ofNanos((long) (timeoutSeconds * 1e9)), this::note);
  }

  private void requireNew(List<String> files) {
    for (String name : files) {
      Path taken = Files.isRegularFile(output) ? output : output.resolve(name);
      if (Files.exists(taken)) {
        throw new KithException(taken + " exists already; name another output folder", null);
      }
    }
  }
}
