package io.kithdb.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.catalog.Catalog;
import io.kithdb.catalog.QueryType;
import io.kithdb.catalog.Values;
import io.kithdb.graph.Query;
import io.kithdb.reflect.RecordShape;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;

/** Alternates batches and reads, and records both in the official formats. */
final class BiRun {
  static final List<String> SUMMARY_COLUMNS = List.of("q", "runs", "mean ms", "max ms");

  private static final int ROWS_A_DAY = 30;

  private final Kith db;
  private final Map<String, List<Query<?>>> queries;
  private final String scale;
  private final Writer results;
  private final Writer timings;
  private final Map<String, LongSummaryStatistics> nanos = new LinkedHashMap<>();
  private int days;
  private String day = "";

  BiRun(
      Kith db, Map<String, List<Query<?>>> queries, String scale, Writer results, Writer timings) {
    this.db = db;
    this.queries = queries;
    this.scale = scale;
    this.results = results;
    this.timings = timings;
  }

  /**
   * Without any batches, reads once. A commit leaves no work for later, so "writes" is all of it.
   */
  void perform(Replay replay, LocalDate lastDay) throws IOException {
    timings.write("tool|sf|day|batch_type|q|parameters|time\n");
    if (replay.nextDay().isEmpty()) {
      read();
    }
    for (; replay.nextDay().filter(next -> !next.isAfter(lastDay)).isPresent(); days++) {
      day = replay.nextDay().orElseThrow().toString();
      long start = System.nanoTime();
      replay.applyNext();
      time("writes", "", System.nanoTime() - start);
      read();
    }
  }

  List<List<Object>> summary() {
    return nanos.entrySet().stream()
        .map(
            q ->
                List.<Object>of(
                    q.getKey(),
                    q.getValue().getCount(),
                    millis(q.getValue().getAverage()),
                    millis((double) q.getValue().getMax())))
        .toList();
  }

  private void read() throws IOException {
    long start = System.nanoTime();
    for (Map.Entry<String, List<Query<?>>> variant : queries.entrySet()) {
      List<Query<?>> rows = variant.getValue();
      for (int row = days * ROWS_A_DAY; row < (days + 1) * ROWS_A_DAY; row++) {
        read(variant.getKey(), rows.get(row % rows.size()));
      }
    }
    time("reads", "", System.nanoTime() - start);
  }

  private void read(String variant, Query<?> query) throws IOException {
    QueryType type = Catalog.find("bi-" + variant);
    ObjectNode parameters = JsonNodeFactory.instance.objectNode();
    Iterator<Object> values = RecordShape.valuesOf(query).iterator();
    type.parameters()
        .forEach(parameter -> parameters.put(parameter.getName(), Values.text(values.next())));
    long start = System.nanoTime();
    Object result = db.query(query);
    long elapsed = System.nanoTime() - start;
    time(variant, withoutBars(parameters), elapsed);
    results.write(
        String.join(
                "|",
                type.name().substring("bi-".length()),
                variant,
                withoutBars(parameters),
                withoutBars(Values.json(type, result, false)))
            + "\n");
  }

  private void time(String q, String parameters, long elapsed) throws IOException {
    nanos.computeIfAbsent(q, first -> new LongSummaryStatistics()).accept(elapsed);
    timings.write(
        String.join(
                "|",
                "KithDB",
                scale,
                day,
                days == 0 ? "power" : "throughput",
                q,
                parameters,
                BigDecimal.valueOf(elapsed, 9).toPlainString())
            + "\n");
  }

  /** Escapes a bar in a JSON string, so that a reader may split the line at every bar. */
  private static String withoutBars(JsonNode json) {
    return json.toString().replace("|", "\\u007c");
  }

  private static BigDecimal millis(double nanoseconds) {
    return BigDecimal.valueOf(Math.round(nanoseconds / 1e3), 3);
  }
}
