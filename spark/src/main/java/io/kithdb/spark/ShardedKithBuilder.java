package io.kithdb.spark;

import static java.util.Objects.requireNonNull;

import io.kithdb.KithBuilder;
import io.kithdb.LoadListener;
import io.kithdb.format.archive.InputOptions;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.format.csv.Quoting;
import io.kithdb.graph.DataException;
import io.kithdb.graph.KithException;
import io.kithdb.spark.load.SharedDataSet;
import io.kithdb.spark.shard.ExecutorStartup;
import io.kithdb.spark.shard.Shards;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Options for a sharded database. A bad value is refused at once. Not thread-safe. */
public final class ShardedKithBuilder {
  private final SparkSession spark;
  private int shards;
  private boolean lenient;
  private @Nullable LocalDate until;
  private InputOptions inputOptions = InputOptions.DEFAULT;
  private @Nullable Quoting quoting;
  private @Nullable String nullMarker;
  private @Nullable ZoneId birthdayZone;
  private LoadListener listener = (done, total) -> {};

  ShardedKithBuilder(SparkSession spark) {
    this.spark = spark;
  }

  /** The number of shards. By default, Spark's default parallelism, which is one for each core. */
  public ShardedKithBuilder shards(int count) {
    this.shards = Shards.checkCount(count);
    return this;
  }

  /** As {@link KithBuilder#lenient}. */
  public ShardedKithBuilder lenient(boolean skipBadRows) {
    this.lenient = skipBadRows;
    return this;
  }

  /** Makes {@link #load} apply the data set's batches up to and including a day. */
  public ShardedKithBuilder until(LocalDate lastDay) {
    this.until = requireNonNull(lastDay, "lastDay");
    return this;
  }

  /** Reports the steps of loading, each batch, and what is skipped. It is called on the driver. */
  public ShardedKithBuilder listener(LoadListener progress) {
    this.listener = requireNonNull(progress, "progress");
    return this;
  }

  /** Where the driver unpacks an archive. Every executor must see that folder. */
  public ShardedKithBuilder scratchFolder(Path folder) {
    this.inputOptions = new InputOptions(requireNonNull(folder, "folder"), inputOptions.maxBytes());
    return this;
  }

  /** As {@link KithBuilder#maxUnpackedBytes}. */
  public ShardedKithBuilder maxUnpackedBytes(long bytes) {
    if (bytes < 1) {
      throw new IllegalArgumentException("maxUnpackedBytes must be positive: " + bytes);
    }
    this.inputOptions = new InputOptions(inputOptions.folder(), bytes);
    return this;
  }

  /** As {@link KithBuilder#csvDialect}. */
  public ShardedKithBuilder csvDialect(String name) {
    this.quoting = Quoting.named(requireNonNull(name, "name"));
    return this;
  }

  /** As {@link KithBuilder#csvNull}. */
  public ShardedKithBuilder csvNull(String marker) {
    this.nullMarker = requireNonNull(marker, "marker");
    return this;
  }

  /** As {@link KithBuilder#birthdayZone}. */
  public ShardedKithBuilder birthdayZone(ZoneId zone) {
    this.birthdayZone = requireNonNull(zone, "zone");
    return this;
  }

  /**
   * Loads an SNB data set in any layout. Every executor must see it at this path. If executors are
   * still starting, it first waits for them, so that the shards spread over them all.
   *
   * @throws DataException if the data set is missing or broken
   * @throws KithException if an executor's heap is too small for its shards
   */
  public ShardedKith load(Path data) {
    FormatOptions format = new FormatOptions(quoting, nullMarker, birthdayZone);
    SharedDataSet.Options options =
        new SharedDataSet.Options(lenient, inputOptions.withFormat(format), listener);
    SharedDataSet files = SharedDataSet.find(requireNonNull(data, "data"), until != null, options);
    ShardedKith db = null;
    try {
      JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
      ExecutorStartup.await(context);
      int count = shards > 0 ? shards : Math.min(Shards.MAX_COUNT, context.defaultParallelism());
      SharedDataSet.Loaded loaded = files.load(context, count);
      db = new ShardedKith(files, loaded, options);
      files.reportLoaded(loaded.shards().reports());
      if (until != null) {
        new ShardedReplay(db, files).applyUntil(until);
      }
      return db;
    } catch (RuntimeException | Error e) {
      if (db != null) {
        db.close();
      } else {
        files.close();
      }
      throw e;
    }
  }
}
