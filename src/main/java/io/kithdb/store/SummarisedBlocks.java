package io.kithdb.store;

import static io.kithdb.store.SummarisedBlock.ROWS;
import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Workers;
import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The full blocks of a version's summarised table. The rows after the last have no summary.
 *
 * <p>A block is summarised by the load or the commit that fills it, and again by the commit with
 * which a sixteenth of it has been deleted. That is O(1) for each row that comes or goes. An edit
 * cannot afford it, and leaves its block to the next scan that needs it.
 */
public final class SummarisedBlocks {
  /** For a version that keeps no summaries. */
  static final SummarisedBlocks NONE = new SummarisedBlocks(null, new SummarisedBlock[0], 0);

  /** The most rows of a block that are deleted and still in its summary. */
  public static final int MOST_DELETED = ROWS / 16;

  private static final long USUAL_BYTES = 2L * ROWS;

  private final BlockSummary.@Nullable Definition definition;
  private final SummarisedBlock[] blocks;
  private final long bytes;

  private SummarisedBlocks(
      BlockSummary.@Nullable Definition definition, SummarisedBlock[] blocks, long bytes) {
    this.definition = definition;
    this.blocks = blocks;
    this.bytes = bytes;
  }

  static SummarisedBlocks of(BlockSummary.Definition definition, Version version, Workers workers) {
    return new SummarisedBlocks(definition, new SummarisedBlock[0], 0)
        .after(version, table -> IntArrays.EMPTY_ARRAY, table -> IntArrays.EMPTY_ARRAY, workers);
  }

  /**
   * Blocks that are each left to the first scan that needs them, and are counted at a usual size.
   */
  static SummarisedBlocks deferred(BlockSummary.Definition definition, Version version) {
    StoredTable table = version.table(definition.table());
    SummarisedBlock[] blocks = new SummarisedBlock[table.rows().rows() / ROWS];
    Arrays.setAll(blocks, index -> new SummarisedBlock(index, table, USUAL_BYTES));
    return new SummarisedBlocks(definition, blocks, USUAL_BYTES * blocks.length);
  }

  /** A version whose rows are numbered anew, with the same kind of summaries as these. */
  public Version rebuiltFor(Version renumbered, Workers workers) {
    return definition == null ? renumbered : renumbered.summarised(definition, workers);
  }

  public int size() {
    return blocks.length;
  }

  public SummarisedBlock get(int index) {
    return blocks[index];
  }

  /** The summary of a block, given the table of any version that has it. */
  public BlockSummary summary(int index, StoredTable table) {
    return blocks[index].summary(requireNonNull(definition), table);
  }

  /**
   * The blocks of the next version, which has removed some rows of each table and edited others.
   */
  public SummarisedBlocks after(
      Version version,
      Function<NodeTable, int[]> removed,
      Function<NodeTable, int[]> edited,
      Workers workers) {
    if (definition == null) {
      return this;
    }
    NodeTable table = definition.table();
    return after(
        definition, version.table(table), removed.apply(table), edited.apply(table), workers);
  }

  private SummarisedBlocks after(
      BlockSummary.Definition kept,
      StoredTable table,
      int[] removed,
      int[] edited,
      Workers workers) {
    int full = table.rows().rows() / ROWS;
    if (full == blocks.length && removed.length == 0 && edited.length == 0) {
      return this;
    }
    SummarisedBlock[] next = Arrays.copyOf(blocks, full);
    for (int index : blocksOf(edited)) {
      next[index] = new SummarisedBlock(index, table, blocks[index].sizeInBytes());
    }
    IntArrayList due = blocksOf(removed);
    due.removeIf(index -> next[index].countDeleted(table) <= MOST_DELETED);
    for (int index = blocks.length; index < full; index++) {
      due.add(index);
    }
    BlockSummary.@Nullable Summariser[] summarisers =
        new BlockSummary.Summariser[workers.parallelism()];
    workers.forEach(
        due.size(),
        (worker, task) -> {
          BlockSummary.Summariser own = summarisers[worker];
          if (own == null) {
            own = kept.summariser(table);
            summarisers[worker] = own;
          }
          int index = due.getInt(task);
          next[index] = new SummarisedBlock(index, table, 0);
          next[index].summarise(own);
        });
    long nextBytes = bytes;
    for (int i = 0; i < due.size(); i++) {
      int index = due.getInt(i);
      nextBytes +=
          next[index].sizeInBytes() - (index < blocks.length ? blocks[index].sizeInBytes() : 0);
    }
    return new SummarisedBlocks(kept, next, nextBytes);
  }

  long sizeInBytes() {
    return bytes;
  }

  long sizeInBytes(NodeTable table) {
    return definition != null && definition.table() == table ? bytes : 0;
  }

  /** The blocks that hold some ascending rows. */
  private IntArrayList blocksOf(int[] rows) {
    IntArrayList found = new IntArrayList();
    for (int row : rows) {
      if (row / ROWS < blocks.length && (found.isEmpty() || found.topInt() != row / ROWS)) {
        found.add(row / ROWS);
      }
    }
    return found;
  }
}
