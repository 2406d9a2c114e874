package io.kithdb.spark.shard;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BlockManagerId;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;

/**
 * Has Spark rebuild a generation's lost shards in a job of their own, which all queries share. A
 * query's own tasks would rebuild them too, but those are cancelled at its time limit, and a limit
 * that is shorter than the rebuilding would then be missed for ever. Thread-safe.
 */
final class ShardRecovery {
  private final Generation generation;
  private @Nullable SimpleFutureAction<List<Integer>> job;

  ShardRecovery(Generation generation) {
    this.generation = generation;
  }

  /** Waits within the caller's time limit until lost shards are rebuilt, or throws why not. */
  void await(Jobs jobs) {
    SimpleFutureAction<List<Integer>> running = start();
    if (running != null) {
      jobs.join(running);
    }
  }

  /** Starts the job if a shard is lost and none is running. Returns null if nothing is lost. */
  synchronized @Nullable SimpleFutureAction<List<Integer>> start() {
    if (job == null || job.isCompleted()) {
      int[] lost = lostShards();
      generation.keep();
      job =
          lost.length == 0
              ? null
              : Jobs.submitShared(Round.touching(generation), IntStream.of(lost));
    }
    return job;
  }

  /** Stops the job, because the generation is being freed. */
  synchronized void cancel() {
    if (job != null && !job.isCompleted()) {
      job.cancel();
    }
  }

  /** The shards for which Spark's driver knows no executor. It asks none of the executors. */
  private int[] lostShards() {
    int count = generation.getNumPartitions();
    BlockId[] blocks =
        IntStream.range(0, count).mapToObj(generation::block).toArray(BlockId[]::new);
    boolean interrupted = Thread.interrupted();
    try {
      IndexedSeq<Seq<BlockManagerId>> holders =
          generation.context().env().blockManager().master().getLocations(blocks);
      return IntStream.range(0, count).filter(shard -> holders.apply(shard).isEmpty()).toArray();
    } catch (Exception e) {
      // Scala throws checked exceptions undeclared. The caller's own job meets the same cause, an
      // interrupt or a stopped session, and reports it.
      interrupted |= e instanceof InterruptedException;
      return new int[0];
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
