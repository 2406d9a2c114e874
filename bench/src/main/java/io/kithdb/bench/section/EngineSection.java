package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Clients;
import io.kithdb.bench.harness.Folders;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.graph.Query;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;

/** KithDB against itself: threads, clients, draft and final editions, opening and loading. */
public record EngineSection(Workload workload, Plan plan, Report report) {

  private static final int CLIENT_TURNS = 7;

  public void run() throws IOException {
    if (plan.wantsAny("open")) {
      compareOpening();
    }
    if (!plan.wantsAny("clients", "threads")) {
      return;
    }
    try (Kith one = workload.withThreads(1).loadWithFirstBatch();
        Kith many = workload.loadWithFirstBatch()) {
      Stopwatch shared = new Stopwatch(plan.seconds() / 2, 1);
      shared.warm(one::query, workload.all(one));
      shared.warm(many::query, workload.all(many));
      if (plan.wantsAny("clients")) {
        report.table(
            "Mix, with one thread for a query",
            "Queries a second, 1 client",
            workload.threads() + " clients",
            "Gain");
        compareClients("BI", one, workload.bi());
        compareClients("IS", one, Workload.shortReads(one));
        compareClients("IC", one, workload.complexReads());
      }
      if (plan.wantsAny("threads")) {
        compareThreads(one, many);
      }
    }
  }

  /** Each client runs whole passes over all rows, in an order of its own. */
  private void compareClients(String label, Kith db, Map<String, List<Query<?>>> queries) {
    plan.watch().warm(db::query, queries);
    List<List<Query<?>>> orders = new ArrayList<>();
    for (int client = 0; client < workload.threads(); client++) {
      orders.add(new ArrayList<>(queries.values().stream().flatMap(List::stream).toList()));
      Collections.shuffle(orders.get(client), new Random(client));
    }
    int passes =
        (int)
            Math.ceil(
                plan.seconds() / 2 / Stopwatch.secondsOf(() -> runPasses(db, orders.get(0), 1)));
    IntToDoubleFunction rate =
        clients ->
            (double) clients
                * passes
                * orders.get(0).size()
                / Clients.together(clients, client -> runPasses(db, orders.get(client), passes));
    report.ratio(
        label,
        1,
        Stopwatch.alternate(
            CLIENT_TURNS,
            List.of(() -> rate.applyAsDouble(1), () -> rate.applyAsDouble(orders.size()))));
  }

  /** Results go to an array of the client's own, since clients would contend for one field. */
  private static void runPasses(Kith db, List<Query<?>> queries, int passes) {
    Object[] results = new Object[1];
    Stopwatch.sink = results;
    for (int pass = 0; pass < passes; pass++) {
      queries.forEach(query -> results[0] = db.query(query));
    }
  }

  private void compareThreads(Kith one, Kith many) {
    Map<String, List<Query<?>>> queries = workload.bi();
    queries.putAll(workload.drafts());
    Map<String, double[]> times = new LinkedHashMap<>();
    plan.pick(queries)
        .forEach(
            (name, rows) ->
                times.put(name, plan.watch().time(rows, List.of(many::query, one::query))));
    report.table("Query", workload.threads() + " threads ms", "1 thread ms", "Gain");
    report.ratios("Geometric mean", 1e3, times);

    report.table("Draft query", "Final ms", "Draft ms", "Ratio");
    times.forEach(
        (name, draft) -> {
          double[] twin = times.get(name.replace("-draft", ""));
          if (name.endsWith("-draft") && twin != null) {
            report.ratio(name, 1e3, twin[0], draft[0]);
          }
        });
  }

  private void compareOpening() throws IOException {
    try (Folders.Scratch scratch = Folders.scratch()) {
      Path folder = scratch.resolve("database");
      try (Kith db = workload.load()) {
        db.save(folder);
      }
      DoubleSupplier open =
          () ->
              Stopwatch.secondsOf(
                  () -> Kith.builder().threads(workload.threads()).open(folder).close());
      DoubleSupplier load = () -> Stopwatch.secondsOf(() -> workload.load().close());
      report.table("Start", "Open ms", "Load CSV ms", "Ratio");
      report.ratio(
          "Median of " + plan.rounds(),
          1e3,
          Stopwatch.alternate(plan.rounds(), List.of(open, load)));
    }
  }
}
