package io.kithdb.snb.legacy;

import static io.kithdb.snb.schema.SnbSchema.SNB;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.Addresses;
import io.kithdb.column.Adjacency;
import io.kithdb.column.DeletedRows;
import io.kithdb.column.FlatLists;
import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.column.TextHeap;
import io.kithdb.exec.CallingThread;
import io.kithdb.graph.ForumKind;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Items;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.schema.ValueType;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.snb.schema.SnbRelations;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.snb.schema.SnbTypes;
import io.kithdb.store.Assembly;
import io.kithdb.store.ImageFiles;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.StoredTable;
import io.kithdb.store.Version;
import io.kithdb.store.upkeep.Renumbering;
import io.kithdb.store.write.StringEncoder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Converts the arrays of a format 1 checkpoint, which were that release's memory. In order:
 *
 * <pre>
 * long[]: the version's number, the number of word chunks, the number of text chunks
 * the one dictionary: int[] of references into its own text heap, then that heap's byte[] chunks
 * the one text heap's byte[] chunks
 * for each table: long[] ids, long[] dates, int[] id index, an int[] for each column, int[] deleted rows
 * for each relation: long[] presence bits, int[] offsets, int[] entries
 * </pre>
 *
 * A reference is a chunk (14 bits) and an offset in units of four bytes (18 bits), where a
 * variable-length byte count stands before the bytes. An address whose top four bits are set is a
 * word. An entry is a target and then a year, or the low and the high half of a date.
 */
public final class FormatOneCheckpoint {
  /** The columns of each table, by their labels today. */
  private static final List<String> COLUMNS =
      List.of(
          "Place name url type partOf",
          "Organisation name url type place",
          "TagClass name url parent",
          "Tag name url tagClass",
          "Person firstName lastName gender birthday locationIP browserUsed city country",
          "Forum title moderator nationalMembers",
          "Message content length locationIP browserUsed creator country parent root forum language");

  private static final int WORD_BLOCK = 0xF0000000;

  private final Deque<Object> arrays;
  private final Workers workers;
  private final long number;
  private final String[] words;
  private final byte[][] text;
  private final StoredTable[] tables = new StoredTable[SNB.tables().size()];
  private final Adjacency[] relations =
      Collections.nCopies(SNB.relations().size(), Adjacency.EMPTY).toArray(Adjacency[]::new);

  private FormatOneCheckpoint(Deque<Object> arrays, Workers workers) {
    this.arrays = arrays;
    this.workers = workers;
    long[] counts = (long[]) arrays.remove();
    int[] references = ints();
    byte[][] wordHeap = chunks(counts[1]);
    this.number = counts[0];
    this.words =
        Arrays.stream(references)
            .mapToObj(reference -> string(wordHeap, reference))
            .toArray(String[]::new);
    this.text = chunks(counts[2]);
  }

  /**
   * Lets go of each array once it is converted. Arrays that are not those of a graph give some
   * unchecked exception.
   */
  public static Version convert(Deque<Object> arrays, Workers workers) {
    return Renumbering.of(
        indexed(new FormatOneCheckpoint(arrays, workers).unordered(), workers), workers);
  }

  private static Version indexed(Version unordered, Workers workers) {
    Assembly assembly = new Assembly(SNB, unordered.number(), unordered.copyOfTables());
    workers.forEach(
        SNB.edges().size(),
        (worker, i) -> {
          Relation first = SNB.firstRelation(SNB.edges().get(i));
          assembly.put(first, unordered.adjacency(first));
          assembly.derive(SNB.edges().get(i));
        });
    return assembly.finish(workers, false);
  }

  /** The graph with its old rows, and only the lists that are not derived, in their old order. */
  private Version unordered() {
    COLUMNS.forEach(line -> readTable(List.of(line.split(" ", -1))));
    readEdges(SnbRelations.FRIENDS, 3);
    readEdges(SnbRelations.INTERESTS, 1);
    readEdges(SnbRelations.STUDIES, 2);
    readEdges(SnbRelations.JOBS, 2);
    readEdges(SnbRelations.MEMBERSHIPS, 3);
    readItems(SnbAttributes.PERSON_EMAILS);
    readItems(SnbAttributes.PERSON_LANGUAGES);
    readEdges(SnbRelations.FORUM_TAGS, 1);
    readEdges(SnbRelations.MESSAGE_TAGS, 1);
    readEdges(SnbRelations.LIKERS, 3);
    readImages();
    arrays.clear();
    StoredTable forums = table(SnbTables.FORUM);
    put(
        StoredColumn.ofNumbers(
            SnbAttributes.FORUM_KIND,
            LongColumn.of(
                IntStream.range(0, forums.rows().rows())
                    .map(
                        row ->
                            ForumKind.ofTitle(forums.string(SnbAttributes.FORUM_TITLE, row))
                                .ordinal())
                    .toArray(),
                workers)));
    return new Version(SNB, number, tables, relations);
  }

