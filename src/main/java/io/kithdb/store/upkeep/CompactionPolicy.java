package io.kithdb.store.upkeep;

import io.kithdb.column.Dictionary;
import io.kithdb.column.RowDirectory;
import io.kithdb.column.Threshold;
import io.kithdb.exec.HeapRoom;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.store.Sizes;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.Version;

/** Says when a version is worth rebuilding, so that memory and query time follow the live data. */
public final class CompactionPolicy {
  /** Fewer stale rows than this cost less to keep than to drop. */
  private static final int MIN_STALE_ROWS = Threshold.STALE_ROWS.value();

  private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();
  private static final long MIN_GARBAGE_BYTES =
      Math.min(Threshold.STALE_BYTES.value(), HEAP_BYTES / 64);

  /** The old and the new number of a row. */
  private static final int SCRATCH_PER_ROW = 8;

  /** What sorting a row of a tail takes, before anything is copied. */
  private static final int SCRATCH_PER_UNORDERED_ROW = 28;

  /** What building the lists of a table of relationships takes. */
  private static final int SCRATCH_PER_RELATIONSHIP = 32;

  private CompactionPolicy() {}

  /**
   * Whether a fifth of the rows is deleted, an eighth of them lies in a tail, or the version {@link
   * #isWasteful}. Each takes work in proportion to the compaction's own. O(1).
   */
  public static boolean isDue(Version version) {
    long rows = version.dynamic().footprint().rows();
    long deleted = version.dynamic().footprint().deletedRows();
    long unordered = 0;
    for (int i = 0; i < version.schema().tables().size(); i++) {
      RowDirectory table = version.table(version.schema().tables().get(i)).rows();
      rows += table.rows();
      deleted += table.deleted().count();
      unordered += table.rows() - table.orderedRows();
    }
    return deleted > MIN_STALE_ROWS + rows / 5
        || unordered > MIN_STALE_ROWS + rows / 8
        || isWasteful(version);
  }

  /** Whether an otherwise empty heap could hold a version and its compaction. */
  public static boolean fitsHeap(Version version) {
    return Sizes.total(version) + heapNeeded(version) < HEAP_BYTES;
  }

  /** Whether a version has more garbage than it may. */
  static boolean isWasteful(Version version) {
    long garbage = Sizes.garbage(version);
    return garbage > MIN_GARBAGE_BYTES && garbage > allowedGarbage(version);
  }

  /**
   * A quarter of the live graph, or as little as a sixteenth where its copy leaves no more room.
   */
  static long allowedGarbage(Version version) {
    long live = Sizes.total(version) - Sizes.garbage(version);
    long room = HEAP_BYTES - HeapRoom.UNSURE_BYTES - 2 * live;
    return Math.max(MIN_GARBAGE_BYTES, Math.max(live / 16, Math.min(live / 4, room / 6)));
  }

  /** About the heap that the copy of a version's live part takes, with the scratch space for it. */
  static long heapNeeded(Version version) {
    long copy = Sizes.total(version) - version.dynamic().footprint().garbageBytes();
    long rows = 0;
    long unordered = 0;
    long coding = 0;
    for (NodeTable table : version.schema().tables()) {
      RowDirectory directory = version.table(table).rows();
      rows += directory.rows();
      unordered = Math.max(unordered, directory.rows() - directory.orderedRows());
      copy -= version.table(table).unusedBytes();
      for (Attribute attribute : version.schema().attributes(table)) {
        StoredColumn column = version.column(attribute);
        // The copy shares the strings of its words, and has at most one word for each live row.
        long words =
            Math.min(column.words().size(), directory.rows() - directory.deleted().count());
        copy += words * Dictionary.BYTES_PER_ENTRY - column.words().sizeInBytes();
        coding = Math.max(coding, column.text().bytesToCopy());
      }
    }
    long listing = 0;
    for (ElementTable table : version.dynamic().schema().allTables()) {
      if (table instanceof RelationshipTable) {
        listing = Math.max(listing, (long) SCRATCH_PER_RELATIONSHIP * version.rows(table).rows());
      } else if (!((NodeTable) table).isDeclared()) {
        rows += version.rows(table).rows();
      }
    }
    return SCRATCH_PER_ROW * rows
        + Math.max(copy + Math.max(coding, listing), SCRATCH_PER_UNORDERED_ROW * unordered);
  }
}
