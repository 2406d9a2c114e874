package io.kithdb.bench;

import io.kithdb.catalog.QueryType;
import io.kithdb.graph.Query;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.ToDoubleFunction;

/** This build beside the released one, in one JVM. A gain above 1 is an improvement. */
final class ReleaseSection {
  private static final int INSERTS = 300_000;
  private static final int INSERT_TURNS = 30;
  private static final int OPENINGS_IN_ROUND = 3;

  private final Workload workload;
  private final Plan plan;
  private final Report report;
  private final List<Build> builds = List.of(BuildLoader.current(), BuildLoader.released());

  ReleaseSection(Workload workload, Plan plan, Report report) throws IOException {
    this.workload = workload;
    this.plan = plan;
    this.report = report;
  }

  void run() throws IOException {
    report.note("The release is commit " + BuildLoader.releasedCommit().substring(0, 7) + ".");
    if (plan.wantsAny("bi", "drawn", "drafts", "is", "ic")) {
      reads();
    }
    if (plan.wantsAny("load", "batch", "open", "inserts", "memory")) {
      report.table("Step", "This build", "Release", "Gain");
    }
    if (plan.wantsAny("load")) {
      builds.forEach(this::timeLoad);
      report.ratio("Load, ms", 1e3, alternate(plan.rounds(), this::timeLoad));
    }
    if (plan.wantsAny("batch")) {
      report.ratio("Mean batch, ms", 1e3, alternate(plan.rounds(), this::timeBatches));
    }
    if (plan.wantsAny("open")) {
      opening();
    }
    if (plan.wantsAny("inserts")) {
      inserts();
    }
    if (plan.wantsAny("memory")) {
      double[] own = memory(builds.get(0));
      double[] released = memory(builds.get(1));
      report.ratio("Memory when loaded, MB", 1e-6, own[0], released[0]);
      report.ratio("Memory after all batches, MB", 1e-6, own[1], released[1]);
    }
  }

  /** All queries warm both builds, and the chosen ones then do so for longer. */
  private void reads() {
    Workload drawn = workload.drawn();
    Map<String, Map<String, List<Object[]>>> sets = new LinkedHashMap<>();
    sets.put("bi", translate(workload.bi()));
    sets.put("drawn", translate(drawn.bi()));
    sets.put("drafts", translate(workload.drafts()));
    sets.put("is", translate(drawn.storedShortReads()));
    sets.put("ic", translate(workload.complexReads()));
    for (Build build : builds) {
      load(build);
      build.applyFirstDay(workload.data());
    }
    List<Function<Object[], Object>> engines =
        List.of(pair -> builds.get(0).query(pair[0]), pair -> builds.get(1).query(pair[1]));
    Stopwatch brief = new Stopwatch(plan.seconds() / 4, 1);
    sets.values().forEach(set -> engines.forEach(engine -> brief.warm(engine, set)));
    sets.forEach(
        (part, set) -> {
          if (plan.wantsAny(part) && !plan.pick(set).isEmpty()) {
            race(part, plan.pick(set), engines);
          }
        });
    builds.forEach(Build::close);
  }

  private void race(
      String part, Map<String, List<Object[]>> queries, List<Function<Object[], Object>> engines) {
    for (List<Object[]> rows : queries.values()) {
      rows.forEach(
          pair ->
              Peer.requireSame(
                  pair[0],
                  QueryType.rows(engines.get(0).apply(pair)),
                  QueryType.rows(engines.get(1).apply(pair))));
    }
    Stopwatch watch = plan.watch();
    engines.forEach(engine -> watch.warm(engine, queries));
    Map<String, double[]> times = new LinkedHashMap<>();
    queries.forEach((name, rows) -> times.put(name, watch.time(rows, engines)));
    report.table("Query", "This build µs", "Release µs", "Gain");
    report.ratios("Geometric mean of " + part, 1e6, times);
  }

  /** Each query as a pair, with one copy for each build. */
  private Map<String, List<Object[]>> translate(Map<String, List<Query<?>>> queries) {
    Map<String, List<Object[]>> pairs = new LinkedHashMap<>();
    queries.forEach(
        (name, rows) ->
            pairs.put(
                name,
                rows.stream()
                    .map(query -> builds.stream().map(build -> build.translate(query)).toArray())
                    .toList()));
    return pairs;
  }

  private double timeLoad(Build build) {
    System.gc();
    double seconds = Stopwatch.secondsOf(() -> load(build));
    build.close();
    return seconds;
  }

  /** A turn is a whole replay, so that a build's background work delays only its own batches. */
  private double timeBatches(Build build) {
    load(build);
    System.gc();
    long start = System.nanoTime();
    int days = replay(build);
    double seconds = Stopwatch.secondsSince(start) / days;
    build.close();
    return seconds;
  }

  private int replay(Build build) {
    BooleanSupplier next = build.days(workload.data());
    int days = 0;
    while (next.getAsBoolean()) {
      days++;
    }
    return days;
  }

  /** Each build opens what it saved itself. */
  private void opening() throws IOException {
    try (Folders.Scratch scratch = Folders.scratch()) {
      Function<Build, Path> folder = build -> scratch.resolve("build-" + builds.indexOf(build));
      for (Build build : builds) {
        load(build);
        build.save(folder.apply(build));
        build.close();
      }
      ToDoubleFunction<Build> open =
          build -> {
            System.gc();
            double seconds =
                Stopwatch.secondsOf(() -> build.open(folder.apply(build), workload.threads()));
            build.close();
            return seconds;
          };
      report.ratio("Opening, ms", 1e3, alternate(OPENINGS_IN_ROUND * plan.rounds(), open));
    }
  }

  /** The first third of the turns warms both builds. The mean of the rest includes their upkeep. */
  private void inserts() {
    builds.forEach(this::load);
    List<List<LongSupplier>> turns =
        builds.stream()
            .map(build -> build.inserts(workload.data(), INSERTS, INSERT_TURNS))
            .toList();
    System.gc();
    int warming = INSERT_TURNS / 3;
    double[] seconds = new double[builds.size()];
    for (int turn = 0; turn < INSERT_TURNS; turn++) {
      for (int build = 0; build < builds.size(); build++) {
        long start = System.nanoTime();
        long inserts = turns.get(build).get(turn).getAsLong();
        if (turn >= warming) {
          seconds[build] += Stopwatch.secondsSince(start) / inserts / (INSERT_TURNS - warming);
        }
      }
    }
    report.ratio("Single insert, µs", 1e6, seconds);
    builds.forEach(Build::close);
  }

  /** The bytes when loaded, and after all batches. */
  private double[] memory(Build build) {
    long before = MemorySection.bytesInUse();
    load(build);
    long loaded = MemorySection.bytesInUse();
    replay(build);
    long grown = MemorySection.bytesInUse();
    build.close();
    return new double[] {loaded - before, grown - before};
  }

  private void load(Build build) {
    build.load(workload.data(), workload.threads());
  }

  private double[] alternate(int rounds, ToDoubleFunction<Build> measure) {
    return Stopwatch.alternate(
        rounds,
        builds.stream().<DoubleSupplier>map(build -> () -> measure.applyAsDouble(build)).toList());
  }
}
