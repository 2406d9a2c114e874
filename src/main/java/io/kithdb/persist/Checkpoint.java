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
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A whole version as arrays, in the form it has in memory, so that opening it builds next to
 * nothing. Each is a section, named by its place in this order:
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

  /** Writes a version, while commits go on. */
  static void write(Version version, SectionWriter sections) {
    Output out = new Output(sections);
    TextHeap wordHeap = new TextHeap();
    TextHeap.Appender appender = wordHeap.appender();
    int[] words =
        IntStream.range(0, version.words().size())
            .map(code -> appender.add(version.words().word(code)))
            .toArray();
    appender.trim();
    byte[][] text = version.text().chunks();
    out.add(new long[] {version.number(), wordHeap.chunks().length, text.length}, 3);
    out.add(words);
    Arrays.stream(wordHeap.chunks()).forEach(out::add);
    Arrays.stream(text).forEach(out::add);
    for (Domain table : Domain.TABLES) {
      write(version.table(table), table, out);
    }
    for (Relation relation : Relation.ALL) {
      Csr lists = version.adjacency(relation).pack(version.number());
      out.add(lists.present(), lists.present().length);
      out.add(lists.offsets());
      out.add(lists.data());
    }
  }

  static Version read(SectionFile file, Workers workers) {
    Object[] arrays = new Object[file.sections().size()];
    file.readEach(
        file.sections(), workers, in -> arrays[Integer.parseInt(in.section().name())] = array(in));
    return fromFormatOne(List.of(arrays), workers);
  }

  /** Arrays that are not those of a graph give some unchecked exception. */
  static Version fromFormatOne(List<Object> arrays, Workers workers) {
    return new Checkpoint(arrays).version();
  }

  private static Object array(SectionInput in) {
    if (in.section().encoding().equals("longs")) {
      long[] longs = new long[in.readLength(Long.BYTES)];
      in.readLongs(longs, 0, longs.length);
      return longs;
    }
    if (in.section().encoding().equals("ints")) {
      int[] ints = new int[in.readLength(Integer.BYTES)];
      in.readInts(ints, 0, ints.length);
      return ints;
    }
    byte[] bytes = new byte[in.readLength(1)];
    in.readBytes(bytes, 0, bytes.length);
    return bytes;
  }

  private static void write(ColumnTable table, Domain domain, Output out) {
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

  private static final class Output {
    private final SectionWriter sections;
    private int count;

    Output(SectionWriter sections) {
      this.sections = sections;
    }

    void add(long[] values, int length) {
      add("longs", length, out -> out.writeLongs(values, 0, length));
    }

    void add(int[] values, int length) {
      add("ints", length, out -> out.writeInts(values, 0, length));
    }

    void add(int[] values) {
      add(values, values.length);
    }

    void add(byte[] values) {
      add("bytes", values.length, out -> out.writeBytes(values, 0, values.length));
    }

    private void add(String encoding, int length, Consumer<SectionOutput> values) {
      Consumer<SectionOutput> prefix = out -> out.writeVarLong(length);
      sections.add(Integer.toString(count++), encoding, prefix.andThen(values));
    }
  }
}
