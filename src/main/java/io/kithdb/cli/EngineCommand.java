package io.kithdb.cli;

import io.kithdb.Kith;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.format.csv.Records;
import io.kithdb.persist.DatabaseFolder;
import io.kithdb.persist.disk.Disk;
import io.kithdb.snb.files.find.DataSet;
import io.kithdb.snb.workload.Updates;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.snb.workload.answers.LocalEngine;
import io.kithdb.snb.workload.answers.ScaleFactor;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A command that works on a database in this JVM, or on what a {@link Backend} loads. */
abstract class EngineCommand extends DataCommand {
  @Nullable Backend backend;

  /** Loads the data as of a day. Without one, all of {@code --updates} apply, if that is given. */
  final Engine engine(@Nullable LocalDate lastDay) {
    return open(lastDay == null && updates != null ? LocalDate.MAX : lastDay);
  }

  /** Loads only the snapshot, and leaves all batches to the engine's user. */
  final Engine snapshot() {
    return open(null);
  }

  @Override
  String snbUser() {
    return "the command " + spec.name();
  }

  /** The files of the updates, of which a database has none. */
  final DataSet findUpdates() {
    Path place = Objects.requireNonNullElse(updates, data);
    return new DatabaseFolder(Disk.local(), place).exists()
        ? DataSet.of(Set.of(), List.of(), FormatOptions.NONE)
        : DataSet.findUpdates(place, inputOptions());
  }

  /** Those updates up to {@code --until}, one at a time. */
  final Updates schedule(DataSet files, Kith db) {
    LocalDate lastDay = Objects.requireNonNullElse(until, LocalDate.MAX);
    return files.batches().isEmpty()
        ? Updates.ofStreams(files, lastDay, this::note)
        : Updates.ofBatches(replay(db), data, lastDay);
  }

  /**
   * Refuses options that were given and would have no effect, since they are for something else.
   */
  final void refuseOptions(String purpose, List<String> names) {
    for (String name : names) {
      if (spec.commandLine().getParseResult().hasMatchedOption(name)) {
        throw new IllegalArgumentException(name + " goes only with " + purpose);
      }
    }
  }

  /** The scale factor that was given, or else the one in the path of the data, if it has one. */
  final @Nullable BigDecimal statedScale(@Nullable BigDecimal given) {
    if (given != null && given.signum() <= 0) {
      throw new IllegalArgumentException("--sf must be above 0: " + given);
    }
    return given != null ? given : ScaleFactor.inName(data).orElse(null);
  }

  /** The scale factor that was given, or is in the path of the data, or else an estimate. */
  final BigDecimal scaleOf(Engine engine, @Nullable BigDecimal given) {
    return Optional.ofNullable(statedScale(given))
        .orElseGet(
            () -> {
              long persons = engine.persons();
              BigDecimal estimate = ScaleFactor.estimate(persons);
              note(
                  "Taking SF"
                      + estimate.toPlainString()
                      + ", estimated from "
                      + persons
                      + " persons; --sf gives another");
              return estimate;
            });
  }

  /** Tells the user something at once, on standard error. */
  final void note(String text) {
    err().println(Records.printable(text));
    err().flush();
  }

  private Engine open(@Nullable LocalDate lastDay) {
    if (backend == null) {
      return new LocalEngine(load(lastDay), this::replay);
    }
    refuseOptions("one database: use kith", List.of("--cypher"));
    ProgressDisplay progress = new ProgressDisplay(err());
    try {
      return backend.load(
          new Backend.Request(data, updates, lastDay, threads, lenient, inputOptions(), progress));
    } finally {
      progress.clear();
    }
  }
}
