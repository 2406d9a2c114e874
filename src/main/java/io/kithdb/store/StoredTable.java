package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.DeletedRows;
import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;

/** One version of a table of nodes: its rows, and a column for each of its attributes. */
public final class StoredTable {
  private final RowDirectory rows;
  private final StoredColumn[] columns;
  private final long highestId;
  private final long staleBytes;

  /**
   * Takes ownership of an array of the columns by their attribute's index.
   *
   * @param highestId the highest id that any node of the table has ever had, or -1
   * @param staleBytes about how much of the table's strings no live row needs any more
   */
  public StoredTable(RowDirectory rows, StoredColumn[] columns, long highestId, long staleBytes) {
    this.rows = rows;
    this.columns = columns;
    this.highestId = highestId;
    this.staleBytes = staleBytes;
  }

  /** A table without a past. */
  public static StoredTable of(RowDirectory rows, StoredColumn[] columns) {
    return new StoredTable(rows, columns, rows.ids().max(NONE), 0);
  }

  public static StoredTable empty(NodeTable table, Workers workers) {
    return of(
        RowDirectory.of(LongColumn.EMPTY, LongColumn.EMPTY, DeletedRows.EMPTY, workers),
        Attribute.of(table).stream()
            .map(attribute -> StoredColumn.blank(attribute, 0, workers))
            .toArray(StoredColumn[]::new));
  }

  public RowDirectory rows() {
    return rows;
  }

  public long highestId() {
    return highestId;
  }

  public long staleBytes() {
    return staleBytes;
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
    Attribute discriminator = type.discriminator();
    return discriminator == null || type.admits(values(discriminator).get(row));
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
