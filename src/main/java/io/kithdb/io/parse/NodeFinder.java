package io.kithdb.io.parse;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.column.Runs;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeType;
import io.kithdb.store.StoredTable;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nodes of one type that a column of ids names.
 *
 * @param isOfType tells the rows of the type from the table's others; null if it has no others
 */
public record NodeFinder(RowDirectory rows, @Nullable IntPredicate isOfType) {
  public static NodeFinder in(StoredTable table, NodeType type) {
    Attribute discriminator = type.discriminator();
    if (discriminator == null) {
      return new NodeFinder(table.rows(), null);
    }
    LongColumn values = table.values(discriminator);
    return new NodeFinder(table.rows(), row -> type.admits(values.get(row)));
  }

  /**
   * The live row with each id, or none. Negative ids name nothing. Files list the edges of a node
   * together, so a run of one id is looked up once.
   */
  public int[] findAll(long[] ids) {
    Runs runs = new Runs(ids);
    int[] found = rows.findAll(runs.values());
    if (isOfType != null) {
      for (int i = 0; i < found.length; i++) {
        if (found[i] != NONE && !isOfType.test(found[i])) {
          found[i] = NONE;
        }
      }
    }
    return runs.expand(found);
  }
}
