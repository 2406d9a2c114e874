package io.kithdb.graph;

/** The nodes of one type. Scanning a table visits all of them. */
public interface Table extends Scannable {
  /** The row of a node that does not exist. */
  int NONE = -1;

  /** The number of nodes. */
  int count();

  /** A bound above every row: the length of an array indexed by row. Not all rows are live. */
  int rowLimit();

  /** The row with an external id, or {@link #NONE}. */
  int find(long id);

  /** The external id of a row. */
  long id(int row);

  /** Ascending order of external id. */
  default RowOrder byId() {
    return (left, right) -> Long.compare(id(left), id(right));
  }
}
