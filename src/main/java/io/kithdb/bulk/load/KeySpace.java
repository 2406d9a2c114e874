package io.kithdb.bulk.load;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.DeletedRows;
import io.kithdb.column.Limit;
import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.Skips;
import io.kithdb.graph.DataException;
import io.kithdb.graph.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Finds the numbers of the nodes whose keys must differ from each other. */
final class KeySpace {
  private final RowDirectory keys;

  /** The number of the node at each place among the keys, or -1. */
  private final IntUnaryOperator numbers;

  KeySpace(RowDirectory keys, IntUnaryOperator numbers) {
    this.keys = keys;
    this.numbers = numbers;
  }

  /** Indexes the keys of some chunks, and rejects each row whose key an earlier one has. */
  static KeySpace of(
      String name, List<ImportChunk> chunks, KeyCodes codes, Skips skips, Workers workers) {
    int[] firsts = new int[chunks.size() + 1];
    for (int i = 0; i < chunks.size(); i++) {
      firsts[i + 1] = Limit.ROWS.check((long) firsts[i] + chunks.get(i).size);
    }
    long[] all = new long[firsts[chunks.size()]];
    IntArrayList dropped = new IntArrayList();
    for (int i = 0; i < chunks.size(); i++) {
      int first = firsts[i];
      System.arraycopy(chunks.get(i).keys, 0, all, first, chunks.get(i).size);
      chunks.get(i).dropped.stream().forEach(row -> dropped.add(first + row));
      chunks.get(i).keys = LongArrays.EMPTY_ARRAY;
    }
    LongColumn dates = LongColumn.build(all.length, workers, (from, count, into) -> {});
    RowDirectory keys =
        RowDirectory.of(
            LongColumn.of(all, workers),
            dates,
            DeletedRows.EMPTY.with(dropped.toIntArray()),
            workers);
    for (int place = 0, chunk = 0;
        keys.deleted().count() > dropped.size() && place < all.length;
        place++) {
      while (place >= firsts[chunk + 1]) {
        chunk++;
      }
      if (keys.deleted().contains(place)) {
        ImportChunk own = chunks.get(chunk);
        int row = place - firsts[chunk];
        String key = Records.show(codes.keyOf(Math.max(0, all[place])).toString());
        own.reject(
            row,
            skips,
            () ->
                new DataException(
                    own.place(row),
                    "found the key "
                        + key
                        + " a second time"
                        + (name.isEmpty() ? "" : " among the nodes of " + Records.show(name))));
      }
    }
    return new KeySpace(keys, new LateNumbers(chunks, all.length));
  }

  /** The number of the node with each key, or -1. */
  int[] find(long[] codes) {
    int[] found = keys.findAll(codes);
    for (int i = 0; i < found.length; i++) {
      found[i] = found[i] == NONE ? NONE : numbers.applyAsInt(found[i]);
    }
    return found;
  }

  /** Lets go of the chunks, once their nodes have numbers. */
  void settle() {
    if (numbers instanceof LateNumbers late) {
      late.read();
    }
  }

  private static final class LateNumbers implements IntUnaryOperator {
    private final List<ImportChunk> chunks;
    private final int[] numbers;

    LateNumbers(List<ImportChunk> chunks, int size) {
      this.chunks = new ArrayList<>(chunks);
      this.numbers = new int[size];
    }

    void read() {
      int first = 0;
      for (ImportChunk chunk : chunks) {
        System.arraycopy(chunk.starts, 0, numbers, first, chunk.size);
        first += chunk.size;
      }
      chunks.clear();
    }

    @Override
    public int applyAsInt(int place) {
      return numbers[place];
    }
  }
}
