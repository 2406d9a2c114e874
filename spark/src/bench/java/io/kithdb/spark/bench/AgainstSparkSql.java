package io.kithdb.spark.bench;

import io.kithdb.graph.Query;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.ParameterFile;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.spark.ShardedKith;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;

/**
 * Times the sharded queries and Spark SQL in one session, checks that their rows agree, and counts
 * the bytes that each moves. Both have a partition for each core, and get the same parameters and
 * the same warm-up on other ones.
 */
public final class AgainstSparkSql {
  private static final int TIMED_ROWS = 3;
  private static final int WARM_UPS = 2;

  private final SparkSession spark;
  private final ShardedKith shards;
  private final SqlPeer peer;
  private final List<Double> ratios = new ArrayList<>();

  private AgainstSparkSql(SparkSession spark, ShardedKith shards, SqlPeer peer) {
    this.spark = spark;
    this.shards = shards;
    this.peer = peer;
  }

  /** Takes the data, the folder of parameter files, and a folder for Spark SQL's tables. */
  public static void main(String[] args) throws IOException {
    int cores = Runtime.getRuntime().availableProcessors();
    try (SparkSession spark =
        ExecutorProcesses.session("local[" + cores + "]")
            .config("spark.sql.session.timeZone", "UTC")
            .config("spark.sql.datetime.java8API.enabled", true)
            // The default of 200 suits a cluster, and would make Spark SQL several times slower
            // here.
            .config("spark.sql.shuffle.partitions", cores)
            .getOrCreate()) {
      SqlPeer peer = new SqlPeer(spark, Path.of(args[0]), Path.of(args[2]));
      long start = System.nanoTime();
      try (ShardedKith shards = ShardedKith.load(spark, Path.of(args[0]), cores)) {
        print(
            "Loaded %d shards in %.1f s: %s",
            cores, (System.nanoTime() - start) / 1e9, shards.statistics());
        new AgainstSparkSql(spark, shards, peer).run(Path.of(args[1]));
      }
    }
  }

  private void run(Path parameters) {
    Map<String, List<Query<?>>> queries = new LinkedHashMap<>();
    for (String variant : Catalog.BI_VARIANTS) {
      if (!variant.endsWith("b")) {
        queries.put(
            "bi-" + variant.replace("a", ""), ParameterFile.read(parameters, "bi-" + variant));
      }
    }
    queries.forEach(this::warmUp);
    print(
        "| Query | Shards, ms | Spark SQL, ms | Ratio | Shuffled, kB | To the driver, kB | Spark SQL shuffled, kB |");
    print("|---|--:|--:|--:|--:|--:|--:|");
    queries.forEach((name, rows) -> measure(name, rows.subList(0, TIMED_ROWS)));
    print(
        "Geometric mean of %d ratios: %.1f",
        ratios.size(), Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow()));
  }

  private void warmUp(String name, List<Query<?>> rows) {
    List<Query<?>> others = rows.stream().skip(TIMED_ROWS).toList();
    if (others.isEmpty()) {
      throw new IllegalArgumentException(
          name + " needs more than " + TIMED_ROWS + " rows of parameters");
    }
    for (int i = 0; i < WARM_UPS; i++) {
      Query<?> query = others.get(i % others.size());
      shards.query(query);
      SqlPeer.text(name).ifPresent(sql -> peer.run(sql, query));
    }
  }

  private void measure(String name, List<Query<?>> rows) {
    Runs ours = time(rows, query -> QueryType.rows(shards.query(query)));
    Optional<Runs> theirs =
        SqlPeer.text(name).map(sql -> time(rows, query -> peer.run(sql, query)));
    if (theirs.isPresent()) {
      requireEqual(name, ours.results(), theirs.get().results());
      ratios.add(theirs.get().millis() / ours.millis());
    }
    print(
        "| %s | %.0f | %s | %s | %.1f | %.1f | %s |",
        name,
        ours.millis(),
        theirs.map(sql -> format("%.0f", sql.millis())).orElse(""),
        theirs.map(sql -> format("%.1f", sql.millis() / ours.millis())).orElse(""),
        ours.traffic().shuffled() / 1e3 / TIMED_ROWS,
        ours.traffic().toDriver() / 1e3 / TIMED_ROWS,
        theirs.map(sql -> format("%.1f", sql.traffic().shuffled() / 1e3 / TIMED_ROWS)).orElse(""));
  }

  private Runs time(List<Query<?>> rows, Function<Query<?>, List<List<Object>>> engine) {
    long[] nanos = new long[rows.size()];
    List<List<List<Object>>> results = new ArrayList<>();
    Traffic traffic =
        Traffic.of(
            spark,
            () -> {
              for (int i = 0; i < nanos.length; i++) {
                long start = System.nanoTime();
                results.add(engine.apply(rows.get(i)));
                nanos[i] = System.nanoTime() - start;
              }
            });
    Arrays.sort(nanos);
    return new Runs(nanos[nanos.length / 2] / 1e6, traffic, results);
  }

  private static void requireEqual(
      String name, List<List<List<Object>>> ours, List<List<List<Object>>> theirs) {
    if (!comparable(ours).equals(comparable(theirs))) {
      throw new IllegalStateException(
          name + ": the shards gave " + ours + ", and Spark SQL gave " + theirs);
    }
  }

  /** Numbers of any type, to six decimals. */
  private static Object comparable(Object value) {
    return value instanceof List<?> list
        ? list.stream().map(AgainstSparkSql::comparable).toList()
        : value instanceof Number ? format("%.6f", new BigDecimal(value.toString())) : value;
  }

  private static void print(String pattern, Object... values) {
    System.out.println(format(pattern, values));
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** The median time, the traffic of all runs, and their rows. */
  private record Runs(double millis, Traffic traffic, List<List<List<Object>>> results) {}
}
