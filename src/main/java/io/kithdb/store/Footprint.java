package io.kithdb.store;

import io.kithdb.column.RowDirectory;
import io.kithdb.store.text.TextSegments;
import it.unimi.dsi.fastutil.HashCommon;

/**
 * The size of some structures, in figures that add up. So a version keeps its total as it changes,
 * whatever the number of its tables and columns.
 *
 * @param rows deleted ones included
 * @param pagedBytes of all but the strings, which are the bytes that commits replace by copies
 * @param garbageBytes about what a compaction would free
 * @param scale a hash that changes when a table has doubled or halved, or a column has got values
 *     of a new type
 */
public record Footprint(
    long rows, long deletedRows, long pagedBytes, long stringBytes, long garbageBytes, long scale) {
  static final Footprint NONE = new Footprint(0, 0, 0, 0, 0, 0);

  static Footprint ofPages(long bytes) {
    return new Footprint(0, 0, bytes, 0, 0, 0);
  }

  static Footprint of(TextSegments index) {
    return new Footprint(0, 0, index.sizeInBytes(), 0, index.garbageBytes(), 0);
  }

  static Footprint of(PropertyColumn column) {
    return new Footprint(
        0,
        0,
        column.cells().sizeInBytes(),
        column.stringBytes(),
        Math.min(column.staleBytes(), column.stringBytes()),
        column.cells().tagMask());
  }

  /** The rows of the table in a slot, with the other bytes that each takes its share of. */
  static Footprint of(int slot, RowDirectory rows, long otherBytes) {
    int deleted = rows.deleted().count();
    long bytes = rows.sizeInBytes() + otherBytes;
    return new Footprint(
        rows.rows(),
        deleted,
        bytes,
        0,
        deleted == 0 ? 0 : (long) ((double) bytes * deleted / rows.rows()),
        HashCommon.mix(
            Integer.SIZE * (slot + 1L) + Integer.numberOfLeadingZeros(rows.rows() - deleted)));
  }

  public long bytes() {
    return pagedBytes + stringBytes;
  }

  /** This total with one of its parts replaced. */
  Footprint replacing(Footprint old, Footprint part) {
    return new Footprint(
        rows + part.rows - old.rows,
        deletedRows + part.deletedRows - old.deletedRows,
        pagedBytes + part.pagedBytes - old.pagedBytes,
        stringBytes + part.stringBytes - old.stringBytes,
        garbageBytes + part.garbageBytes - old.garbageBytes,
        scale + part.scale - old.scale);
  }
}
