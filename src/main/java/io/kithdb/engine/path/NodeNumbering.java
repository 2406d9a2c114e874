package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.schema.NodeTable;
import io.kithdb.store.Version;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbers the rows of the tables that some routes join, one table after the other. */
final class NodeNumbering {
  /** The number of each table's first row, or -1. */
  private final int[] firsts;

  private final NodeTable[] tables;
  private int tableCount;
  private int limit;

  NodeNumbering(List<Route> routes, Version version) {
    this.firsts = new int[version.dynamic().schema().tables().size()];
    this.tables = new NodeTable[firsts.length];
    Arrays.fill(firsts, NONE);
    for (Route route : routes) {
      include(route.nearTable(), version);
      include(route.farTable(), version);
    }
  }

  int limit() {
    return limit;
  }

  /** The table whose rows are the numbers, if there is only one. */
  @Nullable NodeTable onlyTable() {
    return tableCount == 1 ? tables[0] : null;
  }

  /** The number of the node with an identity, or -1 if no route leads to or from its table. */
  int number(long identity) {
    int first = firsts[(int) (identity >>> Integer.SIZE)];
    return first == NONE ? NONE : first + (int) identity;
  }

  long identity(int number) {
    int index = tableCount - 1;
    while (number < firsts[tables[index].ordinal()]) {
      index--;
    }
    return StoredNode.identity(tables[index], number - firsts[tables[index].ordinal()]);
  }

  private void include(NodeTable table, Version version) {
    if (firsts[table.ordinal()] == NONE) {
      firsts[table.ordinal()] = limit;
      tables[tableCount++] = table;
      limit = Math.addExact(limit, version.table(table).rows().rows());
    }
  }
}
