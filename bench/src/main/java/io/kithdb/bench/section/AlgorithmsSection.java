package io.kithdb.bench.section;

import static java.util.Objects.requireNonNull;

import io.kithdb.GraphFiles;
import io.kithdb.Kith;
import io.kithdb.LoadListener;
import io.kithdb.bench.data.RmatGraph;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.bench.peer.AlgorithmResult;
import io.kithdb.bench.peer.GdsPeer;
import io.kithdb.bench.peer.NetworKitPeer;
import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.CypherResult;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The algorithms on a skewed graph, beside Neo4j GDS and NetworKit: their times, their answers, and
 * KithDB's memory.
 */
public final class AlgorithmsSection {
  private static final double ENOUGH_SECONDS = 3;
  private static final double LEAST_MODULARITY = 0.99;

  private final AlgorithmRaceOptions options;
  private final int threads;
  private final Plan plan;
  private final Report report;
  private final List<AlgorithmTrial> trials;
  private final HeapProbe probe = new HeapProbe();
  private int nodes;
  private long sourceId;
  private Map<String, Object> source = Map.of();
  private boolean allRight = true;

  public AlgorithmsSection(AlgorithmRaceOptions options, int threads, Plan plan, Report report) {
    this.options = options;
    this.threads = threads;
    this.plan = plan;
    this.report = report;
    this.trials = AlgorithmTrial.ALL.stream().filter(trial -> plan.picks(trial.name())).toList();
  }

  /** Returns false if an answer differs from a peer's, or has too low a modularity. */
  public boolean run() throws IOException {
    RmatGraph graph = RmatGraph.in(options.folder, options.edges);
    try (Kith db =
        Kith.builder()
            .threads(threads)
            .listener(probe)
            .load(
                GraphFiles.none()
                    .nodes("Node", graph.nodes())
                    .relationships("LINK", graph.edges()))) {
      describe(db);
      Map<String, AlgorithmResult> own = new HashMap<>();

      report.note(
          "KithDB's times are medians of a Cypher call that sums all rows, after one that is not timed. That one gives the answer and the peak of the live heap, whose bound is 40 bytes a node and 8 an edge.");
      report.table(
          "Algorithm", "KithDB ms", "Peak MB", "Bytes a node", "Or bytes an edge", "Of the bound");
      for (AlgorithmTrial trial : trials) {
        own.put(trial.name(), measure(db, trial));
      }
      if (plan.wantsAny("networkit") && options.python == null) {
        report.note("NetworKit is left out: it needs --python.");
      } else if (plan.wantsAny("networkit")) {
        NetworKitPeer peer =
            new NetworKitPeer(requireNonNull(options.python), graph, nodes, sourceId, threads);
        Map<String, AlgorithmResult> theirs =
            peer.run(trials.stream().map(AlgorithmTrial::name).toList(), plan.rounds());
        compare(db, "NetworKit", own, name -> requireNonNull(theirs.get(name)));
      }
      if (plan.wantsAny("gds")) {
        try (GdsPeer peer =
            new GdsPeer(graph, threads, plan.rounds(), Duration.ofSeconds(options.gdsSeconds))) {
          compare(db, "GDS", own, name -> peer.run(name, sourceId));
        }
      }
    }
    return allRight;
  }

  private void describe(Kith db) {
    nodes = ((Number) db.execute("MATCH (n) RETURN count(*)").rows().get(0).get(0)).intValue();
    CypherResult.Row hub =
        db.execute(
                "MATCH (n)-->() WITH n, count(*) AS edges RETURN toInteger(n.id), elementId(n), edges ORDER BY edges DESC, n.id LIMIT 1")
            .rows()
            .get(0);
    sourceId = (Long) hub.get(0);
    source = Map.of("source", hub.get(1));
    report.note(
        "R-MAT with %d nodes and %d edges, on %d threads. The searches start at the node with the most edges out, %s."
            .formatted(nodes, options.edges, threads, hub.get(2)));
  }

  private void answer(Kith db, AlgorithmTrial trial, double[] values) {
    Arrays.fill(values, Double.NaN);
    db.query(
        Cypher.prepare(trial.text() + "RETURN toInteger(node.id), value")
            .with(source)
            .forEach(
                row ->
                    values[((Number) row.get(0)).intValue()] =
                        ((Number) row.get(1)).doubleValue()));
  }