  private void readTable(List<String> labels) {
    NodeTable table =
        SNB.tables().stream()
            .filter(any -> any.label().equals(labels.get(0)))
            .findAny()
            .orElseThrow();
    LongColumn ids = LongColumn.of((long[]) arrays.remove(), workers);
    LongColumn dates = LongColumn.of((long[]) arrays.remove(), workers);
    arrays.remove();
    Map<String, int[]> columns = new HashMap<>();
    labels.stream().skip(1).forEach(name -> columns.put(name, ints()));
    tables[table.ordinal()] =
        StoredTable.of(
            RowDirectory.of(ids, dates, DeletedRows.EMPTY.with(ints()), workers),
            SNB.attributes(table).stream()
                .map(attribute -> StoredColumn.blank(attribute, ids.size(), workers))
                .toArray(StoredColumn[]::new));
    for (Attribute attribute : SNB.attributes(table)) {
      int[] values = columns.remove(attribute.propertyName());
      if (values != null && attribute.type().isString()) {
        putStrings(attribute, row -> string(attribute.type(), values[row]));
      } else if (values != null) {
        put(StoredColumn.ofNumbers(attribute, LongColumn.of(values, workers)));
      }
    }
  }

  private void readEdges(Relation relation, int width) {
    relations[relation.ordinal()] = lists(requireNonNull(relation.source()), width).pack();
  }

  private void readItems(Attribute attribute) {
    FlatLists lists = lists(attribute.table(), 1);
    putStrings(
        attribute,
        row ->
            Items.join(
                IntStream.range(lists.start(row), lists.start(row + 1))
                    .mapToObj(entry -> words[lists.target(entry)])
                    .toList()));
  }

  /** Only the exceptions were stored: a post without content had the photo of its id. */
  private void readImages() {
    FlatLists exceptions = lists(SnbTables.MESSAGE, 1);
    StoredTable messages = table(SnbTables.MESSAGE);
    putStrings(
        SnbAttributes.MESSAGE_IMAGE,
        row -> {
          if (exceptions.start(row) < exceptions.start(row + 1)) {
            return string(text, exceptions.target(exceptions.start(row)));
          }
          boolean isPhoto =
              messages.isOf(SnbTypes.POST, row)
                  && messages.values(SnbAttributes.MESSAGE_CONTENT).get(row) == TextHeap.EMPTY;
          return isPhoto ? ImageFiles.photoOf(messages.rows().ids().get(row)) : "";
        });
  }

  private FlatLists lists(NodeTable source, int width) {
    int[] nodes = BitSet.valueOf((long[]) arrays.remove()).stream().toArray();
    int[] offsets = ints();
    int[] data = ints();
    FlatLists.Builder lists = new FlatLists.Builder(table(source).rows().rows(), width > 1);
    for (int slot = 0; slot < nodes.length; slot++) {
      lists.count(nodes[slot], offsets[slot + 1] - offsets[slot]);
    }
    lists.allocate();
    for (int slot = 0; slot < nodes.length; slot++) {
      for (int at = offsets[slot] * width; at < offsets[slot + 1] * width; at += width) {
        long payload =
            width == 1
                ? 0
                : width == 2
                    ? data[at + 1]
                    : (long) data[at + 2] << 32 | Integer.toUnsignedLong(data[at + 1]);
        lists.add(nodes[slot], data[at], payload);
      }
    }
    return lists.build();
  }

  private void putStrings(Attribute attribute, IntFunction<String> strings) {
    RowDirectory rows = table(attribute.table()).rows();
    StringEncoder encoder = new StringEncoder(table(attribute.table()).column(attribute));
    put(
        encoder.column(
            LongColumn.build(
                rows.rows(),
                CallingThread.WORKERS,
                (from, count, into) -> {
                  for (int row = from; row < from + count; row++) {
                    into[row - from] =
                        encoder.encode(
                            rows.deleted().contains(row) ? "" : strings.apply(row),
                            rows.ids().get(row));
                  }
                })));
  }

  private void put(StoredColumn column) {
    NodeTable table = column.attribute().table();
    tables[table.ordinal()] = table(table).with(column);
  }

  private StoredTable table(NodeTable table) {
    return tables[table.ordinal()];
  }

  private String string(ValueType type, int value) {
    if (type == ValueType.ADDRESS) {
      return (value & WORD_BLOCK) == WORD_BLOCK
          ? words[value & ~WORD_BLOCK]
          : Addresses.format(value);
    }
    return type == ValueType.WORD ? words[value] : string(text, value);
  }

  private static String string(byte[][] heap, int reference) {
    byte[] chunk = heap[reference >>> 18];
    int at = (reference & 0x3FFFF) << 2;
    int length = 0;
    int shift = 0;
    do {
      length |= (chunk[at] & 0x7F) << shift;
      shift += 7;
    } while (chunk[at++] < 0);
    return new String(chunk, at, length, UTF_8);
  }

  private byte[][] chunks(long count) {
    return LongStream.range(0, count)
        .mapToObj(chunk -> (byte[]) arrays.remove())
        .toList()
        .toArray(byte[][]::new);
  }

  private int[] ints() {
    return (int[]) arrays.remove();
  }
}
