package io.kithdb.persist;

import io.kithdb.column.Adjacency;
import io.kithdb.column.ColumnTable;
import io.kithdb.column.Csr;
import io.kithdb.column.Dictionary;
import io.kithdb.column.IdIndex;
import io.kithdb.column.TextHeap;
import io.kithdb.graph.Workers;
import io.kithdb.store.Column;
import io.kithdb.store.Domain;
import io.kithdb.store.Relation;
import io.kithdb.store.Version;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A whole version as an {@link ArrayFile}, in the form it has in memory, so that opening it builds
 * next to nothing. The arrays of format 1, in order:
 *
 * <pre>
 * long[]: the version's number, the number of word chunks, the number of text chunks
 * the dictionary: int[] of references into its own text heap, then that heap's byte[] chunks
 * the text heap's byte[] chunks
 * for each table: long[] ids, long[] dates, int[] id index, an int[] for each column, int[] deleted rows
 * for each relation: long[] presence bits, int[] offsets, int[] entries
 * </pre>
 */
final class Checkpoint {
  private final Iterator<Object> arrays;

  private Checkpoint(List<Object> arrays) {
    this.arrays = arrays.iterator();
  }

  /** Writes and syncs a file. No writer may be at work meanwhile. */
  static void write(Version version, Path file) throws IOException {
    TextHeap wordHeap = new TextHeap();
    TextHeap.Appender appender = wordHeap.appender();
    int[] words =
        IntStream.range(0, version.words().size())
            .map(code -> appender.add(version.words().word(code)))
            .toArray();
    appender.trim();
    byte[][] text = version.text().chunks();
    int count =
        2
            + wordHeap.chunks().length
            + text.length
            + 4 * Domain.TABLES.size()
            + Column.values().length
            + 3 * Relation.ALL.size();
    try (ArrayFile.Output out = new ArrayFile.Output(file, count)) {
      out.add(new long[] {version.number(), wordHeap.chunks().length, text.length}, 3);
      out.add(words);
      for (byte[] chunk : wordHeap.chunks()) {
        out.add(chunk, chunk.length);
      }
      for (byte[] chunk : text) {
        out.add(chunk, chunk.length);
      }
      for (Domain table : Domain.TABLES) {
        write(version.table(table), table, out);
      }
      for (Relation relation : Relation.ALL) {
        Csr lists = version.adjacency(relation).pack(version.number());
        out.add(lists.present(), lists.present().length);
        out.add(lists.offsets());
        out.add(lists.data());
      }
      out.finish();
    }
  }

  static Version read(Path file, Workers workers) throws IOException {
    Checkpoint checkpoint = new Checkpoint(ArrayFile.read(file, workers));
    try {
      return checkpoint.version();
    } catch (ClassCastException | NoSuchElementException | IndexOutOfBoundsException e) {
      throw FileHeader.corrupt(
          file, FileHeader.BYTES, "its arrays are not those of a graph (" + e + ")");
    }
  }

  private static void write(ColumnTable table, Domain domain, ArrayFile.Output out)
      throws IOException {
    out.add(table.ids(), table.rows());
    out.add(table.dates(), table.rows());
    out.add(table.index().slots());
    for (Column column : Column.of(domain)) {
      out.add(column.in(table), table.rows());
    }
    out.add(IntStream.range(0, table.rows()).filter(table::isDeleted).toArray());
  }

  private Version version() {
    long[] counts = longs();
    int[] references = ints();
    TextHeap wordHeap = heap(counts[1]);
    Dictionary words = new Dictionary();
    for (int reference : references) {
      words.intern(wordHeap.get(reference));
    }
    TextHeap text = heap(counts[2]);
    ColumnTable[] tables = Domain.TABLES.stream().map(this::table).toArray(ColumnTable[]::new);
    Adjacency[] relations =
        Relation.ALL.stream()
            .map(relation -> new Adjacency(new Csr(relation.width(), longs(), ints(), ints())))
            .toArray(Adjacency[]::new);
    return new Version(counts[0], tables, relations, words, text);
  }

  private ColumnTable table(Domain domain) {
    long[] ids = longs();
    long[] dates = longs();
    IdIndex index = new IdIndex(ints());
    int[][] columns = new int[Column.of(domain).size()][];
    Arrays.setAll(columns, column -> ints());
    ColumnTable table = new ColumnTable(ids, dates, columns, index);
    Arrays.stream(ints()).forEach(table::delete);
    return table;
  }

  private TextHeap heap(long chunks) {
    return new TextHeap(
        LongStream.range(0, chunks)
            .mapToObj(chunk -> (byte[]) arrays.next())
            .toList()
            .toArray(byte[][]::new));
  }

  private int[] ints() {
    return (int[]) arrays.next();
  }

  private long[] longs() {
    return (long[]) arrays.next();
  }
}
