package io.kithdb.spark.cli;

import static java.util.Objects.requireNonNull;

import io.kithdb.cli.Backend;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.format.csv.Quoting;
import io.kithdb.graph.KithException;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.spark.ShardedKith;
import io.kithdb.spark.ShardedKithBuilder;
import io.kithdb.spark.load.SharedDataSet;
import io.kithdb.spark.query.Plans;
import io.kithdb.spark.shard.Shards;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Starts Spark for a command, and loads its data into shards. */
final class SparkBackend implements Backend, AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String ONE_DATABASE_ONLY =
      "%nThe arguments are those of bin/kith. Only that takes draft-edition and Interactive"
          + " queries, Cypher, update streams and database folders.";

  @Option(
      names = "--shards",
      paramLabel = "N",
      description = "The number of shards. Default: one for each core that Spark has.")
  @Nullable Integer shards;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description =
          "Spark's master. Default: that of spark-submit, or else this process, with --threads threads.")
  @Nullable String master;

  /** The session, if this started it. */
  private @Nullable SparkSession started;

  @Override
  public Engine load(Request request) {
    check(request);
    ShardedKithBuilder builder =
        ShardedKith.builder(session(request.threads()))
            .lenient(request.lenient())
            .listener(request.listener());
    Optional.ofNullable(shards).ifPresent(builder::shards);
    Optional.ofNullable(request.inputOptions().folder()).ifPresent(builder::scratchFolder);
    if (request.inputOptions().maxBytes() > 0) {
      builder.maxUnpackedBytes(request.inputOptions().maxBytes());
    }
    FormatOptions format = request.inputOptions().format();
    Optional.ofNullable(format.quoting()).map(Quoting::label).ifPresent(builder::csvDialect);
    Optional.ofNullable(format.nullMarker()).ifPresent(builder::csvNull);
    Optional.ofNullable(format.birthdayZone()).ifPresent(builder::birthdayZone);
    Path updates = request.updates();
    LocalDate until = request.until();
    if (until != null && updates == null) {
      builder.until(until);
    }
    ShardedEngine engine =
        new ShardedEngine(builder.load(request.data()), updates != null ? updates : request.data());
    if (until != null && updates != null) {
      engine.applyUntil(until);
    }
    return engine;
  }

  @Override
  public void requireAnswerable(Query<?> query) {
    Plans.requireSharded(query);
  }

  @Override
  public void describe(CommandSpec program) {
    program
        .usageMessage()
        .description("The SNB BI workload on Apache Spark, with a KithDB in each partition.")
        .footer("%n'spark/run build' prints the path of the jar for spark-submit.");
    Map.of(
            "query", "Run one of bi-1 to bi-20 and print its rows.",
            "validate", "Check the final-edition lines of a BI result file.",
            "run", "Perform the BI run.")
        .forEach(
            (name, description) ->
                requireNonNull(program.subcommands().get(name))
                    .getCommandSpec()
                    .usageMessage()
                    .description(description)
                    .footer(ONE_DATABASE_ONLY));
  }

  @Override
  public void close() {
    if (started != null) {
      started.stop();
    }
  }

  /** Refuses what it can before Spark starts, which on a cluster may take minutes. */
  private void check(Request request) {
    if (request.threads() < 1) {
      throw new IllegalArgumentException("threads must be at least 1: " + request.threads());
    }
    if (shards != null) {
      Shards.checkCount(shards);
    }
    SharedDataSet.requireExists(request.data());
    Optional.ofNullable(request.updates()).ifPresent(SharedDataSet::requireExists);
  }

  private SparkSession session(int threads) {
    if (SparkSession.getDefaultSession().isDefined()) {
      return SparkSession.getDefaultSession().get();
    }
    SparkConf conf = configuration(new SparkConf(), master, threads);
    try {
      started = SparkSession.builder().config(conf).getOrCreate();
      return started;
    } catch (Exception e) {
      // Scala throws its checked SparkException without declaring it.
      String reason = String.valueOf(e.getMessage()).replaceAll("\\s+", " ");
      String advice =
          reason.contains("--driver-memory") ? " For spark/run that is JAVA_OPTS=-Xmx." : "";
      throw new KithException(
          "cannot start Spark on " + conf.get("spark.master") + ": " + reason + advice, e);
    }
  }

  /** Adds to some settings. What spark-submit or a system property has set stays. */
  static SparkConf configuration(SparkConf conf, @Nullable String master, int threads) {
    if (master != null) {
      conf.setMaster(master);
    }
    conf.setIfMissing("spark.master", "local[" + threads + "]")
        .setIfMissing("spark.app.name", "KithDB")
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        // A task should wait for the executor that has its shard, and not build a second copy.
        // Spark may wait as long for one that has just died, so the time is not longer.
        .setIfMissing("spark.locality.wait.process", "30s")
        // Where Spark knows how many executors to expect, it then waits for all of them.
        .setIfMissing("spark.scheduler.minRegisteredResourcesRatio", "1");
    if (conf.get("spark.master").startsWith("local")) {
      conf.setIfMissing("spark.driver.host", LOOPBACK)
          .setIfMissing("spark.driver.bindAddress", LOOPBACK)
          // A full heap should end in a message, and not in the exit of this process.
          .setIfMissing("spark.executor.killOnFatalError.depth", "0");
    }
    if (!conf.get("spark.master").matches("local(\\[.*)?")) {
      ownJar().ifPresent(jar -> conf.setIfMissing("spark.jars", jar));
    }
    return conf;
  }

  private static Optional<String> ownJar() {
    return Stream.of(JavaSparkContext.jarOfClass(SparkBackend.class))
        .findFirst()
        .map(path -> "file:" + path);
  }
}
