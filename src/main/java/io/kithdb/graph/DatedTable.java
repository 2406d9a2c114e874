package io.kithdb.graph;

import java.time.Instant;

/** A table whose nodes have a creation date. */
public interface DatedTable extends Table {
  /** When the node was created, in epoch milliseconds. */
  long creationDate(int row);

  /** {@link #creationDate} as an instant, for a result. */
  default Instant creationInstant(int row) {
    return Instant.ofEpochMilli(creationDate(row));
  }

  /** The nodes created in {@code [from, to)}, in epoch milliseconds. O(log n). */
  Window createdBetween(long from, long to);
}
