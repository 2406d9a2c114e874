package io.kithdb.graph;

/** The far ends of edges that have a creation date. */
public interface DatedRows extends Rows {
  /** When the edge at an index was made, in epoch milliseconds. */
  long date(int index);
}
