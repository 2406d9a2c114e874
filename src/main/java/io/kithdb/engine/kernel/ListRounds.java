package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;

/**
 * Walks the lists of a chunk side by side: the first items of all, then the second items of those
 * that are still open, and so on. No item is looked at that a loop over one list would not reach.
 */
final class ListRounds {
  /** For fewer lists, a round costs more than a loop over each. */
  static final int MIN_ROWS = 8;

  private final Chunk chunk;
  private final int slot;
  private final ListItems items;
  private int[] open;
  private int count;
  private int position;

  /** All rows whose list is not null are open. The slot is that of the item. */
  ListRounds(Chunk chunk, int slot, Vector lists, TextPosition at) {
    ListComprehension.requireLists(lists, at);
    this.chunk = chunk;
    this.slot = slot;
    this.items = ListItems.unwound(lists);
    this.open = new int[chunk.size];
    for (int row = 0; row < open.length; row++) {
      open[count] = row;
      count += lists.isNull(row & items.mask) ? 0 : 1;
    }
  }

  /** The open rows, in ascending order. */
  int[] rows() {
    return open;
  }

  int count() {
    return count;
  }

  /** Whether the list of the open row at a place has another item. */
  boolean hasNext(int place) {
    return position < items.length(open[place]);
  }

  /** Closes all rows but those at some ascending places. */
  void keep(int[] places, int kept) {
    open = kept == count ? open : Selections.ints(open, places, kept, NONE);
    count = kept;
  }

  /** The open rows with their next items, which they must all have. */
  Chunk next(Worker worker) {
    worker.spend(count);
    Chunk rows = chunk.keep(open, count);
    if (items.mask == 0) {
      // The rows share their list, and kernels should see that they share the item.
      Vector item = items.at(open, new int[] {position++}, 1);
      return rows.withShared(slot, item);
    }
    return rows.with(slot, items.at(open, Selections.filled(position++, count), count));
  }
}
