package io.kithdb.bulk.load;

import io.kithdb.column.Limit;
import io.kithdb.column.TaggedColumn;
import io.kithdb.store.ValueTag;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The rows of some chunks that go to one table. */
final class TableRows {
  private final List<ChunkPart> parts = new ArrayList<>();
  private int size;

  /** The table's row for each of these, if they do not come in its order. */
  private int @Nullable [] targets;

  private int tableRows;

  /** Deals the rows of a chunk that are left to tables, by a key for each. */
  static void deal(ImportChunk chunk, IntToLongFunction keyOfRow, LongFunction<TableRows> tables) {
    long first = keyOfRow.applyAsLong(chunk.dropped.nextClearBit(0) % chunk.size);
    int alike = 0;
    while (chunk.dropped.isEmpty() && alike < chunk.size && keyOfRow.applyAsLong(alike) == first) {
      alike++;
    }
    if (alike == chunk.size) {
      tables.apply(first).add(new ChunkPart(chunk, null, chunk.size));
      return;
    }
    Long2ObjectMap<IntArrayList> byKey = new Long2ObjectLinkedOpenHashMap<>();
    for (int row = chunk.dropped.nextClearBit(0);
        row < chunk.size;
        row = chunk.dropped.nextClearBit(row + 1)) {
      byKey.computeIfAbsent(keyOfRow.applyAsLong(row), any -> new IntArrayList()).add(row);
    }
    byKey
        .long2ObjectEntrySet()
        .forEach(
            entry ->
                tables
                    .apply(entry.getLongKey())
                    .add(new ChunkPart(chunk, entry.getValue(), entry.getValue().size())));
  }

  int size() {
    return size;
  }

  /** Sends each of these rows to a row of a table of some size. */
  void sendTo(int[] rows, int limit) {
    targets = rows;
    tableRows = limit;
  }

  /** Gives a visitor each row in turn. */
  void forEach(RowVisitor visitor) {
    int index = 0;
    for (ChunkPart part : parts) {
      for (int i = 0; i < part.size; i++) {
        visitor.visit(part.chunk, part.row(i), index++);
      }
    }
  }

  /** A number for each row, from an array that each chunk has. */
  int[] gather(Function<ImportChunk, int[]> numbers) {
    int[] all = new int[size];
    int index = 0;
    for (ChunkPart part : parts) {
      int[] own = numbers.apply(part.chunk);
      for (int i = 0; i < part.size; i++) {
        all[index++] = own[part.row(i)];
      }
    }
    return all;
  }

  /** The names of the properties of its chunks, in the order of their columns. */
  Set<String> properties() {
    Set<String> names = new LinkedHashSet<>();
    parts.forEach(part -> names.addAll(part.chunk.properties.keySet()));
    return names;
  }

  /** Packs one column. Unless its strings are still words, those that were are made texts. */
  TaggedColumn pack(
      Function<ImportChunk, ImportChunk.@Nullable EncodedCells> column,
      @Nullable PropertyStrings strings) {
    TaggedColumn.Builder packed = new TaggedColumn.Builder();
    long[] numbers = new long[targets == null ? 0 : tableRows];
    byte[] tags = new byte[numbers.length];
    Arrays.fill(numbers, TaggedColumn.NULL);
    int first = 0;
    for (ChunkPart part : parts) {
      ImportChunk.EncodedCells cells = column.apply(part.chunk);
      for (int i = 0; cells != null && i < part.size; i++) {
        long number = cells.numbers[part.row(i)];
        byte tag = cells.tag(part.row(i));
        if (number != TaggedColumn.NULL
            && tag == ValueTag.WORD.code()
            && strings != null
            && !strings.makesWords()) {
          number = strings.asText(number);
          tag = ValueTag.TEXT.code();
        }
        if (targets != null) {
          numbers[targets[first + i]] = number;
          tags[targets[first + i]] = tag;
        } else if (number != TaggedColumn.NULL) {
          packed.add(first + i, tag, number);
        }
      }
      first += part.size;
    }
    for (int row = 0; row < numbers.length; row++) {
      if (numbers[row] != TaggedColumn.NULL) {
        packed.add(row, tags[row], numbers[row]);
      }
    }
    return packed.build();
  }

  private void add(ChunkPart part) {
    parts.add(part);
    size = Limit.ROWS.check((long) size + part.size);
  }

  /** Takes a row of a chunk, with its place among these rows. */
  @FunctionalInterface
  interface RowVisitor {
    void visit(ImportChunk chunk, int row, int index);
  }

  /** Some rows of a chunk, or for null all. */
  private record ChunkPart(ImportChunk chunk, @Nullable IntArrayList rows, int size) {
    int row(int index) {
      return rows == null ? index : rows.getInt(index);
    }
  }
}
