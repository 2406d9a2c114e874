package io.kithdb.engine.kernel;

import io.kithdb.engine.scalar.ScalarCompiler;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays the items of each row's list out as rows. */
public final class Unwinding {
  private Unwinding() {}

  /**
   * Gives the items to a consumer, a chunk at a time, until it returns false.
   *
   * @return whether it took them all
   */
  public static boolean forEach(Vector lists, Worker worker, Items consumer) {
    int[] rows = IntArrays.EMPTY_ARRAY;
    @Nullable Object[] items = {};
    int count = 0;
    for (int row = 0; row < lists.size; row++) {
      List<?> list = ScalarCompiler.unwound(lists.get(row));
      for (int next = 0; next < list.size(); next++) {
        if (count == rows.length) {
          long expected = Math.max(2L * count, (long) count + list.size() - next);
          rows = Arrays.copyOf(rows, (int) Math.min(Chunk.ROWS, expected));
          items = Arrays.copyOf(items, rows.length);
        }
        rows[count] = row;
        items[count++] = list.get(next);
        if (count == Chunk.ROWS) {
          worker.spend(count);
          if (!consumer.accept(rows, Vectors.of(items, count))) {
            return false;
          }
          rows = new int[count];
          items = new Object[count];
          count = 0;
        }
      }
    }
    worker.spend(lists.size + count);
    return count == 0 || consumer.accept(rows, Vectors.of(items, count));
  }

  /** Takes some items, each with the row of its list. */
  @FunctionalInterface
  public interface Items {
    boolean accept(int[] rows, Vector items);
  }
}
