package io.kithdb.snb.summary;

import static io.kithdb.snb.batch.Morsels.SCAN_BATCH;
import static io.kithdb.store.SummarisedBlock.ROWS;

import io.kithdb.engine.Mergeable;
import io.kithdb.engine.Work;
import io.kithdb.graph.Window;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.ColumnReads;
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.store.StoredTable;
import io.kithdb.store.SummarisedBlocks;
import io.kithdb.store.Version;
import io.kithdb.store.view.WindowView;

/**
 * Adds up the messages of a window. A block that lies wholly in it is read from its summary, less
 * the rows that were deleted since. Only the blocks at the window's ends are read row by row.
 *
 * @param <S> where the sums go
 */
abstract class SummarisedScan<S extends Mergeable<S>> {
  final Window window;

  SummarisedScan(Window window) {
    this.window = window;
  }

  /** Adds what {@link #addRows} would for all the messages of a summary. */
  abstract void addSummary(S sink, MessageSummary summary, Work work);

  /** Adds some messages for a sign of 1, and takes them away for -1. */
  abstract void addRows(S sink, Batch messages, int sign);

  final S into(S sink, Work work, int blocksInMorsel) {
    Version version = ColumnReads.versionOf(work);
    if (version == null || !(window instanceof WindowView stored)) {
      return Morsels.scan(work, window).fold(sink, (own, messages) -> addRows(own, messages, 1));
    }
    int rows = version.table(SnbTables.MESSAGE).rows().rows();
    Batch touched = Batches.empty(work);
    for (int index = 0; (long) index * ROWS < rows; index++) {
      if (stored.mayHoldAny(index * ROWS, endOfBlock(index, rows))) {
        touched.add(index);
      }
    }
    return touched
        .inMorsels(blocksInMorsel)
        .fold(
            sink,
            (own, blocks) -> {
              for (int i = 0; i < blocks.size(); i++) {
                addBlock(own, blocks.work(), version, stored, blocks.row(i));
              }
            });
  }

  private void addBlock(S sink, Work work, Version version, WindowView stored, int index) {
    StoredTable table = version.table(SnbTables.MESSAGE);
    SummarisedBlocks blocks = version.summaries();
    int end = endOfBlock(index, table.rows().rows());
    Work.Scope scope = work.scope();
    Batch messages = Batches.empty(work);
    if (index < blocks.size() && stored.surelyHoldsAll(index * ROWS, end)) {

      // Counted in full, since a block that was edited is summarised here.
      work.spend(ROWS);
      addSummary(sink, (MessageSummary) blocks.summary(index, table), work);
      int[] deleted = work.positions(SummarisedBlocks.MOST_DELETED);
      messages.appendRows(deleted, 0, blocks.get(index).copyDeleted(table, deleted));
      if (!messages.isEmpty()) {
        addRows(sink, messages, -1);
      }
    } else {
      for (int from = index * ROWS; from < end; from += SCAN_BATCH) {
        messages.clear();
        stored.forEachRunAmong(from, Math.min(end, from + SCAN_BATCH), messages::appendRun);
        if (!messages.isEmpty()) {
          addRows(sink, messages, 1);
        }
      }
    }
    scope.close();
  }

  private static int endOfBlock(int index, int rows) {
    return (int) Math.min(rows, (index + 1L) * ROWS);
  }
}
