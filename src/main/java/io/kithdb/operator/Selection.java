package io.kithdb.operator;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Scannable;
import io.kithdb.graph.Table;

/**
 * A parallel filter and group-by that works on a batch of rows at a time.
 *
 * <p>Filtering, finding keys and counting are loops of their own, so that each can do without
 * branches and overlap its cache misses. A batch fills from as many runs of live rows as it takes,
 * so only the filter pays for the gaps that deletes leave.
 */
public final class Selection {
  private static final int BATCH_SIZE = 1024;

  private final Filter filter;
  private final Projection projection;
  private final Counts counts;
  private final int[] batch = new int[2 * BATCH_SIZE];
  private int size;

  private Selection(Filter filter, Projection projection, Table keys) {
    this.filter = filter;
    this.projection = projection;
    this.counts = new Counts(keys);
  }

  /**
   * Counts the selected rows of a table or a window, by keys that are rows of another table.
   *
   * @throws IllegalArgumentException if a stage returns a size that it cannot have reached
   */
  public static Counts count(
      Graph graph, Scannable input, Table keys, Filter filter, Projection projection) {
    return Scan.rows(
            graph,
            input,
            () -> new Selection(filter, projection, keys),
            Selection::add,
            (own, other) -> own.counts.addAll(other.flush()))
        .flush();
  }

  private void add(int from, int to) {
    for (int start = from; start < to; start += BATCH_SIZE) {
      int rows = Math.min(to - start, BATCH_SIZE);
      size = checked(filter.select(start, start + rows, batch, size), size, size + rows, "filter");
      if (size >= BATCH_SIZE) {
        flush();
      }
    }
  }

  private Counts flush() {
    int keys = checked(projection.toKeys(batch, size), 0, size, "projection");
    for (int i = 0; i < keys; i++) {
      counts.add(batch[i], 1);
    }
    size = 0;
    return counts;
  }

  private static int checked(int size, int least, int most, String stage) {
    if (size < least || size > most) {
      throw new IllegalArgumentException(
          "the " + stage + " returned a size of " + size + ", outside " + least + " to " + most);
    }
    return size;
  }

  /** The first stage, over consecutive rows. */
  @FunctionalInterface
  public interface Filter {
    /**
     * Appends at most one value for each row of {@code [from, to)} to a batch that holds {@code
     * size} values, and returns the new size. The batch has room for all the rows.
     */
    int select(int from, int to, int[] batch, int size);
  }

  /** The second stage, over what the filter selected. */
  @FunctionalInterface
  public interface Projection {
    /** Replaces the first {@code size} values by at most as many keys, and returns their number. */
    int toKeys(int[] batch, int size);
  }
}
