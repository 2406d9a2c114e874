package io.kithdb.operator;

import io.kithdb.graph.Messages;
import io.kithdb.graph.RowOrder;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A group-by whose keys are the rows of a table and whose values are int sums.
 *
 * <p>Sums lie in one flat array. A flag for each block of 16 keys says whether any was written, so
 * that visiting, merging and clearing a few keys of a large table skip the rest.
 */
public final class Counts {
  private static final int BLOCK_BITS = 4;

  private final int[] counts;
  private final boolean[] written;

  /** Starts with 0 for every row. O(rows). */
  public Counts(Table keys) {
    this.written = new boolean[(keys.rowLimit() >>> BLOCK_BITS) + 1];
    this.counts = new int[written.length << BLOCK_BITS];
  }

  /** Adds to a row's sum, and returns the new sum. */
  public int add(int row, int amount) {
    written[row >>> BLOCK_BITS] = true;
    counts[row] += amount;
    return counts[row];
  }

  /** Adds 1 for each entry of a list. */
  public void addEach(Rows rows) {
    for (int i = 0; i < rows.size(); i++) {
      add(rows.get(i), 1);
    }
  }

  /** Adds 1 to the creator of each message of a list. */
  public void addCreators(Messages messages, Rows list) {
    // Gathered in a loop of their own, where the cache misses overlap.
    int[] creators = list.toArray();
    for (int i = 0; i < creators.length; i++) {
      creators[i] = messages.creator(creators[i]);
    }
    for (int creator : creators) {
      add(creator, 1);
    }
  }

  /** Adds the sums of another group-by over the same table. */
  public void addAll(Counts other) {
    for (int block = 0; block < written.length; block++) {
      written[block] |= other.written[block];
    }
    for (int row = 0; row < counts.length; row++) {
      counts[row] += other.counts[row];
    }
  }

  /** A row's sum. */
  public int get(int row) {
    return counts[row];
  }

  /** Sets a row's sum back to 0. */
  public void reset(int row) {
    counts[row] = 0;
  }

  /** Sets the sums of a list's rows back to 0. */
  public void reset(Rows rows) {
    for (int i = 0; i < rows.size(); i++) {
      counts[rows.get(i)] = 0;
    }
  }

  /** Sets every sum back to 0. */
  public void clear() {
    for (int block = 0; block < written.length; block++) {
      if (written[block]) {
        Arrays.fill(counts, block << BLOCK_BITS, (block + 1) << BLOCK_BITS, 0);
        written[block] = false;
      }
    }
  }

  /** The total of the sums of a list's rows. */
  public long sum(Rows rows) {
    long sum = 0;
    for (int i = 0; i < rows.size(); i++) {
      sum += counts[rows.get(i)];
    }
    return sum;
  }

  /** Visits the rows whose sum is not 0. */
  public void forEachKey(IntConsumer action) {
    for (int block = 0; block < written.length; block++) {
      if (written[block]) {
        for (int row = block << BLOCK_BITS; row < (block + 1) << BLOCK_BITS; row++) {
          if (counts[row] != 0) {
            action.accept(row);
          }
        }
      }
    }
  }

  /** The rows with the largest sums other than 0, scored by those sums. */
  public TopK top(int limit, RowOrder ties) {
    TopK top = new TopK(limit, ties);
    forEachKey(row -> top.offer(counts[row], row));
    return top;
  }
}
