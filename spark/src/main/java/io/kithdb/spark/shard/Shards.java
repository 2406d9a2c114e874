package io.kithdb.spark.shard;

import io.kithdb.graph.QueryAbortedException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.RDDBlockId;
import org.jspecify.annotations.Nullable;

/**
 * The driver's handle on one generation of shards. They stay in the executors' memory until each
 * holder has closed it. Thread-safe.
 */
public final class Shards implements AutoCloseable {
  public static final int MAX_COUNT = 4096;

  private final Generation generation;
  private final ShardRecovery recovery;
  private final List<Report> reports;
  private final AtomicInteger holders = new AtomicInteger(1);

  private Shards(Generation generation) {
    this.generation = generation;
    this.recovery = new ShardRecovery(generation);
    int id = generation.id();
    try {
      this.reports =
          new Jobs(null)
              .collect(generation.toJavaRDD().map(shard -> reportIfKept(id, shard))).stream()
                  .map(Shipped::<Report>unpack)
                  .toList();
    } catch (RuntimeException | Error e) {
      drop(generation);
      throw e;
    }
    generation.detach();
  }

  /** Returns a number of shards, or refuses it. */
  public static int checkCount(int count) {
    if (count < 1 || count > MAX_COUNT) {
      throw new IllegalArgumentException("shards must be from 1 to " + MAX_COUNT + ": " + count);
    }
    return count;
  }

  /** Builds a shard from each partition of some rows. */
  public static Shards load(JavaRDD<byte[]> rows, Loader loader) {
    return new Shards(Generation.first(rows, loader));
  }

  /** Builds the next generation. This one stays as it is, whether or not that succeeds. */
  public Shards then(Step step) {
    recovery.await(new Jobs(null));
    return new Shards(generation.next(step));
  }

  /**
   * Runs a query's jobs within a time limit, once any lost shards are rebuilt. The limit or an
   * interrupt stops the query, and never the rebuilding.
   */
  public <T> T read(@Nullable Duration timeout, Function<Jobs, T> query) {
    Jobs jobs = new Jobs(timeout);
    recovery.await(jobs);
    try {
      return query.apply(jobs);
    } catch (QueryAbortedException e) {
      // If a shard was lost during the query, one of the cancelled tasks was rebuilding it.
      recovery.start();
      throw e;
    }
  }

  /** The shards as an RDD. The caller must be a holder. */
  public JavaRDD<Shard> rdd() {
    // A program that has unpersisted all its RDDs would otherwise pay for a load with each query.
    generation.keep();
    return generation.toJavaRDD();
  }

  public int count() {
    return reports.size();
  }

  /** The report of each shard, from when it was built. */
  public List<Report> reports() {
    return reports;
  }

  /** Adds a holder. The caller must know that there still is one. */
  public Shards retain() {
    holders.incrementAndGet();
    return this;
  }

  @Override
  public void close() {
    if (holders.decrementAndGet() == 0) {
      recovery.cancel();
      drop(generation);
    }
  }

  private static void drop(Generation generation) {
    if (!generation.context().isStopped()) {
      generation.unpersist(false);
    }
  }

  /** Fails if Spark had no room to store the shard, since each query would then build it again. */
  private static byte[] reportIfKept(int generation, Shard shard) {
    RDDBlockId block = new RDDBlockId(generation, shard.index());
    if (SparkEnv.get().blockManager().getStatus(block).isEmpty()) {
      throw Failures.heapTooSmall();
    }
    return Shipped.pack(shard.report());
  }

  /** Makes a shard of its rows. Spark may ask again, and must get an equal shard. */
  public interface Loader {
    Shard load(int index, Iterator<byte[]> rows);
  }

  /** Makes a shard's next state. Spark may ask again, and must get an equal shard. */
  public interface Step {
    Shard applyTo(Shard shard);
  }
}
