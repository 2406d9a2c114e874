package io.kithdb.cli;

import io.kithdb.snb.workload.BiRun;
import io.kithdb.snb.workload.BiScores;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;

/** Prints the times and the scores of a BI run, with whatever makes them unofficial. */
final class BiReport {
  private final BiRun run;
  private final BigDecimal scaleFactor;
  private final long timeouts;
  private final long failures;

  BiReport(BiRun run, BigDecimal scaleFactor) {
    this.run = run;
    this.scaleFactor = scaleFactor;
    this.timeouts = run.tallies().values().stream().mapToLong(BiRun.QueryTimes::timeouts).sum();
    this.failures = run.tallies().values().stream().mapToLong(BiRun.QueryTimes::failures).sum();
  }

  boolean hasFailures() {
    return failures > 0;
  }

  void print(PrintWriter out) {
    printTimes(out);
    BiScores scores = run.scores();
    out.println();
    out.println("On the SNB BI workload at SF" + scaleFactor.toPlainString() + ", not audited:");
    scores.power().ifPresent(power -> printScore(out, "power", power));
    scores.throughput().ifPresent(throughput -> printScore(out, "throughput", throughput));
    if (scores.powerTerms() < BiScores.POWER_TERMS) {
      out.printf(
          Locale.ROOT,
          "The run is incomplete: power covers %d of its %d terms, the writes and each variant.%n",
          scores.powerTerms(),
          BiScores.POWER_TERMS);
    }
    if (timeouts > 0) {
      out.println(
          timeouts
              + " reads timed out and count with the time they had, which flatters the scores.");
    }
    if (failures > 0) {
      out.println(failures + " reads failed and have no time, which flatters the scores.");
    }
    printThroughputBasis(out, scores);
  }

  private void printTimes(PrintWriter out) {
    List<String> columns = List.of("q", "runs", "mean ms", "max ms", "timed out", "failed");
    int shown = columns.size() - (timeouts + failures > 0 ? 0 : 2);
    List<List<Object>> rows = new ArrayList<>();
    run.tallies()
        .forEach(
            (q, tally) -> {
              LongSummaryStatistics nanos = tally.nanos();
              rows.add(
                  List.<Object>of(
                          q,
                          nanos.getCount() + tally.failures(),
                          nanos.getCount() == 0 ? "" : millis(nanos.getAverage()),
                          nanos.getCount() == 0 ? "" : millis((double) nanos.getMax()),
                          tally.timeouts(),
                          tally.failures())
                      .subList(0, shown));
            });
    TablePrinter.print(out, columns.subList(0, shown), rows);
  }

  private void printScore(PrintWriter out, String name, double score) {
    out.printf(Locale.ROOT, "  %-14s %14.2f%n", name, score);
    out.printf(Locale.ROOT, "  %-14s %14.2f%n", name + "@SF", score * scaleFactor.floatValue());
  }

  private static void printThroughputBasis(PrintWriter out, BiScores scores) {
    int batches = scores.throughputBatches();
    if (batches == 0) {
      out.println("There is no throughput, which needs batches after the first day's.");
      return;
    }
    double seconds = scores.seconds(batches);
    out.printf(
        Locale.ROOT,
        "Throughput covers %d %s in %.2f s",
        batches,
        batches == 1 ? "batch" : "batches",
        seconds);
    if (scores.lastedAnHour()) {
      out.println(".");
      return;
    }
    // The script counts up to the batch that passes its minimum, so any time within the last will
    // do.
    BigDecimal withinLast = BigDecimal.valueOf((scores.seconds(batches - 1) + seconds) / 2);
    out.println(", where the rules ask for an hour.");
    out.println(
        "LDBC's calculate-scores.py gives the same figure with --throughput_min_time "
            + withinLast.setScale(4, RoundingMode.HALF_UP));
  }

  private static BigDecimal millis(double nanoseconds) {
    return BigDecimal.valueOf(Math.round(nanoseconds / 1e3), 3);
  }
}
