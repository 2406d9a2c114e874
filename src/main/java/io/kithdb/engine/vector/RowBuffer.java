package io.kithdb.engine.vector;

import io.kithdb.graph.QueryAbortedException;
import java.util.ArrayList;
import java.util.List;

/** Columns that grow by a chunk at a time, and are then read whole. */
public final class RowBuffer {
  /** What a vector takes beside its values. */
  private static final int OVERHEAD = 48;

  private final int width;
  private final MemoryBudget.Lease lease;
  private final List<Vector[]> parts = new ArrayList<>();
  private int size;
  private long bytes;

  public RowBuffer(int width, MemoryBudget.Lease lease) {
    this.width = width;
    this.lease = lease;
  }

  public int size() {
    return size;
  }

  /** Appends some rows. Each counts twice until {@link #columns} has made its copy. */
  public void add(Vector[] columns, int count) {
    long bytes = OVERHEAD;
    for (Vector column : columns) {
      bytes += OVERHEAD + column.bytes() + (long) Long.BYTES * count;
    }
    lease.take(bytes);
    this.bytes += bytes;
    size = checkedSize((long) size + count);
    parts.add(columns);
  }

  /** Appends the rows of another buffer, which is left empty and gives their bytes back. */
  public void addAll(RowBuffer later) {
    later.lease.give(later.bytes);
    lease.take(later.bytes);
    bytes += later.bytes;
    size = checkedSize((long) size + later.size);
    parts.addAll(later.parts);
    later.bytes = 0;
    later.clear();
  }

  /** Drops all rows, and gives their bytes back. */
  public void clear() {
    lease.give(bytes);
    parts.clear();
    bytes = 0;
    size = 0;
  }

  /** What the rows count against the budget. */
  public long bytes() {
    return bytes;
  }

  /** All rows so far. */
  public Vector[] columns() {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Vector[] columns = new Vector[width];
    for (int column = 0; column < width; column++) {
      List<Vector> pieces = new ArrayList<>(parts.size());
      for (Vector[] part : parts) {
        pieces.add(part[column]);
      }
      columns[column] = Vectors.concat(pieces);
    }
    parts.clear();
    parts.add(columns);
    long copied = Math.min(bytes, (long) Long.BYTES * size * width);
    lease.give(copied);
    bytes -= copied;
    return columns;
  }

  /** Some rows of each of some columns. */
  public static Vector[] gather(Vector[] columns, int[] indexes, int count) {
    Vector[] picked = new Vector[columns.length];
    for (int column = 0; column < picked.length; column++) {
      picked[column] = columns[column].gather(indexes, count);
    }
    return picked;
  }

  /** A number of rows, which is refused if one step cannot hold so many. */
  public static int checkedSize(long rows) {
    if (rows > 1 << 30) {
      throw new QueryAbortedException(
          QueryAbortedException.Reason.RESULT_TOO_LARGE,
          "a step of the query has more than " + (1 << 30) + " rows");
    }
    return (int) rows;
  }
}
