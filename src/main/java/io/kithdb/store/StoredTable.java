package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.DeletedRows;
import io.kithdb.column.Dictionary;
import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One version of a table of nodes: its rows, and a column for each of its attributes. */
public final class StoredTable {
  private final RowDirectory rows;
  private final StoredColumn[] columns;
  private final long highestId;

  /** The values that tell the kinds of the rows apart, if there are several. */
  private final @Nullable LongColumn discriminator;

  /** For each column, the bytes of the strings that rows have given up. Never changed. */
  private final long[] staleBytes;

  /**
   * Takes ownership of an array of the columns by their attribute's index.
   *
   * @param highestId the highest id that any node of the table has ever had, or -1
   */
  public StoredTable(RowDirectory rows, StoredColumn[] columns, long highestId) {
    this(rows, columns, highestId, new long[columns.length]);
  }

  /** The same, with the bytes of the strings that rows have given up in each column. */
  public StoredTable(RowDirectory rows, StoredColumn[] columns, long highestId, long[] staleBytes) {
    this.rows = rows;
    this.columns = columns;
    this.highestId = highestId;
    this.staleBytes = staleBytes;
    LongColumn found = null;
    for (StoredColumn column : columns) {
      found = column.attribute().isDiscriminator() ? column.values() : found;
    }
    this.discriminator = found;
  }

  /** A table without a past. */
  public static StoredTable of(RowDirectory rows, StoredColumn[] columns) {
    return new StoredTable(rows, columns, rows.ids().max(NONE));
  }

  public static StoredTable empty(List<Attribute> attributes, Workers workers) {
    return of(
        RowDirectory.of(LongColumn.EMPTY, LongColumn.EMPTY, DeletedRows.EMPTY, workers),
        attributes.stream()
            .map(attribute -> StoredColumn.blank(attribute, 0, workers))
            .toArray(StoredColumn[]::new));
  }

  public RowDirectory rows() {
    return rows;
  }

  public long highestId() {
    return highestId;
  }

  /** By column, as the constructor takes them. The array must not be changed. */
  public long[] staleBytes() {
    return staleBytes;
  }

  /** The bytes of the ids, the dates, the index and the columns' numbers. */
  public long rowBytes() {
    long bytes = rows.sizeInBytes();
    for (StoredColumn column : columns) {
      bytes += column.values().sizeInBytes();
    }
    return bytes;
  }

  /** The bytes of the deleted rows, and of the texts that no live row has. */
  public long unusedBytes() {
    int deleted = rows.deleted().count();
    long bytes = deleted == 0 ? 0 : (long) ((double) rowBytes() * deleted / rows.rows());
    for (int i = 0; i < columns.length; i++) {
      bytes += staleBytes[i] > 0 && columns[i].attribute().type().isText() ? staleBytes[i] : 0;
    }
    return bytes;
  }

  /** At least the bytes of the words that no live row has. Another row may share one that went. */
  public long unusedWordBytes() {
    long bytes = 0;
    for (int i = 0; i < columns.length; i++) {
      Dictionary words = columns[i].words();
      bytes += Math.min(staleBytes[i] + words.gapBytes(), words.sizeInBytes());
    }
    return bytes;
  }

  public StoredColumn column(Attribute attribute) {
    return columns[attribute.index()];
  }

  public LongColumn values(Attribute attribute) {
    return column(attribute).values();
  }

  public StoredColumn[] copyOfColumns() {
    return columns.clone();
  }

  /** The value of a row, for an attribute of strings. */
  public String string(Attribute attribute, int row) {
    return column(attribute).string(row, rows);
  }

  /** Whether a row of this table is of a type. */
  public boolean isOf(NodeType type, int row) {
    return discriminator == null || type.isWholeTable() || type.admits(discriminator.get(row));
  }

  /** The kind of a row, given the table that this is a version of. */
  public NodeType kindOf(NodeTable table, int row) {
    List<NodeType> kinds = table.kinds();
    long value = discriminator == null ? 0 : discriminator.get(row);
    int kind = 0;
    while (!kinds.get(kind).admits(value)) {
      kind++;
    }
    return kinds.get(kind);
  }

  /** The live row of a type with an id, or none. */
  public int find(NodeType type, long id) {
    int row = rows.find(id);
    return row != NONE && isOf(type, row) ? row : NONE;
  }

  /** This table with one column replaced. */
  public StoredTable with(StoredColumn column) {
    StoredColumn[] changed = columns.clone();
    changed[column.attribute().index()] = column;
    return new StoredTable(rows, changed, highestId, staleBytes);
  }
}
