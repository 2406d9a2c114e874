package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.Snapshot;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.graph.Query;
import io.kithdb.update.Update;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** What updates cost, and what they cost readers. */
public record LiveSection(Workload bi, Workload interactive, Plan plan, Report report) {
  public void run() throws InterruptedException {
    if (plan.wantsAny("inserts")) {
      report.table("Single inserts", "Inserts", "A second", "First quarter µs", "Last quarter µs");
      insertRate("Interactive data set", interactive);
      insertRate("BI data set", bi);
    }
    if (plan.wantsAny("beside")) {
      readsBesideInserts();
    }
    if (plan.wantsAny("grown")) {
      readsAfterBatches();
    }
  }

  private static List<Update> inserts(Workload workload) {
    try (Kith db = workload.load()) {
      return workload.inserts(db, Integer.MAX_VALUE);
    }
  }

  private void insertRate(String label, Workload workload) {
    List<Update> inserts = inserts(workload);
    int quarter = inserts.size() / 4;
    List<List<Double>> quarters = Stream.<List<Double>>generate(ArrayList::new).limit(4).toList();
    for (int round = 0; round < plan.rounds(); round++) {
      try (Kith db = workload.load()) {
        for (int i = 0; i < 4; i++) {
          List<Update> part = inserts.subList(i * quarter, (i + 1) * quarter);
          quarters.get(i).add(Stopwatch.secondsOf(() -> part.forEach(db::apply)) / quarter);
        }
      }
    }
    double[] each = quarters.stream().mapToDouble(Stopwatch::median).toArray();
    report.row(label, 4 * quarter, 4 / Arrays.stream(each).sum(), each[0] * 1e6, each[3] * 1e6);
  }

  /** The quiet graph is the same one, half way through the stream. */
  private void readsBesideInserts() throws InterruptedException {
    List<Update> inserts = inserts(interactive);
    List<Double> quiet = new ArrayList<>();
    List<Double> afterEach = new ArrayList<>();
    List<Double> beside = new ArrayList<>();
    for (int round = 0; round < plan.rounds(); round++) {
      try (Kith db = interactive.load()) {
        List<Query<?>> reads =
            new ArrayList<>(
                Workload.shortReads(db).values().stream().flatMap(List::stream).toList());
        Collections.shuffle(reads, new Random(1));
        List<Update> firstHalf = inserts.subList(0, inserts.size() / 2);
        afterEach.add(
            meanRead(db, reads, i -> i < firstHalf.size() && db.apply(firstHalf.get(i)).changed()));
        quiet.add(meanRead(db, reads, i -> i < firstHalf.size()));
        Thread writer =
            new Thread(() -> inserts.subList(firstHalf.size(), inserts.size()).forEach(db::apply));
        writer.start();
        beside.add(meanRead(db, reads, i -> i == 0 || writer.isAlive()));
        writer.join();
      }
    }
    report.table("Short reads, mixed", "Quiet µs", "Busy µs", "Ratio");
    report.ratio(
        "One after each insert", 1e6, Stopwatch.median(quiet), Stopwatch.median(afterEach));
    report.ratio(
        "Beside a writer that never pauses",
        1e6,
        Stopwatch.median(quiet),
        Stopwatch.median(beside));
  }

  /** Times each read alone, after a step that says whether to go on. */
  private static double meanRead(Kith db, List<Query<?>> reads, IntPredicate step) {
    long nanos = 0;
    int count = 0;
    for (; step.test(count); count++) {
      Query<?> read = reads.get(count % reads.size());
      long start = System.nanoTime();
      Stopwatch.sink = db.query(read);
      nanos += System.nanoTime() - start;
    }
    return nanos / 1e9 / count;
  }

  private void readsAfterBatches() {
    try (Kith db = bi.load();
        Replay replay = db.replay(bi.data())) {
      replay.applyUntil(LocalDate.MAX);
      try (Snapshot grown = db.snapshot()) {
        db.compact();
        Stopwatch watch = plan.watch();
        watch.warm(grown::query, bi.all(db));
        watch.warm(db::query, bi.all(db));
        Map<String, List<Query<?>>> queries = bi.bi();
        queries.putAll(Workload.shortReads(db));
        Map<String, double[]> times = new LinkedHashMap<>();
        plan.pick(queries)
            .forEach(
                (name, rows) ->
                    times.put(name, watch.time(rows, List.of(db::query, grown::query))));
        report.table("After all batches", "Compacted ms", "As it grew ms", "Ratio");
        report.ratios("Geometric mean", 1e3, times);
      }
    }
  }
}
