package io.kithdb.cypher.logical;

import io.kithdb.column.LongColumn;
import io.kithdb.column.TaggedColumn;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.store.DynamicPart;
import io.kithdb.store.PropertyColumn;
import io.kithdb.store.ValueTag;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;

/** What the planner knows of the properties that are not declared. */
final class ColumnFacts {
  private static final int SAMPLE = 512;

  /**
   * A larger column is not searched for equal values, since each write to it would ask for that
   * again.
   */
  private static final int MAX_ROWS_TO_SEARCH = 1 << 17;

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
   * The estimated share of a table's relationships that start, or else end, at a node with a label
   * that marks decide. It is never 0.
   */
  static double labelledShare(
      Version version, RelationshipTable table, boolean atStart, String label) {
    NodeTable nodes = atStart ? table.from() : table.to();
    PropertyColumn marks = version.dynamic().marks(nodes, label);
    LongColumn ends = version.dynamic().relationships(table).nodesAt(atStart);
    int sample = Math.min(SAMPLE, ends.size());
    int found = 0;
    for (int i = 0; i < sample; i++) {
      int row = ends.getInt((int) ((long) i * ends.size() / sample));
      found += marks.has(row) != nodes.label().equals(label) ? 1 : 0;
    }
    return Math.max(0.5, found) / Math.max(1, sample);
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

  /**
   * Whether no two rows of a small table happen to share a property's value. It too decides which
   * plans are right.
   */
  record DistinctProbe(NodeTable table, String name) implements Probe {
    @Override
    public double measure(StoredGraph graph, Bindings bindings) {
      PropertyColumn column = graph.version().dynamic().property(table, name);
      return column.cells().values() <= MAX_ROWS_TO_SEARCH
              && graph.model().summaries().areDistinct(column)
          ? 1
          : 0;
    }
  }

  /** Whether no row of a table has both of two marks. It too decides which plans are right. */
  record ExclusiveProbe(NodeTable table, String label, String other) implements Probe {
    @Override
    public double measure(StoredGraph graph, Bindings bindings) {
      DynamicPart part = graph.version().dynamic();
      return graph
              .model()
              .summaries()
              .overlap(
                  part.marks(table, label).cells(),
                  part.marks(table, other).cells(),
                  graph.version().rows(table).rows())
          ? 0
          : 1;
    }
  }
}
