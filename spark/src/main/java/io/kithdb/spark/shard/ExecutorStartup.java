package io.kithdb.spark.shard;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.status.api.v1.ExecutorSummary;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Waits for executors that are still starting. A standalone master gives a session no number of
 * executors to expect, so the session is ready before it has any. A load that began then would take
 * Spark's fallback of two for the number of cores, and put its shards on the first executors.
 */
public final class ExecutorStartup {
  /** Executors are launched together, so after this long without a new one, all are there. */
  private static final long QUIET_MILLIS = 5000;

  private static final long POLL_MILLIS = 100;
  private static final String MAX_WAIT = "spark.scheduler.maxRegisteredResourcesWaitingTime";

  private ExecutorStartup() {}

  /**
   * Returns when the session has {@code spark.cores.max} cores, or has had no new executor for some
   * seconds. After the first executor, it waits no longer than Spark itself would.
   */
  public static void await(JavaSparkContext spark) {
    if (spark.isLocal()) {
      return;
    }
    if (executors(spark.sc()).isEmpty()) {
      // Spark runs this as soon as it has an executor, and asks for one if it must.
      new Jobs(null).collect(spark.parallelize(List.of(0), 1));
    }
    SparkConf conf = spark.getConf();
    long start = System.nanoTime();
    long maxNanos = TimeUnit.MILLISECONDS.toNanos(conf.getTimeAsMs(MAX_WAIT, "30s"));
    int maxCores = conf.getInt("spark.cores.max", Integer.MAX_VALUE);
    try {
      while (expectsMore(executors(spark.sc()), maxCores) && System.nanoTime() - start < maxNanos) {
        Thread.sleep(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      throw Jobs.interrupted();
    }
  }

  private static boolean expectsMore(List<ExecutorSummary> executors, int maxCores) {
    long recently = System.currentTimeMillis() - QUIET_MILLIS;
    return executors.isEmpty()
        || (executors.stream().mapToInt(ExecutorSummary::totalCores).sum() < maxCores
            && executors.stream()
                .anyMatch(one -> one.addTime().toInstant().toEpochMilli() > recently));
  }

  /** Spark lists the driver too, with no cores. */
  private static List<ExecutorSummary> executors(SparkContext spark) {
    return CollectionConverters.asJava(spark.statusStore().executorList(true)).stream()
        .filter(executor -> executor.totalCores() > 0)
        .toList();
  }
}
