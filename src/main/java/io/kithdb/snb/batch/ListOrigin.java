package io.kithdb.snb.batch;

import io.kithdb.column.ListView;
import io.kithdb.graph.Rows;

/** Tells a stored list's table by its size, for operators that do not keep the table itself. */
public final class ListOrigin {
  private ListOrigin() {}

  /** False only for a stored list whose table has another row limit. */
  public static boolean mayBeOf(Rows rows, int rowLimit) {
    return !(rows instanceof ListView list) || list.rowLimit() == rowLimit;
  }
}
