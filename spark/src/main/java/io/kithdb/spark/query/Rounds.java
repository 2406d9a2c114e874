package io.kithdb.spark.query;

import io.kithdb.engine.Work;
import io.kithdb.graph.Query;
import io.kithdb.spark.shard.Jobs;
import io.kithdb.spark.shard.Round;
import io.kithdb.spark.shard.Shard;
import io.kithdb.spark.shard.Shards;
import io.kithdb.spark.shard.Shipped;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * The ways in which one query runs steps on one generation of shards.
 *
 * <p>Partial results go from shard to shard through Spark's shuffle, and are merged on a shard. So
 * the ranking has the persons and tags at hand, and only its rows reach the driver.
 */
public final class Rounds {
  private final Shards shards;
  private final Jobs jobs;
  private final int merger;

  /** The shards take turns at merging, so that queries that run at once do not queue at one. */
  public Rounds(Shards shards, int turn, Jobs jobs) {
    this.shards = shards;
    this.jobs = jobs;
    this.merger = Math.floorMod(turn, shards.count());
  }

  /** Runs a query that reads only replicated tables. */
  public <R> R onOne(Query<R> query) {
    return Shipped.unpack(jobs.collectOne(results(query), merger));
  }

  /** The result of a query on each shard, in their order. All of it goes to the driver. */
  public <R> List<R> onEach(Query<R> query) {
    return jobs.collect(results(query)).stream().map(Shipped::<R>unpack).toList();
  }

  /** Takes a partial result from each shard, and finishes on one. */
  <R> R merge(Partial partial, Finish<R> finish) {
    int target = merger;
    return finish(send((work, shard) -> Map.of(target, partial.of(work))), finish);
  }

  /** A first round, in which each shard sends packets to any others. */
  Mail send(Sender sender) {
    byte[] code = Shipped.pack(sender);
    return new Mail(
        Round.first(
            shards,
            (shard, none) ->
                messages(
                    run(shard, work -> Shipped.<Sender>unpack(code).send(work, shard.index())))));
  }

  /** A later round, in which each shard reads what it was sent, and sends packets to any others. */
  Mail relay(Mail mail, Relay relay) {
    byte[] code = Shipped.pack(relay);
    return new Mail(
        Round.after(
            mail.packets,
            shards,
            (shard, received) -> {
              Relay step = Shipped.unpack(code);
              return messages(
                  run(shard, work -> step.send(work, shard.index(), new Inbox(work, received))));
            }));
  }

  /** The last round, in which the {@link #merger} reads what it was sent. */
  <R> R finish(Mail mail, Finish<R> finish) {
    byte[] code = Shipped.pack(finish);
    JavaRDD<byte[]> results =
        Round.after(
            mail.packets,
            shards,
            (shard, received) -> {
              Finish<R> step = Shipped.unpack(code);
              return List.of(
                  Shipped.pack(run(shard, work -> step.of(work, new Inbox(work, received)))));
            });
    return Shipped.unpack(jobs.collectOne(results, merger));
  }

  /** The shard on which the query finishes. */
  int merger() {
    return merger;
  }

  int shardCount() {
    return shards.count();
  }

  private JavaRDD<byte[]> results(Query<?> query) {
    byte[] code = Shipped.pack(query);
    return Round.first(
        shards,
        (shard, none) -> List.of(Shipped.pack(Shipped.<Query<?>>unpack(code).run(shard.graph()))));
  }

  private static List<Tuple2<Integer, byte[]>> messages(Map<Integer, Packet> packets) {
    return packets.entrySet().stream()
        .map(packet -> new Tuple2<>(packet.getKey(), packet.getValue().toBytes()))
        .toList();
  }

  private static <T> T run(Shard shard, Function<Work, T> step) {
    try (Work work = Work.begin(shard.graph())) {
      return step.apply(work);
    }
  }

  /** The packets of a round, by the shard that they go to. Nothing runs before the last round. */
  record Mail(JavaRDD<Tuple2<Integer, byte[]>> packets) {}

  /** One shard's share of a result. */
  interface Partial extends Serializable {
    Packet of(Work work);
  }

  /** Makes a result of the shares. */
  interface Finish<R> extends Serializable {
    R of(Work work, Inbox inbox);
  }

  /** Makes packets, by the shard that they go to. */
  interface Sender extends Serializable {
    Map<Integer, Packet> send(Work work, int shard);
  }

  /** As a {@link Sender}, with the packets of the round before. */
  interface Relay extends Serializable {
    Map<Integer, Packet> send(Work work, int shard, Inbox inbox);
  }
}
