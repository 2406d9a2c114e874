package io.kithdb.load;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Capacity;
import io.kithdb.column.ColumnTable;
import io.kithdb.column.IdIndex;
import io.kithdb.csv.CsvFile;
import io.kithdb.graph.DataException;
import io.kithdb.graph.Workers;
import io.kithdb.store.Column;
import io.kithdb.store.Domain;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** A table while it loads: rows in date order with their values, each traceable to its record. */
final class NodeRows {
  /** A foreign key that no record has given yet. */
  static final int UNSET = -2;

  private static final int SLICE_ROWS = 1 << 16;

  private final Domain domain;
  private final Skips skips;
  private final List<Chunk> chunks;

  /** For each chunk, the number of records before it. */
  private final int[] offsets;

  /** The record of each row, and the row of each record. */
  private final int[] records;

  private final int[] rows;
  private final ColumnTable table;
  private final BitSet dropped = new BitSet();

  NodeRows(BulkLoader load, Domain domain) {
    this.domain = domain;
    this.skips = load.skips;
    this.chunks =
        load
            .reader
            .read(
                load.data.files(kind -> kind.holdsNodes() && kind.node().table() == domain),
                chunk -> chunk)
            .stream()
            .filter(chunk -> chunk.size() > 0)
            .toList();
    this.offsets = new int[chunks.size() + 1];
    for (int i = 0; i < chunks.size(); i++) {
      offsets[i + 1] =
          Capacity.checked(
              (long) offsets[i] + chunks.get(i).size(), Capacity.MAX_ROWS, "rows in one table");
    }
    int size = offsets[chunks.size()];
    DateOrder order = new DateOrder(takeDates(size), load.workers);
    this.records = order.records;
    this.rows = order.rows;

    List<Column> columns = Column.of(domain);
    int[][] values = new int[columns.size()][];
    long[] ids = takeIds(load.workers);
    load.workers.forEach(values.length, (worker, i) -> values[i] = column(columns.get(i)));
    this.table = indexed(ids, order.dates, values, load.workers);
    for (int row = table.nextDeleted(0, size); row < size; row = table.nextDeleted(row + 1, size)) {
      dropDuplicate(row);
    }
  }

  Domain domain() {
    return domain;
  }

  ColumnTable table() {
    return table;
  }

  List<Chunk> chunks() {
    return chunks;
  }

  /** The row of each record of a chunk. */
  int[] rowsOf(int chunk) {
    return Arrays.copyOfRange(rows, offsets[chunk], offsets[chunk + 1]);
  }

  FileKind kind(int row) {
    return chunks.get(chunkOf(row)).kind();
  }

  /** Names a row as a user knows it. */
  String describe(int row) {
    return kind(row).node().label() + " " + table.ids()[row];
  }

  DataException error(int row, Field field, String problem) {
    int chunk = chunkOf(row);
    return chunks.get(chunk).error(records[row] - offsets[chunk], field, problem);
  }

  /** Throws a problem with a row, or leaves the row out and counts it once. */
  synchronized void drop(int row, Field field, String problem) {
    if (!dropped.get(row)) {
      skips.reject(chunks.get(chunkOf(row)).file().path(), () -> error(row, field, problem));
      dropped.set(row);
    }
  }

  /** Only while no worker drops rows. */
  boolean isDropped(int row) {
    return dropped.get(row);
  }

  /** Only while no worker drops rows. */
  boolean anyDropped() {
    return !dropped.isEmpty();
  }

  void deleteDropped() {
    dropped.stream().filter(row -> !table.isDeleted(row)).forEach(table::delete);
  }

  private void dropDuplicate(int row) {
    int first = table.find(table.ids()[row]);
    Chunk chunk = chunks.get(chunkOf(first));
    String place =
        CsvFile.place(
            chunk.file().path().getFileName(),
            chunk.line(records[first] - offsets[chunkOf(first)]));
    drop(
        row,
        Field.ID,
        "found the duplicate id "
            + table.ids()[row]
            + ", expected a new one; "
            + describe(first)
            + " is also in "
            + place);
  }

  private int chunkOf(int row) {
    int found = Arrays.binarySearch(offsets, records[row]);
    return found >= 0 ? found : -found - 2;
  }

  private long[] takeDates(int size) {
    long[] dates = new long[size];
    for (int i = 0; i < chunks.size() && chunks.get(i).has(Field.CREATED); i++) {
      Chunk chunk = chunks.get(i);
      System.arraycopy(chunk.longs(Field.CREATED), 0, dates, offsets[i], chunk.size());
      chunk.release(Field.CREATED);
    }
    return dates;
  }

  private long[] takeIds(Workers workers) {
    long[] ids = new long[rows.length];
    workers.forEach(
        chunks.size(),
        (worker, i) -> {
          long[] values = chunks.get(i).longs(Field.ID);
          for (int record = offsets[i]; record < offsets[i + 1]; record++) {
            ids[rows[record]] = values[record - offsets[i]];
          }
          chunks.get(i).release(Field.ID);
        });
    return ids;
  }

  /** If an id is repeated, one thread indexes again, so that the earliest row keeps it. */
  private static ColumnTable indexed(long[] ids, long[] dates, int[][] values, Workers workers) {
    IdIndex index = IdIndex.withRoomFor(ids.length);
    AtomicBoolean repeats = new AtomicBoolean();
    workers.forEach(
        ids.length / SLICE_ROWS + 1,
        (worker, slice) ->
            index.addAll(
                ids,
                slice * SLICE_ROWS,
                (int) Math.min(ids.length, (slice + 1L) * SLICE_ROWS),
                row -> repeats.set(true)));
    return repeats.get()
        ? ColumnTable.of(ids, dates, values)
        : new ColumnTable(ids, dates, values, index);
  }

  private int[] column(Column column) {
    int[] result = new int[rows.length];
    if (column.domain().isTable()) {
      Arrays.fill(result, UNSET);
    }
    for (int i = 0; i < chunks.size(); i++) {
      Chunk chunk = chunks.get(i);
      Field field =
          chunk.kind().fields().stream()
              .filter(any -> any.isValue() && any.column() == column)
              .findAny()
              .orElse(null);
      if (field != null) {
        int[] values = chunk.ints(field);
        for (int record = offsets[i]; record < offsets[i + 1]; record++) {
          result[rows[record]] = values[record - offsets[i]];
        }
        chunk.release(field);
      } else if (column == Column.MESSAGE_PARENT && chunk.kind() == FileKind.POST) {
        for (int row : rowsOf(i)) {
          result[row] = NONE;
        }
      }
    }
    return result;
  }
}
