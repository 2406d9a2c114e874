package io.kithdb.snb.workload;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.snb.workload.answers.Operation;
import io.kithdb.snb.workload.answers.PythonJson;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.ParameterFile;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;

/** Alternates batches and reads, and records both in the files that LDBC's scripts read. */
public final class BiRun {
  public static final List<String> FILES =
      List.of("results.csv", "timings.csv", "load.csv", "benchmark.csv");

  private final Engine engine;
  private final TimedReads reads;
  private final Map<String, List<ParameterFile.Row>> parameters;
  private final BigDecimal scaleFactor;
  private final Duration loadTime;
  private final BiScores scores;
  private final Map<String, QueryTimes> tallies = new LinkedHashMap<>();
  private final StringBuilder timings = new StringBuilder();
  private int days;
  private String day = "";

  /** The engine holds the snapshot, which took some time to load. */
  public BiRun(
      Engine engine,
      TimedReads reads,
      Map<String, List<ParameterFile.Row>> parameters,
      BigDecimal scaleFactor,
      Duration loadTime) {
    this.engine = engine;
    this.reads = reads;
    this.parameters = parameters;
    this.scaleFactor = scaleFactor;
    this.loadTime = loadTime;
    this.scores = new BiScores(seconds(loadTime.toNanos()).doubleValue());
  }

  /**
   * Performs each day up to one, or reads once if there are no batches. A commit leaves no work for
   * later, so "writes" is all of it. After a failure the files hold the days that were completed.
   */
  public void perform(LocalDate lastDay, Path output) throws IOException {
    writeTime(output.resolve("load.csv"), loadTime.toNanos());
    long start = System.nanoTime();
    try (Writer results = create(output.resolve("results.csv"));
        Writer times = create(output.resolve("timings.csv"))) {
      times.write("tool|sf|day|batch_type|q|parameters|time\n");
      if (engine.nextBatch().isEmpty()) {
        readAll(results, times);
      }
      for (; engine.nextBatch().filter(next -> !next.isAfter(lastDay)).isPresent(); days++) {
        day = engine.nextBatch().orElseThrow().toString();
        long batchStart = System.nanoTime();
        engine.applyNextBatch();
        time("writes", "", System.nanoTime() - batchStart);
        readAll(results, times);
      }
    }
    writeTime(output.resolve("benchmark.csv"), System.nanoTime() - start);
  }

  public BiScores scores() {
    return scores;
  }

  /** What became of the writes, each variant and the reads as a whole, over all days. */
  public Map<String, QueryTimes> tallies() {
    return tallies;
  }

  private void readAll(Writer results, Writer times) throws IOException {
    // Kept until the day ends, so that a run that is stopped leaves no part of one.
    StringBuilder lines = new StringBuilder();
    long start = System.nanoTime();
    for (Map.Entry<String, List<ParameterFile.Row>> file : parameters.entrySet()) {
      List<ParameterFile.Row> rows = file.getValue();
      for (int i = 0; i < Catalog.BI_ROWS_A_DAY; i++) {
        ParameterFile.Row row = rows.get((days * Catalog.BI_ROWS_A_DAY + i) % rows.size());
        lines.append(read(Operation.Read.bi(file.getKey(), row)));
      }
    }
    time("reads", "", System.nanoTime() - start);
    results.append(lines).flush();
    times.append(timings).flush();
    timings.setLength(0);
  }

  /**
   * A read without an answer keeps its line, since cross-validation pairs lines by position, and
   * gets a row that no right answer equals. A failure has no time, which would flatter the scores.
   */
  private String read(Operation.Read read) {
    String q = read.name().substring("bi-".length());
    long start = System.nanoTime();
    Object result = reads.answer(read.name(), read.query());
    long elapsed = System.nanoTime() - start;
    if (!(result instanceof TimedReads.Unanswered unanswered)) {
      time(q, PythonJson.of(read.fields()), elapsed);
      return read.line(read.rows(result));
    }
    if (unanswered.timedOut()) {
      time(q, PythonJson.of(read.fields()), elapsed);
      tally(q).timeouts++;
    } else {
      tally(q).failures++;
    }
    ArrayNode rows = JsonNodeFactory.instance.arrayNode();
    rows.addObject().put("error", unanswered.timedOut() ? "timeout" : unanswered.reason());
    return read.line(rows);
  }

  private void time(String q, String fields, long nanos) {
    tally(q).nanos.accept(nanos);
    scores.add(days, q, seconds(nanos).doubleValue());
    String kind = days == 0 ? "power" : "throughput";
    String time = seconds(nanos).toPlainString();
    timings
        .append(String.join("|", "KithDB", scaleFactor.toPlainString(), day, kind, q, fields, time))
        .append('\n');
  }

  private QueryTimes tally(String q) {
    return tallies.computeIfAbsent(q, first -> new QueryTimes());
  }

  private static void writeTime(Path file, long nanos) throws IOException {
    try (Writer out = create(file)) {
      out.write("time\n" + seconds(nanos).toPlainString() + "\n");
    }
  }

  private static Writer create(Path file) throws IOException {
    return Files.newBufferedWriter(file, StandardOpenOption.CREATE_NEW);
  }

  private static BigDecimal seconds(long nanos) {
    return BigDecimal.valueOf(nanos, 9);
  }

  /** The times of one row of the summary. They include its timeouts, but not its failures. */
  public static final class QueryTimes {
    private final LongSummaryStatistics nanos = new LongSummaryStatistics();
    private long timeouts;
    private long failures;

    public LongSummaryStatistics nanos() {
      return nanos;
    }

    public long timeouts() {
      return timeouts;
    }

    public long failures() {
      return failures;
    }
  }
}
