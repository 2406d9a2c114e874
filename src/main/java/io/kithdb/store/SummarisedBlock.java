package io.kithdb.store;

import io.kithdb.column.DeletedRows;
import org.jspecify.annotations.Nullable;

/**
 * {@link #ROWS} consecutive rows and their summary. Versions share a block for as long as none of
 * its rows is edited.
 *
 * <p>The summary is of the rows that were live when the block was made. A deleted row keeps its
 * values, so a scan takes those that were deleted later out of its result again. A delete therefore
 * need not touch the summary.
 */
public final class SummarisedBlock {
  public static final int ROWS = DeletedRows.PAGE_ROWS;

  private final int index;
  private final DeletedRows.Page omitted;

  /**
   * Null after an edit, or if it was left for later. Threads that race to fill it in all make the
   * same.
   */
  private volatile @Nullable BlockSummary summary;

  /** Set before the block is shared. After an edit it is the size of the summary before. */
  private long bytes;

  SummarisedBlock(int index, StoredTable table, long bytes) {
    this.bytes = bytes;
    this.index = index;
    this.omitted = table.rows().deleted().page(index);
  }

  /** The summary, given the table of any version that has this block. */
  BlockSummary summary(BlockSummary.Definition definition, StoredTable table) {
    BlockSummary made = summary;
    return made != null ? made : fill(definition.summariser(table));
  }

  /** The number of rows that the summary has and a version has deleted. */
  int countDeleted(StoredTable table) {
    return table.rows().deleted().page(index).countSince(omitted);
  }

  /** Writes those rows to an array, ascending, and returns their number. */
  public int copyDeleted(StoredTable table, int[] into) {
    return table.rows().deleted().page(index).rowsSince(omitted, into);
  }

  /** Only for a block that nobody reads yet. */
  void summarise(BlockSummary.Summariser summariser) {
    bytes = 60 + fill(summariser).sizeInBytes();
  }

  private BlockSummary fill(BlockSummary.Summariser summariser) {
    BlockSummary made = summariser.summarise(index * ROWS, omitted);
    summary = made;
    return made;
  }

  long sizeInBytes() {
    return bytes;
  }
}
