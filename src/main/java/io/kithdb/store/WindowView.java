package io.kithdb.store;

import io.kithdb.column.ColumnTable;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Window;
import java.util.Objects;

/**
 * An interval of creation dates. Among the rows in date order it is a range of rows, and no date is
 * read. The rows after those, which arrived out of order, are tested one by one.
 */
final class WindowView implements Window {
  private final ColumnTable table;
  private final long[] dates;
  private final int ordered;
  private final long fromDate;
  private final long toDate;
  private final int fromRow;
  private final int toRow;

  WindowView(ColumnTable table, long fromDate, long toDate) {
    this.table = table;
    this.dates = table.dates();
    this.ordered = table.orderedRows();
    this.fromDate = fromDate;
    this.toDate = toDate;
    this.fromRow = table.firstRowFrom(fromDate);
    this.toRow = table.firstRowFrom(toDate);
  }

  static void liveRuns(ColumnTable table, int from, int to, RunConsumer consumer) {
    int start = from;
    while (start < to) {
      int end = table.nextDeleted(start, to);
      if (start < end) {
        consumer.accept(start, end);
      }
      start = end + 1;
    }
  }

  @Override
  public boolean contains(int row) {
    return row < ordered
        ? row >= fromRow && row < toRow
        : dates[row] >= fromDate && dates[row] < toDate;
  }

  @Override
  public int indicator(int row) {
    return row < ordered ? (~(row - fromRow) & (row - toRow)) >>> 31 : contains(row) ? 1 : 0;
  }

  @Override
  public Rows slice(Rows inCreationOrder) {
    int from = countBefore(inCreationOrder, 0, fromRow, fromDate);
    return inCreationOrder.slice(from, countBefore(inCreationOrder, from, toRow, toDate));
  }

  @Override
  public int positions() {
    return toRow - fromRow + table.rows() - ordered;
  }

  @Override
  public void forEachRun(int from, int to, RunConsumer consumer) {
    Objects.checkFromToIndex(from, to, positions());
    int inOrder = toRow - fromRow;
    liveRuns(table, fromRow + Math.min(from, inOrder), fromRow + Math.min(to, inOrder), consumer);
    int row = ordered + Math.max(from - inOrder, 0);
    int end = ordered + (to - inOrder);
    while (row < end) {
      int start = row;
      while (row < end && contains(row)) {
        row++;
      }
      liveRuns(table, start, row++, consumer);
    }
  }

  /** Tries both ends before it bisects, since most windows are open on one side. */
  private int countBefore(Rows rows, int known, int boundRow, long boundDate) {
    int low = known;
    int high = rows.size();
    if (low == high || !isBefore(rows.get(low), boundRow, boundDate)) {
      return low;
    }
    if (isBefore(rows.get(high - 1), boundRow, boundDate)) {
      return high;
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (isBefore(rows.get(middle), boundRow, boundDate)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private boolean isBefore(int row, int boundRow, long boundDate) {
    return row < ordered ? row < boundRow : dates[row] < boundDate;
  }
}
