package io.kithdb.spark.shard;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.Dependency;
import org.apache.spark.OneToOneDependency;
import org.apache.spark.Partition;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.RDDBlockId;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * All shards in one committed state, as an RDD with one {@link Shard} in each partition.
 *
 * <p>A generation is first computed from the one before it. Once it is cached, its lineage becomes
 * the rows that were loaded and the list of steps since. So Spark rebuilds a lost shard in one
 * task, and the lineage that travels with each query does not get deeper with each batch.
 */
final class Generation extends RDD<Shard> {
  private static final long serialVersionUID = 1L;
  private static final ClassTag<Shard> SHARD = ClassTag.apply(Shard.class);

  private final RDD<byte[]> rows;
  private final Broadcast<byte[]> loader;
  private final List<Broadcast<byte[]>> steps;
  private volatile @Nullable Generation previous;

  private Generation(
      RDD<byte[]> rows,
      Broadcast<byte[]> loader,
      List<Broadcast<byte[]>> steps,
      @Nullable Generation previous) {
    super(rows, SHARD);
    this.rows = rows;
    this.loader = loader;
    this.steps = steps;
    this.previous = previous;
    setName("KithDB shards after " + steps.size() + " batches");
    keep();
  }

  /** The shards that a loader makes, each of one partition of some rows. */
  static Generation first(JavaRDD<byte[]> rows, Shards.Loader loader) {
    return new Generation(rows.rdd(), broadcast(rows.context(), loader), List.of(), null);
  }

  /** The shards that a step makes of these. */
  Generation next(Shards.Step step) {
    List<Broadcast<byte[]>> longer = new ArrayList<>(steps);
    longer.add(broadcast(context(), step));
    return new Generation(rows, loader, longer, this);
  }

  /** Has Spark keep each shard in memory once it is built. */
  void keep() {
    persist(StorageLevel.MEMORY_ONLY());
  }

  /** The name under which Spark keeps a shard. */
  RDDBlockId block(int shard) {
    return new RDDBlockId(id(), shard);
  }

  /** Drops the reference to the previous generation. No job on this one may be running. */
  void detach() {
    previous = null;
    clearDependencies();
  }

  @Override
  public Partition[] getPartitions() {
    return rows.partitions();
  }

  @Override
  public Seq<Dependency<?>> getDependencies() {
    Generation before = previous;
    Dependency<?> parent =
        before == null ? new OneToOneDependency<>(rows) : new OneToOneDependency<>(before);
    return CollectionConverters.asScala(List.<Dependency<?>>of(parent)).toList();
  }

  /** Replaces Spark's lookup of a cached partition, which would ask other executors for it. */
  @Override
  public scala.collection.Iterator<Shard> getOrCompute(Partition partition, TaskContext task) {
    Shard shard =
        LocalCache.getOrBuild(block(partition.index()), () -> compute(partition, task).next());
    return CollectionConverters.asScala(List.of(shard).iterator());
  }

  @Override
  public scala.collection.Iterator<Shard> compute(Partition partition, TaskContext task) {
    Shard shard = Failures.withinHeap(() -> build(partition, task));
    // A cancelled task may outlive its generation, and nothing would free a shard that it stored.
    task.killTaskIfInterrupted();
    return CollectionConverters.asScala(List.of(shard).iterator());
  }

  private Shard build(Partition partition, TaskContext task) {
    Generation before = previous;
    if (before != null) {
      return before
          .iterator(partition, task)
          .next()
          .advance(id(), Shipped.unpack(steps.get(steps.size() - 1).value()));
    }
    Shard shard =
        Shipped.<Shards.Loader>unpack(loader.value())
            .load(partition.index(), CollectionConverters.asJava(rows.iterator(partition, task)));
    for (Broadcast<byte[]> step : steps) {
      task.killTaskIfInterrupted();
      shard = Shipped.<Shards.Step>unpack(step.value()).applyTo(shard);
    }
    return shard;
  }

  private static Broadcast<byte[]> broadcast(SparkContext context, Object code) {
    return JavaSparkContext.fromSparkContext(context).broadcast(Shipped.pack(code));
  }
}
