package io.kithdb.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The stored form of columns of numbers, of sets of rows, and of the id index. "var" is a number of
 * variable length. The reader takes blocks of any size, and keeps those of its own as they are.
 *
 * <pre>
 * numbers:  rows (var) | rows in a block (var) | for each block:
 *             base (long) | ceiling (long) | width, 0 to 8 (byte) | each value less the base, in that width
 * rows:     count (var) | each row's distance from the one before, or from 0 (var)
 * id index: rows before the tail (var) | directory size (var) | for each distinct segment:
 *             depth (byte) | row mask (var) | slots in use (var) | slots (var) | the slots (int)
 * </pre>
 */
public final class NumberCodec {
  private NumberCodec() {}

  public static void write(LongColumn column, ByteSink out) {
    out.writeVarLong(column.size());
    out.writeVarLong(LongColumn.PAGE_ROWS);
    int rest = column.size();
    for (NumberPage page : column.pages()) {
      write(page, Math.min(rest, LongColumn.PAGE_ROWS), out);
      rest -= LongColumn.PAGE_ROWS;
    }
  }

  public static LongColumn readColumn(ByteSource in) {
    int size = Limit.ROWS.check(in.readVarLong());
    int blockRows = Math.toIntExact(in.readVarLong());
    List<NumberPage> blocks = new ArrayList<>();
    for (int rest = size; rest > 0; rest -= blockRows) {
      blocks.add(readBlock(Math.min(rest, blockRows), in));
    }
    return blockRows == LongColumn.PAGE_ROWS
        ? new LongColumn(blocks.toArray(NumberPage[]::new), size)
        : repacked(blocks, blockRows, size);
  }

  public static void write(DeletedRows rows, ByteSink out) {
    out.writeVarLong(rows.count());
    for (int i = 0, previous = 0, row = -1; i < rows.count(); i++, previous = row) {
      row = rows.next(row + 1, Limit.ROWS.most());
      out.writeVarLong(row - previous);
    }
  }

  public static DeletedRows readRows(ByteSource in) {
    int[] rows = new int[in.readLength(1)];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Math.toIntExact((i == 0 ? 0 : rows[i - 1]) + in.readVarLong());
    }
    return DeletedRows.EMPTY.with(rows);
  }

  /** The writer may be adding slots for later rows meanwhile, which do no harm. */
  public static void writeIndex(RowDirectory table, ByteSink out) {
    IdSegment[] segments = table.index().segments();
    out.writeVarLong(table.orderedRows());
    out.writeVarLong(segments.length);
    for (int at = 0; at < segments.length; at += segments.length >> segments[at].depth) {
      int[] slots = segments[at].slots.clone();
      out.writeByte(segments[at].depth);
      out.writeVarLong(segments[at].rowMask);
      out.writeVarLong(Arrays.stream(slots).filter(slot -> slot != 0).count());
      out.writeVarLong(slots.length);
      out.writeInts(slots, 0, slots.length);
    }
  }

  public static StoredIndex readIndex(ByteSource in) {
    int orderedRows = Math.toIntExact(in.readVarLong());
    IdSegment[] segments = new IdSegment[in.readLength(1)];
    for (int at = 0, span; at < segments.length; at += span) {
      int depth = in.readByte();
      int rowMask = Math.toIntExact(in.readVarLong());
      int used = Math.toIntExact(in.readVarLong());
      int[] slots = new int[in.readLength(Integer.BYTES)];
      in.readInts(slots, 0, slots.length);
      span = segments.length >> depth;
      if (span == 0 || used >= slots.length) {
        throw in.corrupt("a segment does not fit the index");
      }
      Arrays.fill(segments, at, at + span, new IdSegment(slots, rowMask, depth, used));
    }
    return (ids, dates, deleted) ->
        new RowDirectory(ids, dates, new IdIndex(segments), deleted, orderedRows);
  }

  static void write(NumberPage block, int count, ByteSink out) {
    out.writeLong(block.base);
    out.writeLong(block.ceiling);
    out.writeByte(block.width);
    out.writeBytes(block.data, 0, count * block.width);
  }

  static NumberPage readBlock(int count, ByteSource in) {
    long base = in.readLong();
    long ceiling = in.readLong();
    int width = in.readByte();
    if (count <= 0
        || width < 0
        || width > Long.BYTES
        || Long.compareUnsigned(ceiling - base, LittleEndian.mask(width)) > 0) {
      throw in.corrupt("a block of " + count + " numbers has the width " + width);
    }
    int bytes = Math.multiplyExact(count, width);
    byte[] data = new byte[bytes + LittleEndian.PADDING];
    in.readBytes(data, 0, bytes);
    return new NumberPage(base, ceiling, width, data);
  }

  private static LongColumn repacked(List<NumberPage> blocks, int blockRows, int size) {
    LongColumn column = LongColumn.EMPTY;
    for (NumberPage block : blocks) {
      long[] values = new long[Math.min(blockRows, size - column.size())];
      block.read(0, values.length, values, 0);
      column = column.append(values);
    }
    return column;
  }

  /** An id index that was read, and waits for its table's columns. */
  @FunctionalInterface
  public interface StoredIndex {
    RowDirectory over(LongColumn ids, LongColumn dates, DeletedRows deleted);
  }
}
