package io.kithdb.spark.shard;

import io.kithdb.graph.QueryAbortedException;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.concurrent.Await;
import scala.concurrent.duration.FiniteDuration;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;
import scala.util.Try;

/**
 * Runs Spark jobs within one time limit, and throws what their tasks threw. Each partition of their
 * RDDs holds one element.
 */
public final class Jobs {
  private static final String INTERRUPT_ON_CANCEL = "spark.job.interruptOnCancel";

  private final long start = System.nanoTime();
  private final long limitNanos;

  /** Starts the clock of a time limit, if there is one. */
  public Jobs(@Nullable Duration timeout) {
    this.limitNanos = timeout == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(timeout);
  }

  /**
   * The element of each partition, in order.
   *
   * @throws QueryAbortedException if the time passes or the thread is interrupted
   */
  public <T> List<T> collect(JavaRDD<T> rdd) {
    return run(rdd, IntStream.range(0, rdd.getNumPartitions()));
  }

  /** As {@link #collect}, for one partition. No task runs on the others. */
  public <T> T collectOne(JavaRDD<T> rdd, int partition) {
    return run(rdd, IntStream.of(partition)).get(0);
  }

  /**
   * Waits for a job that others share. It goes on if the time passes or the wait is interrupted.
   */
  <R> R join(SimpleFutureAction<R> job) {
    try {
      long left = Math.max(0, limitNanos - (System.nanoTime() - start));
      Await.ready(job, new FiniteDuration(left, TimeUnit.NANOSECONDS));
    } catch (TimeoutException e) {
      throw new QueryAbortedException(
          QueryAbortedException.Reason.TIMEOUT,
          "the query passed its timeout of " + TimeUnit.NANOSECONDS.toMillis(limitNanos) + " ms");
    } catch (InterruptedException e) {
      throw interrupted();
    }
    Try<R> outcome = job.value().get();
    if (outcome.isFailure()) {
      throw Failures.ofJob(outcome.failed().get());
    }
    return outcome.get();
  }

  /** Starts a job that is not cancelled with the calling thread's job group or tags. */
  static <T> SimpleFutureAction<List<T>> submitShared(JavaRDD<T> rdd, IntStream partitions) {
    return submit(rdd, partitions, List.of("spark.jobGroup.id", "spark.job.tags"));
  }

  /** Sets the thread's interrupt status again, and returns what to throw. */
  static QueryAbortedException interrupted() {
    Thread.currentThread().interrupt();
    return new QueryAbortedException(
        QueryAbortedException.Reason.INTERRUPTED, "the query was interrupted");
  }

  private <T> List<T> run(JavaRDD<T> rdd, IntStream partitions) {
    SimpleFutureAction<List<T>> job = submit(rdd, partitions, List.of());
    try {
      return join(job);
    } finally {
      if (!job.isCompleted()) {
        job.cancel();
      }
    }
  }

  /** Starts a job with the calling thread's properties, except for some. */
  private static <T> SimpleFutureAction<List<T>> submit(
      JavaRDD<T> rdd, IntStream partitions, List<String> unset) {
    List<Object> numbers = partitions.<Object>mapToObj(Integer::valueOf).toList();
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(numbers.size());
    SparkContext context = rdd.context();
    Properties before = context.getLocalProperties();
    Properties own = (Properties) before.clone();
    unset.forEach(own::remove);
    // A query stops only at an interrupt, which Spark does not send to cancelled tasks by default.
    own.setProperty(INTERRUPT_ON_CANCEL, "true");
    context.setLocalProperties(own);
    try {
      return context.submitJob(
          rdd.rdd(),
          new OnlyElement<T>(),
          CollectionConverters.asScala(numbers).toList(),
          (index, result) -> {
            results.set((int) index, result);
            return BoxedUnit.UNIT;
          },
          () -> IntStream.range(0, numbers.size()).mapToObj(results::get).toList());
    } finally {
      context.setLocalProperties(before);
    }
  }

  private record OnlyElement<T>()
      implements Function1<scala.collection.Iterator<T>, T>, Serializable {
    @Override
    public T apply(scala.collection.Iterator<T> partition) {
      return partition.next();
    }
  }
}
