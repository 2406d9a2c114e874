package io.kithdb.cli;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.catalog.Catalog;
import io.kithdb.catalog.ParameterFile;
import io.kithdb.csv.TextInput;
import io.kithdb.graph.DataException;
import io.kithdb.graph.KithException;
import io.kithdb.graph.Query;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The official BI run. */
@Command(
    name = "run",
    description = "Perform the BI run: each day's batch, then 30 rows of each query variant.")
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class RunCommand extends DataCommand {
  private static final Pattern SCALE_IN_NAME = Pattern.compile("(?i).*sf(\\d+(\\.\\d+)?).*");

  @Option(
      names = "--parameters",
      required = true,
      paramLabel = "DIR",
      description = "The folder of bi-1.csv, bi-2a.csv and so on.")
  Path parameters;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "DIR",
      description = "Where results.csv and timings.csv go. Neither may exist.")
  Path output;

  @Option(
      names = "--sf",
      paramLabel = "SF",
      description = "The scale factor to record. Default: the one in the path of DATA.")
  @Nullable BigDecimal scaleFactor;

  @Override
  public Integer call() {
    Map<String, List<Query<?>>> queries = new LinkedHashMap<>();
    Catalog.BI_VARIANTS.forEach(
        variant -> queries.put(variant, ParameterFile.read(parameters, "bi-" + variant)));
    Path results = newFile("results.csv");
    Path timings = newFile("timings.csv");
    try (Kith db = load(null);
        Replay replay = db.replay(data)) {
      if (until != null && replay.nextDay().filter(first -> !first.isAfter(until)).isEmpty()) {
        throw new DataException(data.toString(), "found no batch up to " + until);
      }
      Files.createDirectories(output);
      try (Writer resultsOut = Files.newBufferedWriter(results, StandardOpenOption.CREATE_NEW);
          Writer timingsOut = Files.newBufferedWriter(timings, StandardOpenOption.CREATE_NEW)) {
        BiRun run = new BiRun(db, queries, scale(), resultsOut, timingsOut);
        run.perform(replay, Objects.requireNonNullElse(until, LocalDate.MAX));
        TextTable.print(out(), BiRun.SUMMARY_COLUMNS, run.summary());
      }
    } catch (IOException e) {
      throw new KithException("cannot write to " + output + ": " + TextInput.explain(e), e);
    }
    return 0;
  }

  private Path newFile(String name) {
    if (Files.isRegularFile(output) || Files.exists(output.resolve(name))) {
      throw new KithException(
          (Files.isRegularFile(output) ? output : output.resolve(name))
              + " exists already; name another output folder",
          null);
    }
    return output.resolve(name);
  }

  private String scale() {
    Matcher inName = SCALE_IN_NAME.matcher(data.toAbsolutePath().toString());
    return scaleFactor != null
        ? scaleFactor.toPlainString()
        : inName.matches() ? inName.group(1) : "unknown";
  }
}
