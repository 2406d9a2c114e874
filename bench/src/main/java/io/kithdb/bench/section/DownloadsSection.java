package io.kithdb.bench.section;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.Kith;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Folders;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.bench.peer.DuckDbFiles;
import io.kithdb.format.archive.InputOptions;
import io.kithdb.snb.files.find.DataSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/**
 * Loading from Parquet and from archives, against loading from unpacked CSV. Each load is a command
 * of its own, as a user runs it, and all have the heap that a refusal would advise for the CSV.
 */
public record DownloadsSection(Workload workload, Plan plan, Report report) {
  private static final List<Packing> PACKINGS =
      List.of(
          new Packing("tar.zst", List.of("tar", "--zstd", "-cf"), List.of("tar", "--zstd", "-xf")),
          new Packing("tar.gz", List.of("tar", "-czf"), List.of("tar", "-xzf")),
          new Packing("zip", List.of("zip", "-qr"), List.of("unzip", "-q")));

  public void run() throws IOException, SQLException {
    report.note("Each load has a JVM of its own with " + heap() + ", and its start is counted.");
    if (plan.wantsAny("parquet")) {
      compareParquet();
    }
    if (plan.wantsAny("archives")) {
      report.table("Archive", "MB", "Unpack and load s", "Load the archive s", "Ratio");
      for (Packing packing : PACKINGS) {
        if (plan.picks(packing.ending)) {
          compareArchive(packing);
        }
      }
    }
    if (plan.wantsAny("export")) {
      checkExport();
    }
  }

  private void compareParquet() {
    List<String> labels = List.of("CSV", "Parquet written by DuckDB", "Parquet written by export");
    List<Path> forms =
        List.of(
            data(),
            Folders.derived("parquet", data(), folder -> DuckDbFiles.toParquet(data(), folder)),
            exported());
    double[] seconds =
        Stopwatch.alternate(
            plan.rounds(),
            forms.stream().<DoubleSupplier>map(form -> () -> secondsToLoad(form)).toList());
    report.table("Snapshot", "MB", "Load s", "Over CSV");
    for (int i = 0; i < forms.size(); i++) {
      try (DataSet form = DataSet.findSnapshot(forms.get(i), InputOptions.DEFAULT)) {
        report.row(
            labels.get(i), form.bytes() / 1e6, seconds[i], Report.times(seconds[i] / seconds[0]));
      }
    }
  }

  private void compareArchive(Packing packing) throws IOException {
    String name = "data." + packing.ending;
    Path archive =
        Folders.derived(
                packing.ending,
                data(),
                folder -> execute(data(), packing.pack, folder.resolve(name), "."))
            .resolve(name);
    double[] seconds =
        Stopwatch.alternate(
            plan.rounds(),
            List.of(() -> secondsToUnpackAndLoad(packing, archive), () -> secondsToLoad(archive)));
    report.row(
        packing.ending,
        Files.size(archive) / 1e6,
        seconds[0],
        seconds[1],
        Report.times(seconds[1] / seconds[0]));
  }

  private void checkExport() throws IOException, SQLException {
    try (Folders.Scratch scratch = Folders.scratch();
        Kith db = workload.load()) {
      db.export(scratch.resolve("csv"));
      db.exportParquet(scratch.resolve("parquet"));
      long rows = DuckDbFiles.requireEqualRows(scratch.resolve("csv"), scratch.resolve("parquet"));
      report.note("DuckDB reads the same " + rows + " rows from an export as Parquet and as CSV.");
    }
  }

  /** Removing the files is not counted here, though it is when an archive is loaded. */
  private double secondsToUnpackAndLoad(Packing packing, Path archive) {
    try (Folders.Scratch scratch = Folders.scratch()) {
      return Stopwatch.secondsOf(() -> execute(scratch.path(), packing.unpack, archive))
          + secondsToLoad(scratch.path());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private double secondsToLoad(Path path) {
    try (Folders.Scratch scratch = Folders.scratch()) {
      List<String> java =
          List.of(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              heap(),
              "-jar",
              Folders.root().resolve("target/kithdb-cli.jar").toString());
      return Stopwatch.secondsOf(
          () ->
              execute(
                  scratch.path(),
                  java,
                  "stats",
                  path,
                  "--threads=" + workload.threads(),
                  "--scratch=" + scratch.path()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path exported() {
    return Folders.derived(
        "exported-parquet",
        data(),
        folder -> {
          try (Kith db = workload.load()) {
            db.exportParquet(folder);
          }
        });
  }

  private String heap() {
    try (DataSet csv = DataSet.findSnapshot(data(), InputOptions.DEFAULT)) {
      return "-Xmx" + (csv.heapNeeded() / (64 << 20) + 1) * 64 + "m";
    }
  }

  private Path data() {
    return workload.data().toAbsolutePath();
  }

  private static void execute(Path folder, List<String> command, Object... arguments) {
    List<String> words = new ArrayList<>(command);
    Stream.of(arguments).map(Object::toString).forEach(words::add);
    try {
      Process process =
          new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException(String.join(" ", words) + " failed: " + output);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The commands of the real tools, each of which the archive's name follows. */
  private record Packing(String ending, List<String> pack, List<String> unpack) {}
}
