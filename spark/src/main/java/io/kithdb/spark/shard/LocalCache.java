package io.kithdb.spark.shard;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.BlockResult;
import org.apache.spark.storage.StorageLevel;
import scala.Option;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * The shards in this executor's own block store.
 *
 * <p>When Spark finds no block here, it asks an executor that has one. That executor takes a read
 * lock on the block, fails to serialise the shard, and never releases the lock, so the shard can
 * never be freed. This class therefore builds a missing shard without asking. Spark still tracks,
 * evicts and removes the blocks.
 */
final class LocalCache {
  private LocalCache() {}

  /**
   * The shard in a block, which is built and stored if it is not here. Tasks that need the same
   * block wait for one build. If there is no room to store the shard, only the caller gets it.
   */
  static Shard getOrBuild(BlockId block, Supplier<Shard> builder) {
    BlockManager store = SparkEnv.get().blockManager();
    List<Shard> built = new ArrayList<>();
    // A read takes a lock, which prevents eviction until the task ends.
    Option<BlockResult> stored = store.getLocalValues(block);
    if (stored.isEmpty()) {
      // The stream is lazy, so the build runs under the block's write lock or not at all.
      Stream<Shard> once = Stream.of(builder).map(Supplier::get).peek(built::add);
      store.putIterator(
          block,
          CollectionConverters.asScala(once.iterator()),
          StorageLevel.MEMORY_ONLY(),
          true,
          ClassTag.apply(Shard.class));
      stored = store.getLocalValues(block);
    }
    if (stored.isDefined()) {
      return (Shard) stored.get().data().next();
    }
    return built.isEmpty() ? builder.get() : built.get(0);
  }
}
