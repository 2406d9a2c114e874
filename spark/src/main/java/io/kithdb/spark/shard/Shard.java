package io.kithdb.spark.shard;

import io.kithdb.exec.Pool;
import io.kithdb.graph.Graph;
import io.kithdb.snb.view.GraphView;
import io.kithdb.store.Sizes;
import io.kithdb.store.Version;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.TaskContext;
import org.apache.spark.util.KnownSizeEstimation;

/**
 * One committed state of one shard: all persons and static tables, and its own forums.
 *
 * <p>Every shard of a generation gives a person, a tag or any other replicated node the same row.
 * They load those tables from the same files, apply the same batches, and are compacted together.
 */
public final class Shard implements KnownSizeEstimation {
  private static final Map<Integer, Pool> POOLS = new ConcurrentHashMap<>();

  private final int index;
  private final Version version;
  private final Report report;
  private int latestSuccessor;

  /** A shard with a state, and with what there is to say about the step that made it. */
  public Shard(int index, Version version, Report report) {
    this.index = index;
    this.version = version;
    this.report = report;
  }

  /** The threads of the running task: as many as {@code spark.task.cpus} grants it. */
  @SuppressWarnings("deprecation") // Its successor is not in every release of Spark 4.
  public static Pool pool() {
    return POOLS.computeIfAbsent(
        Math.max(1, TaskContext.get().cpus()), threads -> new Pool(threads, null));
  }

  public int index() {
    return index;
  }

  public Version version() {
    return version;
  }

  public Report report() {
    return report;
  }

  /** The graph for a query of the running task, which stops when Spark interrupts that task. */
  public Graph graph() {
    return GraphView.of(version, pool().forQuery(null));
  }

  /**
   * Half the size. Spark holds two generations while a batch is applied, and they share nearly all
   * their pages, so it would otherwise evict shards that fit.
   */
  @Override
  public long estimatedSize() {
    return Sizes.total(version) / 2;
  }

  /**
   * Makes this shard's part of the next generation. A new version appends to the arrays of the old
   * one, so a task that is left over from a failed batch must not write after a later attempt.
   */
  synchronized Shard advance(int generation, Shards.Step step) {
    if (generation < latestSuccessor) {
      throw new IllegalStateException("a later attempt has replaced this batch");
    }
    latestSuccessor = generation;
    return step.applyTo(this);
  }
}
