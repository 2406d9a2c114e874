package io.kithdb.store;

import io.kithdb.column.DeletedRows;
import io.kithdb.schema.NodeTable;

/**
 * What is worked out once from the rows of a {@link SummarisedBlock}, so that a scan need not read
 * them. It depends on no query's parameters, and is never changed.
 */
public interface BlockSummary {
  long sizeInBytes();

  /** A kind of summary that the store keeps up for the blocks of one table. */
  interface Definition {
    NodeTable table();

    /** A summariser for one thread. */
    Summariser summariser(StoredTable rows);
  }

  /** Summarises blocks from the values of their rows, in O(rows) each. */
  interface Summariser {
    /** The summary of the block that starts at a row, without some of its rows. */
    BlockSummary summarise(int firstRow, DeletedRows.Page omitted);
  }
}
