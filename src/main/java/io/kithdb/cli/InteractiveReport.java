package io.kithdb.cli;

import io.kithdb.snb.workload.InteractiveRun;
import io.kithdb.snb.workload.Measurements;
import io.kithdb.snb.workload.catalog.Values;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The counts, latencies and throughput of an Interactive run, printed and as files. */
record InteractiveReport(
    Measurements measured,
    InteractiveRun.RunSettings settings,
    BigDecimal scaleFactor,
    boolean durable,
    boolean isV2) {
  static final List<String> FILES = List.of("operations.csv", "summary.csv");

  /** The share of operations that must begin on time for SNB to count a run. */
  private static final double REQUIRED_ON_TIME = 0.95;

  private static final List<String> COLUMNS =
      List.of(
          "operation",
          "count",
          "mean ms",
          "p50 ms",
          "p90 ms",
          "p95 ms",
          "p99 ms",
          "p99.9 ms",
          "max ms",
          "timed out",
          "failed");

  /** An update that a lenient run skips is not a failure of the run. */
  boolean hasFailedReads() {
    return measured.operations().stream()
        .anyMatch(tally -> tally.failures() > 0 && tally.name().matches("i[cs]-.*"));
  }

  void print(PrintWriter out) {
    long unfinished =
        measured.operations().stream()
            .mapToLong(tally -> tally.timeouts() + tally.failures())
            .sum();
    int shown = COLUMNS.size() - (unfinished > 0 ? 0 : 2);
    TablePrinter.print(
        out, COLUMNS.subList(0, shown), rows().stream().map(row -> row.subList(0, shown)).toList());
    out.printf(
        Locale.ROOT,
        "%nOn the SNB Interactive %sworkload at SF%s, %s, with %d %s, not audited:%n",
        isV2 ? "v2 " : "",
        scaleFactor.toPlainString(),
        durable ? "durable" : "in memory",
        settings.clients(),
        settings.clients() == 1 ? "client" : "clients");
    out.printf(
        Locale.ROOT,
        "  throughput  %.1f operations a second (%d in %.2f s)%n",
        measured.throughput(),
        measured.completed(),
        measured.elapsed().toNanos() / 1e9);
    if (settings.isPaced()) {
      out.printf(
          Locale.ROOT,
          "  on time     %s%% of all operations began within %d s of their schedule, %s the %.0f%% that the rules ask for%n",
          percentOnTime(),
          Measurements.ON_TIME.toSeconds(),
          measured.onTime() >= REQUIRED_ON_TIME ? "which meets" : "which misses",
          100 * REQUIRED_ON_TIME);
      out.println("The latencies of updates and complex reads count from their scheduled start.");
    }
    if (unfinished > 0) {
      out.println(
          unfinished + " operations timed out or failed, and do not count in the throughput.");
    }
  }

  void write(Path folder) throws IOException {
    write(
        folder.resolve(FILES.get(0)),
        COLUMNS.stream().map(name -> name.replace(' ', '_')).toList(),
        rows());
    write(
        folder.resolve(FILES.get(1)),
        List.of(
            "tool",
            "sf",
            "clients",
            "durable",
            "time_compression",
            "operations",
            "time",
            "throughput",
            "percent_on_time"),
        List.of(
            List.of(
                "KithDB",
                scaleFactor.toPlainString(),
                settings.clients(),
                durable,
                settings.timeCompression(),
                measured.completed(),
                measured.elapsed().toNanos() / 1e9,
                measured.throughput(),
                settings.isPaced() ? percentOnTime() : "")));
  }

  /** Rounded down, so that a run with a late operation never shows 100. */
  private BigDecimal percentOnTime() {
    return BigDecimal.valueOf(measured.onTime()).movePointRight(2).setScale(2, RoundingMode.DOWN);
  }

  private List<List<Object>> rows() {
    return measured.operations().stream().map(InteractiveReport::row).toList();
  }

  private static List<Object> row(Measurements.OperationTimes tally) {
    List<Object> row = new ArrayList<>(List.of(tally.name(), tally.count()));
    DoubleStream.concat(
            DoubleStream.of(tally.meanNanos()),
            DoubleStream.of(50, 90, 95, 99, 99.9, 100).map(at -> (double) tally.nanosAt(at)))
        .forEach(
            nanos ->
                row.add(
                    tally.count() == tally.failures()
                        ? ""
                        : BigDecimal.valueOf(Math.round(nanos / 100), 4)));
    row.addAll(List.of(tally.timeouts(), tally.failures()));
    return row;
  }

  private static void write(Path file, List<String> header, List<List<Object>> rows)
      throws IOException {
    Files.writeString(
        file,
        Stream.concat(Stream.of(header), rows.stream())
            .map(row -> row.stream().map(Values::text).collect(Collectors.joining("|", "", "\n")))
            .collect(Collectors.joining()),
        StandardOpenOption.CREATE_NEW);
  }
}
