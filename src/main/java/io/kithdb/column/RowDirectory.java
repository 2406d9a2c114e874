package io.kithdb.column;

import io.kithdb.exec.CallingThread;
import io.kithdb.graph.Workers;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * Which rows a table has: their ids, their dates, and which of them are deleted.
 *
 * <p>Rows are ordered by date and then by id. A table that was loaded or compacted lies in that
 * order, and stays so while newer rows are appended. From the first row that is not, the rest form
 * a <em>tail</em>, whose order is found by reading their dates.
 */
public final class RowDirectory {
  private final LongColumn ids;
  private final LongColumn dates;

  /** Null if the ids ascend, and so need none. */
  private final @Nullable IdIndex index;

  private final DeletedRows deleted;
  private final int orderedRows;

  RowDirectory(
      LongColumn ids,
      LongColumn dates,
      @Nullable IdIndex index,
      DeletedRows deleted,
      int orderedRows) {
    this.ids = ids;
    this.dates = dates;
    this.index = index;
    this.deleted = deleted;
    this.orderedRows = orderedRows;
  }

  /** Indexes some rows. One that repeats the id of an earlier live row starts out deleted. */
  public static RowDirectory of(
      LongColumn ids, LongColumn dates, DeletedRows deleted, Workers workers) {
    RoaringBitmap repeated = new RoaringBitmap();
    IdIndex index =
        IdIndex.build(
            ids,
            deleted,
            workers,
            row -> {
              synchronized (repeated) {
                repeated.add(row);
              }
            });
    return new RowDirectory(
        ids, dates, index, deleted.with(repeated.toArray()), endOfOrder(ids, dates, 0));
  }

  /** Rows without dates, whose ids ascend now and later. */
  public static RowDirectory ascending(LongColumn ids, DeletedRows deleted) {
    LongColumn dates =
        LongColumn.build(ids.size(), CallingThread.WORKERS, (from, count, into) -> {});
    return new RowDirectory(ids.compact(), dates, null, deleted, ids.size());
  }

  /** The number of rows, deleted ones included. */
  public int rows() {
    return ids.size();
  }

  /** The number of rows before the tail. */
  public int orderedRows() {
    return orderedRows;
  }

  public LongColumn ids() {
    return ids;
  }

  public LongColumn dates() {
    return dates;
  }

  /** A deleted row keeps its id, date and values until compaction. */
  public DeletedRows deleted() {
    return deleted;
  }

  /** The live row with an id, or -1. */
  public int find(long id) {
    return index != null ? index.find(id, ids, deleted) : bisect(id);
  }

  /** {@link #find} for many ids at once, which is faster. Negative ids name nothing. */
  public int[] findAll(long[] wanted) {
    return index().findAll(wanted, ids, deleted);
  }

  /** Compares two rows by date and id. Only a row in the tail makes it read them. */
  public int compare(int left, int right) {
    return Math.max(left, right) < orderedRows
        ? left - right
        : compareValues(ids, dates, left, right);
  }

  /** The rows that are not deleted, by date and id. */
  public int[] liveRowsInOrder() {
    int[] tail =
        IntStream.range(orderedRows, rows()).filter(row -> !deleted.contains(row)).toArray();
    int[] sorted = IntStream.range(0, tail.length).toArray();
    LongArrays.radixSortIndirect(
        sorted,
        Arrays.stream(tail).mapToLong(dates::get).toArray(),
        Arrays.stream(tail).mapToLong(ids::get).toArray(),
        false);
    int[] merged = new int[rows() - deleted.count()];
    int next = 0;
    int row = 0;
    for (int at = 0; at < merged.length; at++) {
      while (row < orderedRows && deleted.contains(row)) {
        row++;
      }
      boolean takesTail =
          row == orderedRows || (next < tail.length && compare(tail[sorted[next]], row) < 0);
      merged[at] = takesTail ? tail[sorted[next++]] : row++;
    }
    return merged;
  }

  /** This table with more rows, whose ids must be new. */
  public RowDirectory append(long[] newIds, long[] newDates) {
    LongColumn allIds = ids.append(newIds);
    LongColumn allDates = dates.append(newDates);
    return new RowDirectory(
        allIds,
        allDates,
        index == null ? null : index.with(rows(), allIds, deleted),
        deleted,
        orderedRows == rows() ? endOfOrder(allIds, allDates, orderedRows) : orderedRows);
  }

  /** This table without some rows, which must ascend. */
  public RowDirectory delete(int[] rows) {
    return new RowDirectory(ids, dates, index, deleted.with(rows), orderedRows);
  }

  public long sizeInBytes() {
    return ids.sizeInBytes()
        + dates.sizeInBytes()
        + (index == null ? 0 : index.sizeInBytes())
        + deleted.sizeInBytes();
  }

  IdIndex index() {
    return Objects.requireNonNull(index);
  }

  /** Ids are mostly consecutive, so it first tries the row that the id would then have. */
  private int bisect(long id) {
    long offset = rows() == 0 ? -1 : id - ids.get(0);
    int row =
        offset >= 0 && offset < rows() && ids.get((int) offset) == id
            ? (int) offset
            : ids.countBelow(id, rows());
    return row < rows() && ids.get(row) == id && !deleted.contains(row) ? row : -1;
  }

  private static int endOfOrder(LongColumn ids, LongColumn dates, int known) {
    int row = Math.min(Math.max(known, 1), ids.size());
    for (long previous = row == 0 ? 0 : dates.get(row - 1); row < ids.size(); row++) {
      long date = dates.get(row);
      if (date <= previous && compareValues(ids, dates, row - 1, row) > 0) {
        break;
      }
      previous = date;
    }
    return row;
  }

  /**
   * A deleted row and the one that took its id may be alike in both, and then go by their places.
   */
  private static int compareValues(LongColumn ids, LongColumn dates, int left, int right) {
    int order = Long.compare(dates.get(left), dates.get(right));
    order = order != 0 ? order : Long.compare(ids.get(left), ids.get(right));
    return order != 0 ? order : left - right;
  }
}
