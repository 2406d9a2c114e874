package io.kithdb.spark.query;

import io.kithdb.engine.Tally;
import io.kithdb.snb.batch.Batch;
import io.kithdb.spark.shard.WireWriter;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;

/**
 * What one shard sends to another in a round: a series of sections, which an {@link Inbox} reads in
 * the same order. Rows of the replicated tables mean the same on every shard.
 */
final class Packet {
  private final WireWriter out = new WireWriter();

  /** Appends the sums that are not 0. */
  Packet sums(Tally tally) {
    int[] rows = tally.toArray();
    out.number(rows.length);
    int previous = 0;
    for (int row : rows) {
      out.number(row - previous).number(tally.get(row));
      previous = row;
    }
    return this;
  }

  /** Appends some tallies, and their number. */
  Packet allSums(List<Tally> tallies) {
    out.number(tallies.size());
    tallies.forEach(this::sums);
    return this;
  }

  /** Appends tuples that have keys and values. They are shortest if each key's lie together. */
  Packet tuples(Batch tuples) {
    out.number(tuples.size());
    int previous = 0;
    for (int i = 0; i < tuples.size(); i++) {
      out.number(tuples.key(i) - previous).number(tuples.row(i)).number(tuples.value(i));
      previous = tuples.key(i);
    }
    return this;
  }

  /** Appends plain numbers. */
  Packet numbers(LongArrayList numbers) {
    out.number(numbers.size());
    for (int i = 0; i < numbers.size(); i++) {
      out.number(numbers.getLong(i));
    }
    return this;
  }

  byte[] toBytes() {
    return out.toArray();
  }
}
