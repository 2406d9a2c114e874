package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.LongColumn;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Inheritance;
import java.util.Arrays;

/** Works out a whole derived column from its {@link Inheritance}. */
public final class InheritedKeys {
  private static final int UNKNOWN = -2;

  private InheritedKeys() {}

  /**
   * Takes the tables up to the heir's. Parents may come after their children, and have no cycles.
   */
  public static StoredColumn rebuild(
      Inheritance inheritance, StoredTable[] tables, Workers workers) {
    int[] via = tables[inheritance.heir().table().ordinal()].values(inheritance.via()).toIntArray();
    int[] values = new int[via.length];
    if (inheritance.source() == inheritance.heir()) {
      findRoots(via, values);
    } else {
      LongColumn source =
          tables[inheritance.source().table().ordinal()].values(inheritance.source());
      Arrays.setAll(values, row -> via[row] < 0 ? NONE : source.getInt(via[row]));
    }
    return StoredColumn.ofNumbers(inheritance.heir(), LongColumn.of(values, workers));
  }

  private static void findRoots(int[] parents, int[] roots) {
    Arrays.fill(roots, UNKNOWN);
    for (int start = 0; start < roots.length; start++) {
      int top = start;
      while (roots[top] == UNKNOWN && parents[top] >= 0) {
        top = parents[top];
      }
      int root = roots[top] == UNKNOWN ? top : roots[top];
      for (int row = start; row >= 0 && roots[row] == UNKNOWN; row = parents[row]) {
        roots[row] = root;
      }
    }
  }
}
