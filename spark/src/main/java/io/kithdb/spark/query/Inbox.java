package io.kithdb.spark.query;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Table;
import io.kithdb.operator.Pairs;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.spark.shard.WireReader;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongMaps;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;

/** The {@link Packet}s that a shard has received. Each call merges the next section of all. */
final class Inbox {
  private final Work work;
  private final List<WireReader> packets = new ArrayList<>();

  Inbox(Work work, Iterator<byte[]> received) {
    this.work = work;
    received.forEachRemaining(bytes -> packets.add(new WireReader(bytes)));
  }

  /** The totals of the sums for a table's rows. */
  Tally sums(Table table) {
    Tally totals = work.tally(table);
    for (WireReader in : packets) {
      int count = in.integer();
      for (int i = 0, row = 0; i < count; i++) {
        row += in.integer();
        totals.add(row, in.integer());
      }
      work.spend(count);
    }
    return totals;
  }

  /** The {@link #sums} for each place in a list of tallies, which is as long in every packet. */
  List<Tally> allSums(Table table) {
    int count = 0;
    for (WireReader in : packets) {
      count = in.integer();
    }
    List<Tally> totals = new ArrayList<>();
    while (totals.size() < count) {
      totals.add(sums(table));
    }
    return totals;
  }

  /** One value for each pair of a key and a row, by {@link Pairs#of}. */
  Long2LongMap valuesByPair(LongBinaryOperator merge) {
    int[] counts = packets.stream().mapToInt(WireReader::integer).toArray();
    Long2LongMap values = new Long2LongOpenHashMap(IntStream.of(counts).max().orElse(0));
    for (int packet = 0; packet < counts.length; packet++) {
      WireReader in = packets.get(packet);
      for (int i = 0, key = 0; i < counts[packet]; i++) {
        key += in.integer();
        values.mergeLong(Pairs.of(key, in.integer()), in.number(), merge);
      }
      work.spend(counts[packet]);
    }
    return values;
  }

  /** One tuple for each pair of a key and a row, in no order. */
  Batch tuples(LongBinaryOperator merge) {
    Batch tuples = Batches.empty(work).keyByRow().valueOf(0);
    for (Long2LongMap.Entry entry : Long2LongMaps.fastIterable(valuesByPair(merge))) {
      long pair = entry.getLongKey();
      tuples.add(Pairs.first(pair), Pairs.second(pair), entry.getLongValue());
    }
    return tuples;
  }

  /** The numbers of all packets, one packet after another. */
  LongArrayList numbers() {
    LongArrayList numbers = new LongArrayList();
    for (WireReader in : packets) {
      for (int left = in.integer(); left > 0; left--) {
        numbers.add(in.number());
      }
    }
    return numbers;
  }
}
