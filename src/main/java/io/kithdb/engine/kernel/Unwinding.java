package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;

/** Lays the items of each row's list out as rows. */
public final class Unwinding {
  private Unwinding() {}

  /**
   * Gives the items to a consumer, a chunk at a time, until it returns false.
   *
   * @return whether it took them all
   */
  public static boolean forEach(Vector lists, Worker worker, ItemConsumer consumer) {
    ListItems items = ListItems.unwound(lists);
    long left = 0;
    for (int row = 0; row < lists.size; row++) {
      left += items.length(row);
    }
    worker.spend(lists.size);
    for (int row = 0, position = 0; left > 0; ) {
      int[] rows = new int[(int) Math.min(left, Chunk.ROWS)];
      int[] positions = new int[rows.length];
      for (int count = 0; count < rows.length; ) {
        int taken = Math.min(rows.length - count, items.length(row) - position);
        for (int i = 0; i < taken; i++) {
          rows[count + i] = row;
          positions[count + i] = position + i;
        }
        count += taken;
        position += taken;
        if (position == items.length(row)) {
          row++;
          position = 0;
        }
      }
      left -= rows.length;
      worker.spend(rows.length);
      if (!consumer.accept(rows, items.at(rows, positions, rows.length))) {
        return false;
      }
    }
    return true;
  }

  /** Takes some items, each with the row of its list. */
  @FunctionalInterface
  public interface ItemConsumer {
    boolean accept(int[] rows, Vector items);
  }
}
