package io.kithdb.spark.load;

import io.kithdb.format.csv.Skips;
import io.kithdb.snb.files.parse.ChunkCursor;
import io.kithdb.snb.files.parse.ParsedChunk;
import io.kithdb.spark.shard.Failures;
import io.kithdb.spark.shard.Shipped;
import io.kithdb.spark.shard.Shuffle;
import io.kithdb.spark.shard.WireReader;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.TaskCompletionListener;
import scala.Tuple2;

/**
 * Sends each row of a snapshot's sharded tables to its shard.
 *
 * <ol>
 *   <li>A task parses each file, and shuffles its rows and its {@link Links} by a hash of their
 *       anchors.
 *   <li>The {@link ForumFinder} turns the links into buckets, which give the {@link Placement}.
 *   <li>Each partition now has the buckets of its own rows, and shuffles those to their shards.
 * </ol>
 */
final class SnapshotRouter {
  private SnapshotRouter() {}

  /** Runs the first two steps. The caller's job runs the third. */
  static <T> T route(
      JavaSparkContext spark,
      Input input,
      int shards,
      CollectionAccumulator<String> warnings,
      BiFunction<JavaRDD<byte[]>, Placement, T> load) {
    int buckets = Placement.buckets(shards);
    Broadcast<byte[]> files = spark.broadcast(Shipped.pack(input));
    List<Integer> largestFirst =
        IntStream.range(0, input.files().size())
            .boxed()
            .filter(file -> Anchor.isSharded(input.files().get(file).kind()))
            .sorted(Comparator.comparingLong(file -> -input.files().get(file).bytes()))
            .toList();
    // Rows go to the first half of the partitions, and links to the second.
    JavaRDD<byte[]> parsed =
        Shuffle.deliver(
            spark
                .parallelize(largestFirst, Math.max(1, largestFirst.size()))
                .flatMap(file -> parse(Shipped.unpack(files.value()), file, shards, warnings)),
            2 * shards);
    JavaRDD<long[]> links =
        Shuffle.partitions(parsed, shards, 2 * shards)
            .mapPartitions(
                parcels -> List.of(Failures.withinHeap(() -> gather(parcels))).iterator());
    try (ForumFinder finder = new ForumFinder(links, buckets)) {
      JavaRDD<long[]> tables = finder.resolve();
      Placement placement = new Placement(finder.messagesByBucket(), shards);
      JavaRDD<Tuple2<Integer, byte[]>> addressed =
          tables.zipPartitions(
              Shuffle.partitions(parsed, 0, shards),
              (own, parcels) -> forward(new LinkTable(own.next()), parcels, placement, shards));
      return load.apply(Shuffle.deliver(addressed, shards), placement);
    }
  }

  private static Outbox parse(
      Input input, int file, int shards, CollectionAccumulator<String> warnings) {
    int buckets = Placement.buckets(shards);
    Skips skips = new Skips(input.lenient());
    ChunkCursor chunks = input.open(input.files().get(file), skips);
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> chunks.close());
    return new Outbox(
        2 * shards,
        out -> {
          ParsedChunk chunk = chunks.next();
          if (chunk == null) {
            skips.drainWarnings(warnings::add);
            return false;
          }
          Parcel.write(file, chunk, out, anchor -> Placement.spread(anchor, shards));
          Links.read(
              chunk,
              buckets,
              (id, link, date, line) ->
                  out.to(shards + Placement.spread(id, shards))
                      .number(id)
                      .number(link)
                      .number(date)
                      .number(line));
          return true;
        });
  }

  private static long[] gather(Iterator<byte[]> parcels) {
    Links links = new Links();
    while (parcels.hasNext()) {
      byte[] parcel = parcels.next();
      int file = new Parcel(parcel).file();
      for (WireReader in = Parcel.records(parcel); in.hasMore(); ) {
        links.add(in.number(), in.number(), in.number(), file, in.number());
      }
    }
    return links.toTable().cells();
  }

  private static Outbox forward(
      LinkTable links, Iterator<byte[]> parcels, Placement placement, int shards) {
    LongToIntFunction byMessage =
        id -> placement.shardOfBucket(LinkTable.bucket(links.linkOf(id, placement.buckets())));
    return new Outbox(
        shards,
        out -> {
          if (!parcels.hasNext()) {
            return false;
          }
          Parcel parcel = new Parcel(parcels.next());
          parcel.forward(out, parcel.isByForum() ? placement::shardOfForum : byMessage);
          return true;
        });
  }
}
