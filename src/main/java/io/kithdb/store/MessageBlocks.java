package io.kithdb.store;

import static io.kithdb.store.MessageBlock.ROWS;

import io.kithdb.graph.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The full blocks of a version's messages. The rows after the last have no summary.
 *
 * <p>A block is summarised by the load or the commit that fills it, and again by the commit with
 * which a sixteenth of it has been deleted. That is O(1) for each row that comes or goes. An edit
 * cannot afford it, and leaves its block to the next scan that needs it.
 */
public final class MessageBlocks {
  public static final MessageBlocks NONE = new MessageBlocks(new MessageBlock[0], 0);

  /** The most rows of a block that are deleted and still in its summary. */
  public static final int MOST_DELETED = ROWS / 16;

  private final MessageBlock[] blocks;
  private final long bytes;

  private MessageBlocks(MessageBlock[] blocks, long bytes) {
    this.blocks = blocks;
    this.bytes = bytes;
  }

  static MessageBlocks of(StoredTable messages, Workers workers) {
    return NONE.after(messages, IntArrays.EMPTY_ARRAY, IntArrays.EMPTY_ARRAY, workers);
  }

  public int size() {
    return blocks.length;
  }

  public MessageBlock get(int index) {
    return blocks[index];
  }

  /** The blocks of the table's next version, which has removed some rows and edited others. */
  public MessageBlocks after(StoredTable messages, int[] removed, int[] edited, Workers workers) {
    int full = messages.rows().rows() / ROWS;
    if (full == blocks.length && removed.length == 0 && edited.length == 0) {
      return this;
    }
    MessageBlock[] next = Arrays.copyOf(blocks, full);
    for (int index : blocksOf(edited)) {
      next[index] = new MessageBlock(index, messages, blocks[index].sizeInBytes());
    }
    IntArrayList due = blocksOf(removed);
    due.removeIf(index -> next[index].countDeleted(messages) <= MOST_DELETED);
    for (int index = blocks.length; index < full; index++) {
      due.add(index);
    }
    @Nullable Summariser[] summarisers = new Summariser[workers.parallelism()];
    workers.forEach(
        due.size(),
        (worker, task) -> {
          Summariser own = summarisers[worker];
          if (own == null) {
            own = new Summariser(messages);
            summarisers[worker] = own;
          }
          int index = due.getInt(task);
          next[index] = new MessageBlock(index, messages, 0);
          next[index].summarise(own);
        });
    long nextBytes = bytes;
    for (int i = 0; i < due.size(); i++) {
      int index = due.getInt(i);
      nextBytes +=
          next[index].sizeInBytes() - (index < blocks.length ? blocks[index].sizeInBytes() : 0);
    }
    return new MessageBlocks(next, nextBytes);
  }

  long sizeInBytes() {
    return bytes;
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
