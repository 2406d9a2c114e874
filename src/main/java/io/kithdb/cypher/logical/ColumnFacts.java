package io.kithdb.cypher.logical;

import io.kithdb.column.TaggedColumn;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.schema.NodeTable;
import io.kithdb.store.PropertyColumn;
import io.kithdb.store.ValueTag;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;

/** What the planner knows of the properties that are not declared. */
final class ColumnFacts {
  private static final int SAMPLE = 512;

  private ColumnFacts() {}

  /** Whether a constraint keeps any two rows of a table from having one value of a property. */
  static boolean isUnique(GraphModel model, NodeTable table, String name) {
    return model.whole().rules(table).stream()
        .anyMatch(
            rule ->
                rule.kind().isUnique()
                    && rule.properties().equals(List.of(name))
                    && model.surelyLabelled(rule.label()).contains(table.anyType()));
  }

  /**
   * The estimated number of different values. Those that a sample has once stand for the ones that
   * it lacks (Charikar and others, "Towards estimation error guarantees for distinct values",
   * 2000).
   */
  static double distinctValues(PropertyColumn column, int rows) {
    TaggedColumn cells = column.cells();
    if (cells.tagMask() == ValueTag.WORD.bit() || cells.values() == 0) {
      return Math.min(cells.values(), column.words().size() - 2);
    }
    Long2IntOpenHashMap seen = new Long2IntOpenHashMap();
    int sampled = 0;
    for (int row = cells.next(0); row >= 0; row = cells.next(row + 1 + rows / SAMPLE)) {
      seen.addTo(cells.number(row), 1);
      sampled++;
    }
    long once = seen.values().intStream().filter(count -> count == 1).count();
    return once == sampled
        ? cells.values()
        : (double) (seen.size() - once)
            + (double) once * Math.sqrt((double) cells.values() / sampled);
  }

  /**
   * Whether every row of a table has a property. Unlike other probes, it decides which plans are
   * right.
   */
  record FullProbe(NodeTable table, String name) implements Probe {
    @Override
    public double measure(StoredGraph graph, Bindings bindings) {
      return graph.version().dynamic().property(table, name).cells().values()
              == graph.version().rows(table).rows()
          ? 1
          : 0;
    }
  }
}
