package io.kithdb.engine.model;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;
import java.util.function.IntPredicate;

/** Counts nodes by kind, for estimates, in time that does not grow with the graph. */
public final class Census {
  /** The most rows that one estimate reads. */
  private static final int SAMPLE = 512;

  private Census() {}

  /**
   * The live nodes of some kinds: exact, except for a kind in a large table that no index counts.
   */
  public static long count(Version version, NodeKinds kinds) {
    long count = 0;
    for (NodeTable table :
        kinds.equals(NodeKinds.ANY) ? version.dynamic().schema().tables() : kinds.tables()) {
      RowDirectory rows = version.table(table).rows();
      int live = rows.rows() - rows.deleted().count();
      if (kinds.contains(table.anyType())) {
        count += live;
        continue;
      }
      for (NodeType kind : table.kinds()) {
        if (kinds.contains(kind)) {
          Relation census = version.schema().censusOf(kind);
          count +=
              census != null
                  ? version.adjacency(census).entries()
                  : Math.round(
                      live * sample(rows.rows(), row -> version.table(table).isOf(kind, row)));
        }
      }
    }
    return count;
  }

  /** The relationships of a link between nodes of some kinds. Those of a key are sampled. */
  public static double relationships(Version version, Link link, NodeKinds from, NodeKinds to) {
    Attribute key = link.key();
    if (key == null
        || !link.onward().isEmpty()
        || (from.containsAll(link.from()) && to.containsAll(link.to()))) {
      return link.count(version)
          * share(version, from, link.from())
          * share(version, to, link.to());
    }
    NodeKinds holders = link.pointsAtHolder() ? to.and(link.to()) : from.and(link.from());
    NodeKinds targets = link.pointsAtHolder() ? from : to;
    NodeTable targetTable = key.reference().target().table();
    LongColumn keys = version.column(key).values();
    IntPredicate matches =
        row ->
            holders.admits(version, key.table(), row)
                && keys.getInt(row) != NONE
                && targets.admits(version, targetTable, keys.getInt(row));
    return count(version, NodeKinds.of(key.table())) * sample(keys.size(), matches);
  }

  private static double share(Version version, NodeKinds part, NodeKinds whole) {
    return part.containsAll(whole)
        ? 1
        : count(version, part.and(whole)) / (double) Math.max(1, count(version, whole));
  }

  private static double sample(int rows, IntPredicate test) {
    int sample = Math.min(rows, SAMPLE);
    int found = 0;
    for (int i = 0; i < sample; i++) {
      found += test.test((int) ((long) i * rows / sample)) ? 1 : 0;
    }
    return found / Math.max(1.0, sample);
  }
}
