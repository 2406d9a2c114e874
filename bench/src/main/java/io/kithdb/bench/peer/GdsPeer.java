package io.kithdb.bench.peer;

import static java.util.Objects.requireNonNull;

import io.kithdb.bench.data.RmatGraph;
import io.kithdb.bench.harness.Folders;
import io.kithdb.bench.harness.Stopwatch;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.exceptions.KernelException;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/**
 * Neo4j's Graph Data Science library, on a store in the page cache. Each algorithm gets the least
 * projection that it needs, and leaves its answer there or only sums it up. Reading the answer is
 * not timed.
 */
public final class GdsPeer implements Closeable {
  private static final List<String> PROCEDURES =
      List.of(
          "catalog.GraphProjectProc",
          "catalog.GraphDropProc",
          "catalog.GraphStreamNodePropertiesProc",
          "pagerank.PageRankMutateProc",
          "wcc.WccMutateProc",
          "labelpropagation.LabelPropagationMutateProc",
          "louvain.LouvainMutateProc",
          "triangle.LocalClusteringCoefficientMutateProc",
          "paths.traverse.BfsStatsProc",
          "paths.traverse.BfsStreamProc",
          "paths.singlesource.delta.AllShortestPathsDeltaStatsProc",
          "paths.singlesource.delta.AllShortestPathsDeltaStreamProc");

  private static final String DIRECTED = "{}";
  private static final String WEIGHTED = "{properties: 'weight'}";
  private static final String UNDIRECTED = "{orientation: 'UNDIRECTED'}";

  /** No further round of a step begins after this many seconds. */
  private static final double ENOUGH_SECONDS = 5;

  /**
   * By KithDB's names. GDS counts the start of PageRank as a round, and its search gives no depths.
   * Its delta is a power of two, so that the bounds of its buckets are not rounded.
   */
  private static final Map<String, GdsCall> CALLS =
      Map.of(
          "depths",
              new GdsCall(
                  DIRECTED,
                  "bfs",
                  "sourceNode: $source",
                  "nodeIds UNWIND nodeIds AS id RETURN id, 0"),
          "distances",
              new GdsCall(
                  WEIGHTED,
                  "allShortestPaths.delta",
                  "sourceNode: $source, relationshipWeightProperty: 'weight', delta: 0.0625",
                  "targetNode, totalCost RETURN targetNode, totalCost"),
          "pageRank", new GdsCall(DIRECTED, "pageRank", "maxIterations: 21, tolerance: 0.0", ""),
          "components", new GdsCall(DIRECTED, "wcc", "", ""),
          "labelPropagation", new GdsCall(UNDIRECTED, "labelPropagation", "maxIterations: 10", ""),
          "clustering", new GdsCall(UNDIRECTED, "localClusteringCoefficient", "", ""),
          "leiden", new GdsCall(UNDIRECTED, "louvain", "", ""));

  private final Neo4jStore store;
  private final int threads;
  private final int rounds;
  private final Duration limit;

  /** The id of each node, by Neo4j's number for it. */
  private final Map<Object, Long> ids = new HashMap<>();

  private final Map<String, Double> projections = new HashMap<>();
  private int properties;

  /** Opens the store of a graph, which is imported once and kept beside it. */
  public GdsPeer(RmatGraph graph, int threads, int rounds, Duration limit) throws IOException {
    this.threads = threads;
    this.rounds = rounds;
    this.limit = limit;
    Path home =
        Folders.derived(
            graph.folder(),
            Path.of("/neo4j"),
            folder -> Neo4jAdmin.importFiles(graph.folder(), folder));
    this.store =
        new Neo4jStore(
            home, Map.of(GraphDatabaseSettings.procedure_unrestricted, List.of("gds.*")));
    GlobalProcedures registry =
        ((GraphDatabaseAPI) store.database())
            .getDependencyResolver()
            .resolveDependency(GlobalProcedures.class);
    try {
      for (String name : PROCEDURES) {
        registry.registerProcedure(Class.forName("org.neo4j.gds." + name));
      }
    } catch (ClassNotFoundException | KernelException e) {
      store.close();
      throw new IOException("GDS does not start", e);
    }
    store.fillPageCache();
    rows("MATCH (n) RETURN id(n), n.id", Map.of())
        .forEach(row -> ids.put(row.get(0), (Long) row.get(1)));
  }

  public AlgorithmResult run(String algorithm, long sourceId) {
    GdsCall call = requireNonNull(CALLS.get(algorithm));
    double projecting = projections.computeIfAbsent(call.projection(), this::project);
    Object source = rows("MATCH (n {id: $id}) RETURN id(n)", Map.of("id", sourceId)).get(0).get(0);
    Map<String, Object> parameters = Map.of("graph", nameOf(call.projection()), "source", source);
    String settings =
        "concurrency: " + threads + (call.settings().isEmpty() ? "" : ", " + call.settings());
    List<Double> times = new ArrayList<>();
    while (wantsMore(times)) {
      String text =
          "CALL gds."
              + call.name()
              + (call.yields().isEmpty()
                  ? ".mutate($graph, {mutateProperty: 'p" + ++properties + "', "
                  : ".stats($graph, {")
              + settings
              + "}) YIELD computeMillis RETURN 1";
      long start = System.nanoTime();
      if (store.rowsWithin(text, parameters, limit).isEmpty()) {
        return new AlgorithmResult(projecting, limit.toMillis() / 1e3, new double[0]);
      }
      times.add(Stopwatch.secondsSince(start));
    }
    double[] values = new double[ids.size()];
    Arrays.fill(values, Double.NaN);
    rows(
            call.yields().isEmpty()
                ? "CALL gds.graph.nodeProperty.stream($graph, 'p"
                    + properties
                    + "') YIELD nodeId, propertyValue RETURN nodeId, propertyValue"
                : "CALL gds."
                    + call.name()
                    + ".stream($graph, {"
                    + settings
                    + "}) YIELD "
                    + call.yields(),
            parameters)
        .forEach(
            row ->
                values[requireNonNull(ids.get(row.get(0))).intValue()] =
                    ((Number) row.get(1)).doubleValue());
    return new AlgorithmResult(projecting, Collections.min(times), values);
  }

  @Override
  public void close() {
    projections.keySet().forEach(this::drop);
    store.close();
  }

  /** The least seconds of a projection. The very first is made twice, since it warms the JIT. */
  private double project(String projection) {
    List<Double> times = new ArrayList<>();
    while (wantsMore(times) || (projections.isEmpty() && times.size() < 2)) {
      drop(projection);
      times.add(
          Stopwatch.secondsOf(
              () ->
                  rows(
                      "CALL gds.graph.project($graph, '*', {LINK: "
                          + projection
                          + "}, {readConcurrency: "
                          + threads
                          + "}) YIELD nodeCount RETURN 1",
                      Map.of("graph", nameOf(projection)))));
    }
    return Collections.min(times);
  }

  private boolean wantsMore(List<Double> times) {
    return times.size() < rounds
        && times.stream().mapToDouble(Double::doubleValue).sum() < ENOUGH_SECONDS;
  }

  private void drop(String projection) {
    rows(
        "CALL gds.graph.drop($graph, false) YIELD graphName RETURN 1",
        Map.of("graph", nameOf(projection)));
  }

  private List<List<Object>> rows(String text, Map<String, Object> parameters) {
    return store.rows(text, parameters, Duration.ZERO);
  }

  private static String nameOf(String projection) {
    return "g" + projection.replaceAll("\\W", "");
  }

  /** A procedure, with what its stream gives if its answer is no property of the nodes. */
  private record GdsCall(String projection, String name, String settings, String yields) {}
}
