package io.kithdb.spark.shard;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.Dependency;
import org.apache.spark.HashPartitioner;
import org.apache.spark.OneToOneDependency;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * One task on each shard, which may read what an earlier round has sent to it.
 *
 * <p>Spark's {@code map} and {@code zipPartitions} would do the same, but each call of those
 * inspects the bytecode of its function, which takes longer than most queries do.
 */
public final class Round<T> extends RDD<T> {
  private static final long serialVersionUID = 1L;

  private final RDD<Shard> shards;
  private final @Nullable RDD<Tuple2<Integer, byte[]>> mail;
  private final Task<T> task;

  private Round(RDD<Shard> shards, @Nullable RDD<Tuple2<Integer, byte[]>> mail, Task<T> task) {
    super(shards, ClassTag.apply(Object.class));
    this.shards = shards;
    this.mail = mail;
    this.task = task;
  }

  /** A round in which the shards have received nothing. */
  public static <T> JavaRDD<T> first(Shards shards, Task<T> task) {
    return new Round<>(shards.rdd().rdd(), null, task).toJavaRDD();
  }

  /** A round that only makes sure that its shards are in memory. */
  static JavaRDD<Integer> touching(Generation shards) {
    return new Round<Integer>(shards, null, (shard, none) -> List.of(shard.index())).toJavaRDD();
  }

  /** A round in which each shard receives the messages whose key is its number. */
  public static <T> JavaRDD<T> after(
      JavaRDD<Tuple2<Integer, byte[]>> messages, Shards shards, Task<T> task) {
    ClassTag<byte[]> bytes = ClassTag.apply(byte[].class);
    RDD<Tuple2<Integer, byte[]>> mail =
        new ShuffledRDD<>(
            messages.rdd(),
            new HashPartitioner(shards.count()),
            ClassTag.apply(Integer.class),
            bytes,
            bytes);
    return new Round<>(shards.rdd().rdd(), mail, task).toJavaRDD();
  }

  @Override
  public Partition[] getPartitions() {
    Partition[] own = shards.partitions();
    return IntStream.range(0, own.length)
        .mapToObj(at -> new Parents(at, own[at], mail == null ? null : mail.partitions()[at]))
        .toArray(Partition[]::new);
  }

  /** The shards come first, since Spark runs a task where its first parent is cached. */
  @Override
  public Seq<Dependency<?>> getDependencies() {
    List<Dependency<?>> parents = new ArrayList<>();
    parents.add(new OneToOneDependency<>(shards));
    if (mail != null) {
      parents.add(new OneToOneDependency<>(mail));
    }
    return CollectionConverters.asScala(parents).toList();
  }

  @Override
  public scala.collection.Iterator<T> compute(Partition partition, TaskContext context) {
    Parents parents = (Parents) partition;
    Shard shard = shards.iterator(parents.shard(), context).next();
    return CollectionConverters.asScala(
        Failures.withinHeap(() -> task.run(shard, received(parents, context))).iterator());
  }

  private Iterator<byte[]> received(Parents parents, TaskContext context) {
    List<byte[]> received = new ArrayList<>();
    if (mail != null) {
      mail.iterator(parents.mail(), context).foreach(message -> received.add(message._2()));
    }
    return received.iterator();
  }

  /** Makes the elements of a shard's partition. Spark may ask more than once. */
  public interface Task<T> extends Serializable {
    List<T> run(Shard shard, Iterator<byte[]> received);
  }

  private record Parents(int index, Partition shard, @Nullable Partition mail)
      implements Partition {}
}