  /** Reports the time and the memory of an algorithm. */
  private AlgorithmResult measure(Kith db, AlgorithmTrial trial) {
    Cypher call = Cypher.prepare(trial.text() + "RETURN count(node), sum(value)").with(source);
    List<Double> times = new ArrayList<>();
    double[] values = new double[nodes];
    double peak = (double) probe.peakOf(() -> answer(db, trial, values));
    for (long start = System.nanoTime();
        times.isEmpty()
            || (times.size() < 3 * plan.rounds()
                && Stopwatch.secondsSince(start) < ENOUGH_SECONDS); ) {
      times.add(Stopwatch.secondsOf(() -> Stopwatch.sink = db.query(call)));
    }
    double seconds = Stopwatch.median(times);
    report.row(
        trial.name(),
        seconds * 1e3,
        peak / 1e6,
        peak / nodes,
        peak / options.edges,
        Report.times(peak / (40.0 * nodes + 8.0 * options.edges)));
    return new AlgorithmResult(0, seconds, values);
  }

  private void compare(
      Kith db,
      String peer,
      Map<String, AlgorithmResult> own,
      Function<String, AlgorithmResult> engine) {
    List<Double> ratios = new ArrayList<>();
    report.table("Algorithm", "KithDB ms", peer + " ms", "Of which projection", "Ratio", "Answers");
    for (AlgorithmTrial trial : trials) {
      AlgorithmResult ours = requireNonNull(own.get(trial.name()));
      AlgorithmResult theirs = engine.apply(trial.name());
      double ratio = theirs.total() / ours.total();
      report.row(
          trial.name(),
          ours.total() * 1e3,
          theirs.total() * 1e3,
          theirs.preparation() * 1e3,
          Report.times(ratio),
          theirs.isFinished()
              ? judge(db, trial, ours.values(), theirs.values(), peer.equals("GDS"))
              : "stopped, so the ratio is a lower bound");
      if (trial.isGraphalytics()) {
        ratios.add(ratio);
      }
    }
    if (!ratios.isEmpty()) {
      report.row(
          "**Geometric mean of " + ratios.size() + " of Graphalytics**",
          "",
          "",
          "",
          Report.times(Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow())));
    }
  }

  private String judge(
      Kith db, AlgorithmTrial trial, double[] own, double[] theirs, boolean isGds) {
    if (!trial.isGraphalytics()) {
      double reached = modularity(db, own);
      double target = modularity(db, theirs);
      allRight &= reached >= LEAST_MODULARITY * target;
      return "modularity " + Report.figure(reached) + " against " + Report.figure(target);
    }
    Optional<Boolean> agrees = trial.agrees(own, theirs, isGds);
    allRight &= agrees.orElse(true);
    return agrees
        .map(same -> same ? "agree" : "**differ**")
        .orElse("not comparable, as the peer's rounds are not synchronous");
  }

  /** Worked out by plain queries, which share nothing with the algorithms. */
  private double modularity(Kith db, double[] communities) {
    int[] groups = AlgorithmTrial.firstMembers(communities);
    Map<String, Object> parameters = Map.of("groups", groups);
    double inner =
        ((Number)
                db.execute(
                        "MATCH (a)-->(b) WHERE $groups[toInteger(a.id)] = $groups[toInteger(b.id)] RETURN count(*)",
                        parameters)
                    .rows()
                    .get(0)
                    .get(0))
            .doubleValue();
    double squares =
        ((Number)
                db.execute(
                        "MATCH (a) WITH $groups[toInteger(a.id)] AS community, sum(COUNT { (a)--() }) AS degree RETURN sum(degree ^ 2)",
                        parameters)
                    .rows()
                    .get(0)
                    .get(0))
            .doubleValue();
    return inner / options.edges - squares / Math.pow(2.0 * options.edges, 2);
  }

  /** Weighs the live heap at some points of an algorithm's progress. */
  private static final class HeapProbe implements LoadListener {
    private static final int PERCENT_BETWEEN = 24;
    private int nextPercent = Integer.MAX_VALUE;
    private long peak;

    /** The most bytes that were live during a query, beyond those before it. */
    long peakOf(Runnable query) {
      long before = live();
      peak = before;
      nextPercent = 1;
      query.run();
      nextPercent = Integer.MAX_VALUE;
      return peak - before;
    }

    @Override
    public void progress(long done, long total) {}

    @Override
    public void computing(String algorithm, int percent) {
      if (percent >= nextPercent) {
        nextPercent = percent + PERCENT_BETWEEN;
        peak = Math.max(peak, live());
      }
    }

    private static long live() {
      System.gc();
      return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
  }
}
