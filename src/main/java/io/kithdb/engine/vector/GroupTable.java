package io.kithdb.engine.vector;

import io.kithdb.graph.QueryAbortedException;

/** Numbers distinct tuples of values from 0, in the order in which they first come. */
public interface GroupTable {
  /** The number of distinct tuples so far. */
  int size();

  /**
   * The number of the tuple in each row. Of several columns, some may be one value for all rows.
   */
  int[] number(Vector[] columns, int count);

  /**
   * The number of the tuple in each row, or -1 if it has none. Null is a value like any other. It
   * changes nothing, so any threads may call it at once while none calls {@link #number}.
   */
  int[] find(Vector[] columns, int count);

  /**
   * Whether its lookups miss the cache, and would not if the tuples were partitioned by their
   * {@link ValueCodes#fingerprints}.
   */
  default boolean outgrowsCache() {
    return false;
  }

  /** The rows in which the tuples that one call of {@link #number} added first came. */
  default int[] firstRows(int[] numbers, int sizeBefore) {
    int[] rows = new int[size() - sizeBefore];
    for (int i = 0, found = 0; found < rows.length; i++) {
      rows[found] = i;
      found += (sizeBefore + found - 1 - numbers[i]) >>> 31;
    }
    return rows;
  }

  /** The error of a table that cannot grow any more. */
  static QueryAbortedException tooManyGroups() {
    return new QueryAbortedException(
        QueryAbortedException.Reason.RESULT_TOO_LARGE, "a step of the query has too many groups");
  }
}
