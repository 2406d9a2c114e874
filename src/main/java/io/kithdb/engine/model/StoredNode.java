package io.kithdb.engine.model;

import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.store.Version;
import io.kithdb.value.NodeValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A node as a value. Its identity has its table in the upper half, and its row in the lower. */
public record StoredNode(StoredGraph graph, NodeTable table, int row) implements NodeValue {

  public static long identity(NodeTable table, int row) {
    return (long) table.ordinal() << Integer.SIZE | row;
  }

  public static NodeTable tableOf(Version version, long identity) {
    return version.schema().tables().get((int) (identity >>> Integer.SIZE));
  }

  public static boolean isIn(NodeTable table, long identity) {
    return identity >>> Integer.SIZE == table.ordinal();
  }

  @Override
  public long identity() {
    return identity(table, row);
  }

  @Override
  public List<String> labels() {
    return kind().labels();
  }

  public NodeType kind() {
    return graph.version().table(table).kindOf(table, row);
  }

  @Override
  public @Nullable Object property(String name) {
    NodeProperty property = graph.model().property(table, name);
    return property == null ? null : property.read(graph.version(), row);
  }

  @Override
  public Map<String, Object> properties() {
    Map<String, Object> values = new LinkedHashMap<>();
    for (NodeProperty property : graph.model().properties(table)) {
      Object value = property.read(graph.version(), row);
      if (value != null && property.isListed()) {
        values.put(property.name(), value);
      }
    }
    return values;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StoredNode node && node.row == row && node.table == table;
  }

  @Override
  public int hashCode() {
    return row * 31 + table.ordinal();
  }
}
