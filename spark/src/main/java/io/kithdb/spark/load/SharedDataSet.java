package io.kithdb.spark.load;

import static java.util.Objects.requireNonNull;

import io.kithdb.LoadListener;
import io.kithdb.format.archive.InputOptions;
import io.kithdb.graph.DataException;
import io.kithdb.persist.DatabaseFolder;
import io.kithdb.persist.NewFolder;
import io.kithdb.persist.disk.Disk;
import io.kithdb.snb.files.SourceFile;
import io.kithdb.snb.files.find.DataSet;
import io.kithdb.spark.shard.Report;
import io.kithdb.spark.shard.Shards;
import io.kithdb.update.UpdateResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.CollectionAccumulator;

/**
 * A data set whose files the executors read, as the driver sees it. Errors, warnings and skipped
 * rows name each file as they do on one machine. It must stay open while its shards are in use,
 * since an archive's files go when it is closed.
 */
public final class SharedDataSet implements AutoCloseable {
  private static final Pattern ADDRESS = Pattern.compile("[a-z][a-z0-9]+:/");

  private final Path path;
  private final DataSet data;
  private final Options options;
  private final NavigableMap<LocalDate, List<List<SourceFile>>> days = new TreeMap<>();
  private final Set<String> warned = new HashSet<>();

  private SharedDataSet(Path path, DataSet data, Options options) {
    this.path = path;
    this.data = data;
    this.options = options;
    if (data.batches().isEmpty() && data.hasUpdates()) {
      data.close();
      throw new DataException(
          path.toString(), "found update streams, which are not sharded; expected daily batches");
    }
    data.batches()
        .forEach(
            (period, files) ->
                days.computeIfAbsent(period.lastDay(), first -> new ArrayList<>()).add(files));
    data.warnings().forEach(this::warn);
  }

  /** Finds a snapshot, and if asked the batches that it must then have. */
  public static SharedDataSet find(Path path, boolean withBatches, Options options) {
    requireExists(path);
    if (NewFolder.isStaged(path)) {
      throw new DataException(path.toString(), "these files were never finished; write them again");
    } else if (new DatabaseFolder(Disk.local(), path).exists()) {
      throw new DataException(
          path.toString(), "this is a database, and shards load from a data set; export it first");
    } else if (!withBatches) {
      return new SharedDataSet(path, DataSet.findSnapshot(path, options.inputOptions()), options);
    }
    DataSet data = DataSet.find(path, null, options.inputOptions());
    if (!data.hasUpdates()) {
      data.close();
      throw new DataException(
          path.toString(),
          "found no batches or update streams to apply, in it or beside it; --updates names them anywhere else");
    }
    return new SharedDataSet(path, data, options);
  }

  /** Finds batches. */
  public static SharedDataSet findBatches(Path path, Options options) {
    requireExists(path);
    return new SharedDataSet(path, DataSet.findUpdates(path, options.inputOptions()), options);
  }

  /** Refuses a path that names nothing, with a word to those who know Spark's addresses. */
  public static void requireExists(Path path) {
    if (Files.notExists(path)) {
      String advice =
          ADDRESS.matcher(path.toString()).lookingAt()
              ? "; addresses are not read, so give a path that the driver and every executor have mounted"
              : "";
      throw new DataException(path.toString(), "there is no such folder or archive" + advice);
    }
  }

  /** The days in which batches end, in order. */
  public Set<LocalDate> days() {
    return Collections.unmodifiableSet(days.keySet());
  }

  /** Loads the snapshot into a number of shards. */
  public Loaded load(JavaSparkContext spark, int shards) {
    long total = data.bytes();
    options.listener().progress(0, total);
    CollectionAccumulator<String> warnings = spark.sc().collectionAccumulator();
    return naming(
        () -> {
          Input input = Input.ofSnapshot(data, options.lenient());
          return SnapshotRouter.route(
              spark,
              input,
              shards,
              warnings,
              (rows, placement) -> {
                warnings.value().forEach(this::warn);
                options.listener().progress(total / 2, total);
                return new Loaded(Shards.load(rows, new ShardLoader(input)), placement);
              });
        });
  }

  /** Tells the listener that the snapshot is loaded, and what was left out. */
  public void reportLoaded(List<Report> reports) {
    options.listener().progress(data.bytes(), data.bytes());
    report(reports);
  }

  /** The shards after a day's batches. Those before them stay as they are. */
  public Shards apply(LocalDate day, Shards before, Placement placement) {
    List<List<SourceFile>> batches = requireNonNull(days.get(day));
    return naming(
        () ->
            BatchStep.apply(before, Input.ofBatches(data, batches, options.lenient()), placement));
  }

  /** Tells the listener that a day is committed, and what was left out. */
  public void reportApplied(LocalDate day, UpdateResult result, List<Report> reports) {
    report(reports);
    options.listener().applied(day, result);
  }

  @Override
  public void close() {
    data.close();
  }

  private void report(List<Report> reports) {
    Map<String, Long> skipped = new TreeMap<>();
    for (Report shard : reports) {
      shard.omissions().warnings().forEach(this::warn);
      shard.omissions().rows().forEach((file, rows) -> skipped.merge(file, rows, Long::sum));
    }
    skipped.forEach((file, rows) -> options.listener().skipped(Path.of(asGiven(file)), rows));
  }

  private void warn(String warning) {
    if (warned.add(warning)) {
      options.listener().warning(asGiven(warning));
    }
  }

  private <T> T naming(Supplier<T> step) {
    try {
      return step.get();
    } catch (DataException e) {
      String[] halves = asGiven(String.valueOf(e.getMessage())).split(": ", 2);
      throw new DataException(halves[0], halves[1], e);
    }
  }

  /** Executors are given absolute paths, and those of unpacked files. */
  private String asGiven(String text) {
    String original = data.scratch().original(text);
    String here = Path.of("").toAbsolutePath().resolve("x").toString().replaceFirst("x$", "");
    return path.isAbsolute() || !original.startsWith(here)
        ? original
        : original.substring(here.length());
  }

  /** How to read files, and whom to tell. */
  public record Options(boolean lenient, InputOptions inputOptions, LoadListener listener) {}

  /** The shards of a snapshot, and where their forums are. */
  public record Loaded(Shards shards, Placement placement) {}
}
