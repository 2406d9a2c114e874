package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.Snapshot;
import io.kithdb.bench.harness.Folders;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.graph.Query;
import io.kithdb.testing.skew.SingleUpdates;
import io.kithdb.testing.skew.Skew;
import io.kithdb.update.Update;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What updates cost on long lists, beside what they cost on short ones. */
public record SkewSection(Plan plan, Report report) {
  private static final int MAX_TURNS = 1000;

  /** Growth and garbage collection are paid for by many updates, so the dearest 2% do not count. */
  private static final double COUNTED_SHARE = 0.98;

  private static final int REPLAYED_TURNS = 10_000;

  public void run() throws IOException {
    Map<String, Skew> all = new LinkedHashMap<>();
    Stream.of(Skew.values())
        .forEach(shape -> all.put(shape.name().toLowerCase(Locale.ROOT).replace('_', '-'), shape));
    Map<String, Skew> shapes = plan.pick(all);
    if (plan.wantsAny("single")) {
      report.table(
          "Shape and update",
          plan.size() / 100 + " entries µs",
          plan.size() + " entries µs",
          "Ratio");
      for (Map.Entry<String, Skew> shape : shapes.entrySet()) {
        singles(shape.getKey(), shape.getValue());
      }
    }
    if (plan.wantsAny("cascade")) {
      report.table(
          "Cascade", plan.size() / 10 + " entries ms", plan.size() + " entries ms", "Ratio");
      shapes.forEach(
          (name, shape) ->
              report.ratio(
                  name, 1e3, leastCascade(shape, plan.size() / 10), cascade(shape, plan.size())));
    }
  }

  /**
   * The short list's figure is the least of several rounds, so that a cold JVM flatters no ratio.
   */
  private void singles(String name, Skew shape) throws IOException {
    Map<String, Double> small = costs(shape, plan.size() / 100);
    for (int round = 0; round < plan.rounds(); round++) {
      costs(shape, plan.size() / 100).forEach((what, cost) -> small.merge(what, cost, Math::min));
    }
    costs(shape, plan.size())
        .forEach((what, cost) -> report.ratio(name + ": " + what, 1e6, small.get(what), cost));
  }

  private Map<String, Double> costs(Skew shape, int entries) throws IOException {
    Map<String, Double> costs = new LinkedHashMap<>();
    try (Folders.Scratch scratch = Folders.scratch()) {
      try (Kith db = shape.build(Kith.empty(), 1, entries, turns());
          Snapshot then = db.snapshot()) {
        db.save(scratch.resolve("saved"));
        SingleUpdates.of(shape, db, entries, turns())
            .forEach((what, action) -> costs.put(what, perTurn(action)));
        Query<Integer> read = shape.entries(0);
        costs.put(
            "a read of a snapshot from before these",
            perTurn(turn -> Stopwatch.sink = then.query(read)));
      }
      costs.put("a commit replayed from the log", replay(shape, entries, scratch));
    }
    return costs;
  }

  /** What a log adds to opening. It is copied before closing, which might write a checkpoint. */
  private double replay(Skew shape, int entries, Folders.Scratch scratch) throws IOException {
    List<Update> commits = shape.churn(entries, Math.min(REPLAYED_TURNS, plan.size() / 10));
    Path logged = scratch.resolve("logged");
    Path working = Folders.copy(scratch.resolve("saved"), scratch.resolve("working"));
    try (Kith db =
        Kith.builder().syncCommits(false).maxLogBytes(Long.MAX_VALUE / 2).open(working)) {
      commits.forEach(update -> SingleUpdates.change(db, update));
      Folders.copy(working, logged);
    }
    return (leastOpening(logged) - leastOpening(scratch.resolve("saved"))) / commits.size();
  }

  private double leastOpening(Path database) {
    return least(() -> Stopwatch.secondsOf(() -> Kith.builder().openReadOnly(database).close()));
  }

  private double leastCascade(Skew shape, int entries) {
    return least(() -> cascade(shape, entries));
  }

  private static double cascade(Skew shape, int entries) {
    try (Kith db = shape.build(Kith.empty(), 2, entries, 0)) {
      System.gc();
      return Stopwatch.secondsOf(() -> SingleUpdates.change(db, shape.cascade()));
    }
  }

  private double perTurn(IntConsumer action) {
    return IntStream.range(0, turns())
        .mapToDouble(turn -> Stopwatch.secondsOf(() -> action.accept(turn)))
        .sorted()
        .limit((long) (turns() * COUNTED_SHARE))
        .average()
        .orElseThrow();
  }

  private double least(DoubleSupplier cost) {
    return DoubleStream.generate(cost).limit(plan.rounds()).min().orElseThrow();
  }

  private int turns() {
    return Math.min(MAX_TURNS, plan.size() / 1000);
  }
}
