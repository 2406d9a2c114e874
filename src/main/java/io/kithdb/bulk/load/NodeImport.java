package io.kithdb.bulk.load;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Limit;
import io.kithdb.column.LongColumn;
import io.kithdb.column.TaggedColumn;
import io.kithdb.column.TextHeap;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.Skips;
import io.kithdb.graph.DataException;
import io.kithdb.graph.Workers;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.TableName;
import io.kithdb.store.DynamicAssembly;
import io.kithdb.store.PropertyColumn;
import io.kithdb.store.RowReader;
import io.kithdb.store.ValueTag;
import io.kithdb.store.Version;
import io.kithdb.value.Ordering;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Imports the nodes, and then finds them for the relationships. Each node gets a number, which
 * counts through the tables in their order.
 *
 * <p>A node lives in the table of that label of its own which is in most sets of labels. So the
 * nodes of {@code :Message:Post} and {@code :Message:Comment} share their columns.
 */
final class NodeImport {
  final Map<String, KeySpace> spaces = new LinkedHashMap<>();
  final KeyCodes codes = new KeyCodes();

  /** The tables in the order of their ordinals, and the number of the first node of each. */
  final List<NodeTable> tables = new ArrayList<>();

  final IntArrayList firsts = IntArrayList.of(0);

  private final GroupReader reader;
  private final DynamicAssembly assembly;
  private final Version base;
  private final Skips skips;
  private final Workers workers;
  private final List<ImportChunk> fresh = new ArrayList<>();
  private final Map<NodeTable, TableRows> rows = new LinkedHashMap<>();

  NodeImport(GroupReader reader, DynamicAssembly assembly, Skips skips, Workers workers) {
    this.reader = reader;
    this.assembly = assembly;
    this.base = assembly.version();
    this.skips = skips;
    this.workers = workers;
    for (NodeTable table : base.schema().tables()) {
      int first = firsts.topInt();
      spaces.put(table.label(), new KeySpace(base.rows(table), row -> first + row));
      append(table, base.rows(table).rows());
    }
  }

  /** Reads the files of nodes. Those whose space of keys is a declared table add to its nodes. */
  void read(List<TableColumns> groups) {
    List<List<ImportChunk>> chunks = reader.read(groups, this::readKeys);
    Map<String, List<ImportChunk>> bySpace = new LinkedHashMap<>();
    for (int i = 0; i < groups.size(); i++) {
      TableColumns columns = groups.get(i);
      String space = columns.key == NONE ? null : columns.spaceOf(columns.key);
      if (space != null
          && base.schema().unextended().find(new TableName.OfLabel(space))
              instanceof NodeTable declared) {
        addToDeclared(declared, columns, chunks.get(i));
        continue;
      } else if (space != null) {
        bySpace.computeIfAbsent(space, first -> new ArrayList<>()).addAll(chunks.get(i));
      }
      fresh.addAll(chunks.get(i));
    }
    bySpace.forEach((name, own) -> spaces.put(name, KeySpace.of(name, own, codes, skips, workers)));
  }

  /** Makes a node for each of some keys, which becomes its property {@code id}. */
  void imply(String label, LongSet keys, Path file) {
    boolean areNumbers = keys.longStream().allMatch(code -> codes.keyOf(code) instanceof Long);
    ImportChunk chunk = new ImportChunk(file, keys.size(), 1, null);
    chunk.keys = keys.toLongArray();
    if (areNumbers) {
      Arrays.sort(chunk.keys);
    } else {
      LongArrays.unstableSort(
          chunk.keys, (one, other) -> Ordering.compare(codes.keyOf(one), codes.keyOf(other)));
    }
    chunk.names = new int[] {reader.numberOf(label.isEmpty() ? List.of() : List.of(label))};
    PropertyStrings strings = reader.stringsOf(RowReader.ID);
    ImportChunk.EncodedCells ids = new ImportChunk.EncodedCells(chunk.size, ValueTag.INTEGER);
    ValueTag tag = ValueTag.INTEGER;
    for (int row = 0; row < chunk.size; row++) {
      tag =
          areNumbers || row % LongColumn.PAGE_ROWS > 0 ? tag : strings.tagFor(LongColumn.PAGE_ROWS);
      ids.set(
          row,
          tag,
          areNumbers
              ? chunk.keys[row]
              : strings.encode(0, tag, codes.keyOf(chunk.keys[row]).toString()));
    }
    chunk.properties.put(RowReader.ID, ids);
    List<ImportChunk> chunks = chunk.size == 0 ? List.of() : List.of(chunk);
    fresh.addAll(chunks);
    spaces.put(label, KeySpace.of(label, chunks, codes, skips, workers));
  }

  /** Adds the tables of nodes to the graph. */
  void finish() {
    Map<String, TableRows> byLabel = new LinkedHashMap<>();
    List<String> homes = homeLabels();
    int[] homeNumbers = homes.stream().mapToInt(homes::indexOf).toArray();
    for (ImportChunk chunk : fresh) {
      chunk.starts = new int[chunk.size];
      TableRows.deal(
          chunk,
          row -> homeNumbers[chunk.name(row)],
          home -> byLabel.computeIfAbsent(homes.get((int) home), first -> new TableRows()));
    }
    byLabel.forEach(
        (label, own) -> {
          int first = firsts.topInt();
          own.forEach((chunk, row, index) -> chunk.starts[row] = first + index);
          NodeTable table =
              assembly.addNodes(
                  new TableName.OfLabel(label),
                  GraphImporter.serialRows(first, own.size(), workers));
          append(table, own.size());
          rows.put(table, own);
        });
    spaces.values().forEach(KeySpace::settle);
    rows.forEach(this::addMarks);
    PropertyPacker.pack(rows, reader, assembly, workers);
    fresh.clear();
    rows.clear();
  }

