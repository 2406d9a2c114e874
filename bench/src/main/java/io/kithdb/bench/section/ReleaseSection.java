package io.kithdb.bench.section;

import io.kithdb.bench.data.CypherText;
import io.kithdb.bench.data.FreshRows;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Folders;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.bench.peer.Peer;
import io.kithdb.bench.release.Build;
import io.kithdb.bench.release.BuildLoader;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.snb.workload.texts.LdbcTexts;
import io.kithdb.testing.cypher.Answers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** This build beside the released one, in one JVM. A gain above 1 is an improvement. */
public final class ReleaseSection {
  private static final int INSERTS = 300_000;
  private static final int INSERT_TURNS = 30;
  private static final int OPENINGS_IN_ROUND = 3;

  private final Workload workload;
  private final LdbcTexts texts;
  private final Plan plan;
  private final Report report;
  private final List<Build> builds = List.of(BuildLoader.current(), BuildLoader.released());
  private final List<Function<Object[], Object>> engines =
      List.of(pair -> builds.get(0).query(pair[0]), pair -> builds.get(1).query(pair[1]));

  public ReleaseSection(Workload workload, LdbcTexts texts, Plan plan, Report report)
      throws IOException {
    this.workload = workload;
    this.texts = texts;
    this.plan = plan;
    this.report = report;
  }

  public void run() throws IOException {
    report.note("The release is commit " + BuildLoader.releasedCommit().substring(0, 7) + ".");
    if (plan.wantsAny("bi", "drawn", "drafts", "is", "ic", "ic-texts")) {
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

  private void reads() {
    Map<String, FreshRows> sets = new LinkedHashMap<>();
    Map<String, Supplier<Map<String, List<Query<?>>>>> sources = new LinkedHashMap<>();
    Workload both = workload.doubled();
    sources.put("bi", both::bi);
    sources.put("drawn", () -> both.drawn().bi());
    sources.put("drafts", both::drafts);
    sources.put("is", () -> both.drawn().storedShortReads());
    sources.put("ic", both::complexReads);
    sources.forEach(
        (part, source) -> {
          if (plan.wantsAny(part)) {
            sets.put(part, FreshRows.of(plan.pick(source.get())));
          }
        });
    Map<String, List<Object[]>> bound =
        plan.wantsAny("ic-texts") ? bind(plan.pick(workload.complexReads())) : Map.of();
    for (Build build : builds) {
      load(build);
      build.applyFirstDay(workload.data());
    }
    bound.values().forEach(rows -> rows.forEach(this::requireSameLines));
    plan.warm(
        Stream.concat(sets.values().stream().map(set -> translate(set.warming())), Stream.of(bound))
            .flatMap(set -> set.values().stream())
            .flatMap(rows -> engines.stream().map(engine -> Stopwatch.cycle(rows, engine)))
            .toList(),
        report);
    sets.forEach(
        (part, set) -> {
          Map<String, List<Object[]>> timed = translate(set.timed());
          System.gc();
          table(part, Stopwatch.eachOnce(timed, engines));
          timed.values().forEach(rows -> rows.forEach(this::requireSameRows));
        });
    Map<String, double[]> ofTexts = new LinkedHashMap<>();
    bound.forEach((name, rows) -> ofTexts.put(name, plan.watch().time(rows, engines)));
    table("ic-texts", ofTexts);
    builds.forEach(Build::close);
  }

  private void requireSameRows(Object[] pair) {
    Peer.requireSame(
        pair[0],
        QueryType.rows(engines.get(0).apply(pair)),
        QueryType.rows(engines.get(1).apply(pair)));
  }

  private void requireSameLines(Object[] pair) {
    String difference =
        Answers.difference(builds.get(1).lines(pair[1]), builds.get(0).lines(pair[0]));
    if (!difference.isEmpty()) {
      throw new IllegalStateException(pair[0] + "\ndiffers from the release: " + difference);
    }
  }

  private void table(String part, Map<String, double[]> times) {
    if (!times.isEmpty()) {
      report.table("Query", "This build µs", "Release µs", "Gain");
      report.ratios("Geometric mean of " + part, 1e6, times);
    }
  }

  /** The text of each query as a pair, which each build has prepared once. */
  private Map<String, List<Object[]>> bind(Map<String, List<Query<?>>> queries) {
    Map<String, List<Object[]>> pairs = new LinkedHashMap<>();
    for (CypherText text : CypherText.of(texts, queries)) {
      List<Object> own = builds.get(0).bind(text.text(), text.rows());
      List<Object> released = builds.get(1).bind(text.text(), text.rows());
      pairs.put(
          text.name(),
          IntStream.range(0, own.size())
              .mapToObj(row -> new Object[] {own.get(row), released.get(row)})
              .toList());
    }
    return pairs;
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
