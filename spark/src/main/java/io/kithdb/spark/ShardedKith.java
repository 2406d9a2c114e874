package io.kithdb.spark;

import static java.util.Objects.requireNonNull;

import io.kithdb.Kith;
import io.kithdb.graph.DataException;
import io.kithdb.graph.KithException;
import io.kithdb.graph.Query;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.spark.load.Placement;
import io.kithdb.spark.load.SharedDataSet;
import io.kithdb.spark.query.Plans;
import io.kithdb.spark.query.Rounds;
import io.kithdb.spark.shard.Report;
import io.kithdb.spark.shard.Shards;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A social network in the memory of Spark's executors. Each shard holds all persons and static
 * tables, and its own forums with their messages, likes and members.
 *
 * <pre>{@code
 * try (ShardedKith db = ShardedKith.load(spark, Path.of("/data/sf100"), 16)) {
 *   List<TagEvolution.Row> rows = db.query(new TagEvolution(LocalDate.of(2012, 6, 1), "Writer"));
 * }
 * }</pre>
 *
 * <p><b>Threads.</b> Every method may be called from any thread of the driver. A query sees all of
 * a batch or none of it, on every shard and in all its rounds, and never waits for a batch to
 * commit. Batches are serialised.
 *
 * <p><b>Failures.</b> A batch that throws has changed no shard. Spark rebuilds the shards of a lost
 * executor from the data set's files, during the next query or batch. Every executor must therefore
 * see those files at the driver's paths, unchanged, until {@link #close}. What a task throws
 * reaches the caller, and other failures of Spark arrive as a {@link KithException}. After {@code
 * close}, every other method throws {@link IllegalStateException}.
 */
public final class ShardedKith implements AutoCloseable {
  private final Placement placement;
  private final SharedDataSet.Options options;
  private final AtomicInteger turns = new AtomicInteger();

  /** Held for the whole of a batch. It also guards the data sets that the shards come from. */
  private final Object writer = new Object();

  private final List<SharedDataSet> sources = new ArrayList<>();

  /** Held only to take or replace the current shards. */
  private final Object publication = new Object();

  private @Nullable Shards current;

  /** Takes over a data set and its shards. */
  ShardedKith(SharedDataSet snapshot, SharedDataSet.Loaded loaded, SharedDataSet.Options options) {
    this.placement = loaded.placement();
    this.options = options;
    this.current = loaded.shards();
    sources.add(snapshot);
  }

  /** Starts a database with options. */
  public static ShardedKithBuilder builder(SparkSession spark) {
    return new ShardedKithBuilder(requireNonNull(spark, "spark"));
  }

  /** {@link ShardedKithBuilder#load} into a number of shards, with the default options. */
  public static ShardedKith load(SparkSession spark, Path data, int shards) {
    return builder(spark).shards(shards).load(data);
  }

  /**
   * Answers one of the 20 queries of {@code io.kithdb.query.bi} with the rows that {@link
   * Kith#query} gives.
   *
   * @throws IllegalArgumentException for any other query
   * @throws QueryAbortedException if the thread is interrupted
   */
  public <R> R query(Query<R> query) {
    requireNonNull(query, "query");
    return read(null, rounds -> Plans.run(rounds, query));
  }

  /**
   * As {@link #query(Query)}, for at most about a given time. That includes the wait for free
   * executors, and for the rebuilding of any lost shard. The rebuilding goes on after the time has
   * passed, so a later query finds the shard.
   *
   * @throws QueryAbortedException if the time passes or the thread is interrupted
   */
  public <R> R query(Query<R> query, Duration timeout) {
    requireNonNull(query, "query");
    if (timeout.isNegative()) {
      throw new IllegalArgumentException("timeout must not be negative: " + timeout);
    }
    return read(timeout, rounds -> Plans.run(rounds, query));
  }

  /**
   * Runs a query on every shard, and merges the results on the driver, in the order of the shards.
   * Spark may run it on a shard more than once.
   *
   * <p>Each shard has every person, so what a query counts of persons and their friendships it
   * counts once for each shard. A result should name nodes by their ids, and not by their rows.
   *
   * @throws IllegalArgumentException unless the query and its results consist of records and
   *     serialisable objects
   */
  public <R> R queryShards(Query<R> query, BinaryOperator<R> merge) {
    requireNonNull(query, "query");
    requireNonNull(merge, "merge");
    List<R> results = read(null, rounds -> rounds.onEach(query));
    R merged = results.get(0);
    for (R result : results.subList(1, results.size())) {
      merged = merge.apply(merged, result);
    }
    return merged;
  }

  /** {@link #queryShards(Query, BinaryOperator)} for a lambda. */
  public <R> R queryShards(ShardQuery<R> query, BinaryOperator<R> merge) {
    return queryShards((Query<R>) query, merge);
  }

  /**
   * Opens the daily batches of a data set, from its first. One without any gives a replay without
   * days.
   *
   * @throws DataException if the folder holds no data set, or one with update streams
   */
  public ShardedReplay replay(Path data) {
    requireNonNull(data, "data");
    synchronized (writer) {
      retain().close();
      SharedDataSet batches = SharedDataSet.findBatches(data, options);
      sources.add(batches);
      return new ShardedReplay(this, batches);
    }
  }

  /** The messages and the memory of each shard. */
  public List<ShardStatistics> statistics() {
    try (Shards shards = retain()) {
      return shards.reports().stream()
          .map(shard -> new ShardStatistics(shard.persons(), shard.messages(), shard.bytes()))
          .toList();
    }
  }

  /**
   * Waits for a batch in progress, and frees the shards once the queries in progress have finished.
   * The Spark session stays open. Closing again does nothing.
   */
  @Override
  public void close() {
    synchronized (writer) {
      publish(null);
      sources.forEach(SharedDataSet::close);
      sources.clear();
    }
  }

  /** Commits a day, and returns the new shards' reports. */
  List<Report> commit(SharedDataSet batches, LocalDate day) {
    synchronized (writer) {
      try (Shards before = retain()) {
        Shards after = batches.apply(day, before, placement);
        publish(after);
        return after.reports();
      }
    }
  }

  private <T> T read(@Nullable Duration timeout, Function<Rounds, T> plan) {
    try (Shards shards = retain()) {
      return shards.read(
          timeout, jobs -> plan.apply(new Rounds(shards, turns.getAndIncrement(), jobs)));
    }
  }

  private Shards retain() {
    synchronized (publication) {
      if (current == null) {
        throw new IllegalStateException("the database is closed");
      }
      return current.retain();
    }
  }

  private void publish(@Nullable Shards next) {
    Shards replaced;
    synchronized (publication) {
      replaced = current;
      current = next;
    }
    if (replaced != null) {
      replaced.close();
    }
  }
}
