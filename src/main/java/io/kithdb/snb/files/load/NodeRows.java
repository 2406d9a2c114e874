package io.kithdb.snb.files.load;

import static io.kithdb.snb.schema.SnbSchema.SNB;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.DeletedRows;
import io.kithdb.column.LongColumn;
import io.kithdb.column.Permutations;
import io.kithdb.column.RowDirectory;
import io.kithdb.format.csv.CsvFile;
import io.kithdb.format.csv.Skips;
import io.kithdb.graph.DataException;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.ValueType;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.parse.NodeFinder;
import io.kithdb.snb.files.parse.ParsedChunk;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.StoredTable;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A table while it loads: rows in date order with their values, each traceable to its record. Keys
 * stay in plain arrays until {@link #finish}, since later steps fill and check them.
 */
final class NodeRows {
  /** A foreign key that no record has given yet. */
  static final int UNSET = -2;

  private final NodeTable table;
  private final Skips skips;
  private final Workers workers;
  private final TableStrings strings;
  private final NodeRecords source;
  private final RowDirectory directory;
  private final Map<Attribute, StoredColumn> columns = new LinkedHashMap<>();
  private final Map<Attribute, int[]> keys = new LinkedHashMap<>();
  private final BitSet dropped = new BitSet();

  /** The record of each row. */
  private final int[] records;

  /** The row of each record, which only small tables and faulty ones need. */
  private int @Nullable [] rows;

  NodeRows(BulkLoader load, NodeTable table) {
    this.table = table;
    this.skips = load.skips;
    this.workers = load.workers;
    this.strings = new TableStrings(table, workers.parallelism());
    this.source =
        new NodeRecords(
            load.reader.convert(
                load.data.files(kind -> kind.holdsNodes() && kind.node().table() == table),
                strings,
                chunk -> new NodeChunk(chunk, load)),
            workers);
    long[] byRecord = source.take(Field.ID, 0, new long[source.size()]);
    DateOrder order =
        new DateOrder(source.take(Field.CREATED, 0, new long[source.size()]), byRecord, workers);
    this.records = order.records;
    this.directory =
        RowDirectory.of(
            inRowOrder(byRecord), LongColumn.of(order.dates, workers), DeletedRows.EMPTY, workers);
    for (Attribute attribute : SNB.attributes(table)) {
      if (!attribute.isDerived() && !attribute.isKey() && attribute.type() != ValueType.ITEMS) {
        put(
            attribute,
            inRowOrder(
                source.take(
                    Field.of(attribute).get(0), StoredColumn.blankValue(attribute), byRecord)));
      }
    }
    DeletedRows repeated = directory.deleted();
    for (int row = repeated.next(0, size()); row < size(); row = repeated.next(row + 1, size())) {
      dropDuplicate(row);
    }
  }

  NodeTable table() {
    return table;
  }

  int size() {
    return records.length;
  }

  NodeRecords source() {
    return source;
  }

  TableStrings strings() {
    return strings;
  }

  /** The record of each row. */
  int[] records() {
    return records;
  }

  synchronized int rowOf(int record) {
    if (rows == null) {
      rows = Permutations.inverse(records, records.length);
    }
    return rows[record];
  }

  StoredColumn column(Attribute attribute) {
    return requireNonNull(columns.get(attribute));
  }

  void put(Attribute attribute, LongColumn values) {
    columns.put(attribute, strings.column(attribute, values));
  }

  /** The array of a key, by row, which the caller may change. */
  int[] keys(Attribute key) {
    return requireNonNull(keys.get(key));
  }

  void putKeys(Attribute key, int[] byRow) {
    keys.put(key, byRow);
  }

  /** Finds nodes of this table, also those that are dropped for anything but their id. */
  NodeFinder finder(NodeType type) {
    return new NodeFinder(
        directory, SNB.discriminator(type) == null ? null : row -> isOf(type, row));
  }

  /** Files tell posts from comments, before the parents that do so later are linked. */
  boolean isOf(NodeType type, int row) {
    Attribute discriminator = SNB.discriminator(type);
    if (discriminator == null) {
      return true;
    }
    return discriminator.isKey()
        ? source.isOf(type, records[row])
        : type.admits(column(discriminator).values().get(row));
  }

  RowDirectory directory() {
    return directory;
  }

  FileKind kind(int row) {
    return chunkOf(row).kind();
  }

  /** Names a row as a user knows it. */
  String describe(int row) {
    return kind(row).node().label() + " " + directory.ids().get(row);
  }

  DataException error(int row, Field field, String problem) {
    return chunkOf(row).error(placeInChunk(row), field, problem);
  }

  /** Throws a problem with a row, or leaves the row out and counts it once. */
  void drop(int row, Field field, String problem) {
    if (!dropped.get(row)) {
      skips.reject(chunkOf(row).file().path(), () -> error(row, field, problem));
      dropped.set(row);
    }
  }

  boolean isDropped(int row) {
    return dropped.get(row);
  }

  boolean anyDropped() {
    return !dropped.isEmpty();
  }

  /** The finished table, in which the dropped rows are deleted. */
  StoredTable finish() {
    StoredColumn[] all = new StoredColumn[SNB.attributes(table).size()];
    for (Attribute attribute : SNB.attributes(table)) {
      int[] byRow = keys.remove(attribute);
      if (byRow != null) {
        put(attribute, LongColumn.of(byRow, workers));
      }
      all[attribute.index()] =
          columns.computeIfAbsent(attribute, absent -> StoredColumn.blank(absent, size(), workers));
    }
    return StoredTable.of(directory.delete(dropped.stream().toArray()), all);
  }

  private LongColumn inRowOrder(long[] byRecord) {
    return LongColumn.build(
        records.length,
        workers,
        (from, count, into) -> {
          for (int i = 0; i < count; i++) {
            into[i] = byRecord[records[from + i]];
          }
        });
  }

  private void dropDuplicate(int row) {
    long id = directory.ids().get(row);
    int first = directory.find(id);
    String place =
        CsvFile.place(
            chunkOf(first).file().path().getFileName(), chunkOf(first).line(placeInChunk(first)));
    drop(
        row,
        Field.ID,
        "found the duplicate id "
            + id
            + ", expected a new one; "
            + describe(first)
            + " is also in "
            + place);
  }

  private ParsedChunk chunkOf(int row) {
    return source.chunks().get(source.chunkOf(records[row])).chunk;
  }

  private int placeInChunk(int row) {
    return records[row] - source.offset(source.chunkOf(records[row]));
  }
}
