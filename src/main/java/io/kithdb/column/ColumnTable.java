package io.kithdb.column;

import java.util.Arrays;

/**
 * One version of a table: ids, dates and int columns over dense rows.
 *
 * <p>A published table is never changed. The writer changes a {@link #fork}, which shares its
 * arrays and writes only past their last row; dropping the fork undoes everything.
 */
public final class ColumnTable {
  private int rows;
  private int orderedRows;
  private long[] ids;
  private long[] dates;
  private int[][] columns;
  private IdIndex index;
  private Tombstones tombstones = Tombstones.EMPTY;
  private boolean ownsTombstones;

  /** Takes ownership of full arrays and of an index over them. */
  public ColumnTable(long[] ids, long[] dates, int[][] columns, IdIndex index) {
    this.rows = ids.length;
    this.ids = ids;
    this.dates = dates;
    this.columns = columns;
    this.index = index;
    while (orderedRows < rows && extendsOrder(orderedRows)) {
      orderedRows++;
    }
  }

  private ColumnTable(ColumnTable parent) {
    rows = parent.rows;
    orderedRows = parent.orderedRows;
    ids = parent.ids;
    dates = parent.dates;
    columns = parent.columns;
    index = parent.index;
    tombstones = parent.tombstones;
  }

  /**
   * Takes ownership of full arrays and indexes them. A row that repeats an id starts out deleted.
   */
  public static ColumnTable of(long[] ids, long[] dates, int[][] columns) {
    ColumnTable table = new ColumnTable(ids, dates, columns, IdIndex.withRoomFor(ids.length));
    table.index.addAll(ids, 0, ids.length, table::delete);
    return table;
  }

  public static ColumnTable empty(int columns) {
    return of(new long[0], new long[0], new int[columns][0]);
  }

  public ColumnTable fork() {
    return new ColumnTable(this);
  }

  /** A fork in which one column is an array of its own, all zeros. */
  public ColumnTable withBlankColumn(int column) {
    ColumnTable table = fork();
    table.columns = columns.clone();
    table.columns[column] = new int[ids.length];
    return table;
  }

  /** The number of rows, deleted ones included. */
  public int rows() {
    return rows;
  }

  /** The length of the prefix of rows that is in date order. */
  public int orderedRows() {
    return orderedRows;
  }

  public int deletedRows() {
    return tombstones.count();
  }

  public boolean isDeleted(int row) {
    return tombstones.contains(row);
  }

  /** The first deleted row in {@code [from, to)}, or {@code to}. */
  public int nextDeleted(int from, int to) {
    return tombstones.next(from, to);
  }

  /** The live row with an id, or -1. */
  public int find(long id) {
    return index.find(id, this);
  }

  /** {@link #find} for many ids at once, which is faster. */
  public int[] findAll(long[] wanted) {
    return index.findAll(wanted, this);
  }

  /** The first row of the ordered prefix whose date is at least the given one. O(log rows). */
  public int firstRowFrom(long date) {
    int low = 0;
    int high = orderedRows;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (dates[middle] < date) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public long[] ids() {
    return ids;
  }

  public long[] dates() {
    return dates;
  }

  public int[] column(int column) {
    return columns[column];
  }

  public IdIndex index() {
    return index;
  }

  /** Adds a row, whose columns the caller must all set. Amortised O(1). */
  public int append(long id, long date) {
    Capacity.checked(rows + 1L, Capacity.MAX_ROWS, "rows in one table");
    if (rows == ids.length) {
      grow();
    }
    if (index.isFull()) {
      reindex();
    }
    ids[rows] = id;
    dates[rows] = date;
    index.add(id, rows);
    if (orderedRows == rows && extendsOrder(rows)) {
      orderedRows++;
    }
    return rows++;
  }

  /** Deletes a live row. Its values stay readable. */
  public void delete(int row) {
    if (!ownsTombstones) {
      tombstones = tombstones.fork();
      ownsTombstones = true;
    }
    tombstones.add(row);
  }

  public long sizeInBytes() {
    return (16L + 4L * columns.length) * ids.length
        + 4L * index.slots().length
        + tombstones.sizeInBytes();
  }

  private boolean extendsOrder(int row) {
    return row == 0 || dates[row - 1] <= dates[row];
  }

  private void grow() {
    int capacity = Capacity.grown(rows + 16);
    int[][] wider = new int[columns.length][];
    Arrays.setAll(wider, column -> Arrays.copyOf(columns[column], capacity));
    columns = wider;
    dates = Arrays.copyOf(dates, capacity);
    ids = Arrays.copyOf(ids, capacity);
  }

  private void reindex() {
    index = IdIndex.withRoomFor(rows);
    for (int row = 0; row < rows; row++) {
      if (!isDeleted(row)) {
        index.add(ids[row], row);
      }
    }
  }
}
