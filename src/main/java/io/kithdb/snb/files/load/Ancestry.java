package io.kithdb.snb.files.load;

import static io.kithdb.graph.Table.NONE;
import static io.kithdb.snb.schema.SnbSchema.SNB;

import io.kithdb.column.LongColumn;
import io.kithdb.column.Permutations;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Inheritance;
import io.kithdb.schema.NodeType;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.schema.SnbTypes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Follows the keys of a checked table: refuses cycles, drops the rows below a dropped one, and
 * fills the columns that are inherited.
 */
final class Ancestry {
  private static final int UNKNOWN = -2;
  private static final int VISITING = -3;

  private final BulkLoader load;
  private final NodeRows nodes;

  Ancestry(BulkLoader load, NodeRows nodes) {
    this.load = load;
    this.nodes = nodes;
  }

  void resolve() {
    for (Attribute key : SNB.attributes(nodes.table())) {
      if (!key.isKey() || key.isDerived()) {
        continue;
      }
      List<Inheritance> heirs =
          SNB.inheritances(nodes.table()).stream().filter(any -> any.via() == key).toList();
      if (key.reference().target().table() == nodes.table()) {
        int[] roots = findRoots(key);
        heirs.forEach(inheritance -> inheritFromRoots(inheritance.heir(), roots));
      } else {
        heirs.forEach(this::inheritFromOtherTable);
      }
    }
  }

  private void inheritFromRoots(Attribute heir, int[] roots) {
    if (heir.isDerived()) {
      nodes.putKeys(heir, roots);
    } else if (heir.isKey()) {
      nodes.putKeys(heir, Permutations.gather(nodes.keys(heir), roots, load.workers));
    } else {
      LongColumn own = nodes.column(heir).values();
      nodes.put(
          heir,
          LongColumn.build(
              roots.length,
              load.workers,
              (from, count, into) -> {
                for (int i = 0; i < count; i++) {
                  into[i] = own.get(roots[from + i]);
                }
              }));
    }
  }

  private void inheritFromOtherTable(Inheritance inheritance) {
    int[] via = nodes.keys(inheritance.via());
    LongColumn source = load.table(inheritance.source().table()).values(inheritance.source());
    int[] values = new int[via.length];
    Arrays.setAll(values, row -> via[row] == NONE ? NONE : source.getInt(via[row]));
    nodes.putKeys(inheritance.heir(), values);
  }

  /** Climbs from each row to its root, without recursion. */
  private int[] findRoots(Attribute key) {
    Field field = Field.of(key).get(Field.of(key).size() - 1);
    int[] parents = nodes.keys(key);
    int[] roots = new int[parents.length];
    int known = nodes.anyDropped() ? 0 : inheritRoots(parents, roots);
    Arrays.fill(roots, known, roots.length, UNKNOWN);
    IntArrayList climbed = new IntArrayList();
    for (int start = known; start < roots.length; start++) {
      int row = start;
      for (; roots[row] == UNKNOWN && parents[row] != NONE; row = parents[row]) {
        roots[row] = VISITING;
        climbed.push(row);
      }
      if (roots[row] == VISITING) {
        throw nodes.error(
            row,
            field,
            "found a cycle of "
                + plural(key.owner())
                + ": "
                + nodes.describe(row)
                + " is its own ancestor");
      }
      if (roots[row] == UNKNOWN) {
        roots[row] = row;
      }
      while (!climbed.isEmpty()) {
        int child = climbed.popInt();
        roots[child] = roots[row];
        if (nodes.isDropped(parents[child])) {
          nodes.drop(child, field, "its parent was skipped");
        }
      }
    }
    return roots;
  }

  /**
   * Finds roots without climbing for as long as parents come before their children, as they do in
   * date order. Returns the first row for which that fails.
   */
  private static int inheritRoots(int[] parents, int[] roots) {
    int row = 0;
    for (; row < roots.length && parents[row] < row; row++) {
      roots[row] = row;
      int ifRoot = parents[row] >> 31;
      roots[row] = roots[(row & ifRoot) | (parents[row] & ~ifRoot)];
    }
    return row;
  }

  private static String plural(NodeType type) {
    return type == SnbTypes.COMMENT
        ? "replies"
        : type.label() + (type.label().endsWith("s") ? "es" : "s");
  }
}