  /** The place among the tables of the node with a number. */
  int tableOf(int node) {
    int low = 0;
    for (int span = tables.size(); span > 1; span -= span >>> 1) {
      low += firsts.getInt(low + (span >>> 1)) <= node ? span >>> 1 : 0;
    }
    return low;
  }

  private void append(NodeTable table, int size) {
    tables.add(table);
    firsts.add(Limit.ROWS.check((long) firsts.topInt() + size));
  }

  private void readKeys(TableColumns columns, InputTable.InputBlock block, ImportChunk chunk) {
    chunk.keys =
        columns.key == NONE
            ? chunk.keys
            : codes.of(block, columns.key, columns.isMarked, chunk, skips);
    for (int row = 0; row < chunk.keys.length; row++) {
      int bad = row;
      if (chunk.keys[row] == KeyCodes.MISSING) {
        chunk.reject(
            row,
            skips,
            () -> block.error(columns.key, bad, "found nothing, expected the key of the node"));
      }
    }
  }

  private void addToDeclared(NodeTable table, TableColumns columns, List<ImportChunk> chunks) {
    columns.headings.stream()
        .filter(heading -> RowReader.isDeclared(base.schema(), table, heading.name()))
        .findAny()
        .ifPresent(
            heading -> {
              throw columns.first.headerError(
                  "the property "
                      + heading.name()
                      + " of "
                      + table
                      + " is one of the built-in schema");
            });
    TableRows own = rows.computeIfAbsent(table, first -> new TableRows());
    for (ImportChunk chunk : chunks) {
      chunk.starts =
          base.rows(table)
              .findAll(
                  Arrays.stream(chunk.keys)
                      .map(
                          code ->
                              codes.keyOf(code) instanceof Long id
                                  ? id
                                  : parsedOrNone(codes.keyOf(code).toString()))
                      .toArray());
      for (int row = 0; row < chunk.size; row++) {
        int bad = row;
        if (chunk.starts[row] == NONE && columns.group.only() != null) {
          // The load has counted the row already.
          chunk.dropped.set(row);
        } else if (chunk.starts[row] == NONE) {
          chunk.reject(
              row,
              skips,
              () ->
                  new DataException(
                      chunk.place(bad),
                      "there is no "
                          + table.anyType().label()
                          + " with the id "
                          + Records.show(codes.keyOf(chunk.keys[bad]).toString())));
        }
      }
      TableRows.deal(chunk, row -> 0, any -> own);
    }
    own.sendTo(own.gather(chunk -> chunk.starts), base.rows(table).rows());
  }

  private static long parsedOrNone(String id) {
    return id.matches("\\d{1,19}") ? Long.parseUnsignedLong(id) : NONE;
  }

  /**
   * For each set of labels, the one whose table its nodes go to. Of equals, that is the first by
   * name.
   */
  private List<String> homeLabels() {
    Map<String, Long> sets =
        reader.names.stream()
            .map(Set::copyOf)
            .distinct()
            .flatMap(Set::stream)
            .collect(Collectors.groupingBy(label -> label, Collectors.counting()));
    for (String label : sets.keySet()) {
      if (base.dynamic().schema().isDeclaredLabel(label)) {
        throw new DataException(
            Records.show(label),
            "this label is one of the built-in schema, and cannot be added to a node");
      }
    }
    Comparator<String> byUse = Comparator.comparingLong(label -> -sets.getOrDefault(label, 0L));
    return reader.names.stream()
        .map(
            labels ->
                labels.stream().min(byUse.thenComparing(Comparator.naturalOrder())).orElse(""))
        .toList();
  }

  private void addMarks(NodeTable table, TableRows own) {
    BitSet used = new BitSet();
    own.forEach((chunk, row, index) -> used.set(chunk.name(row)));
    for (String label :
        used.stream()
            .mapToObj(reader.names::get)
            .flatMap(List::stream)
            .filter(any -> !any.equals(table.label()))
            .distinct()
            .sorted()
            .toList()) {
      BitSet having = new BitSet();
      used.stream().filter(set -> reader.names.get(set).contains(label)).forEach(having::set);
      TaggedColumn cells = own.pack(chunk -> marks(chunk, having), null);
      assembly.addMarks(
          table,
          label,
          new PropertyColumn(cells, PropertyColumn.EMPTY.words(), TextHeap.empty(), 0));
    }
  }

  private static ImportChunk.@Nullable EncodedCells marks(ImportChunk chunk, BitSet sets) {
    ImportChunk.EncodedCells cells = null;
    for (int row = 0; row < chunk.size; row++) {
      if (sets.get(chunk.name(row))) {
        cells = cells != null ? cells : new ImportChunk.EncodedCells(chunk.size, ValueTag.BOOLEAN);
        cells.set(row, ValueTag.BOOLEAN, 1);
      }
    }
    return cells;
  }
}
