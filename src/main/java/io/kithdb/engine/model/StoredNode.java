package io.kithdb.engine.model;

import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.store.DynamicPart;
import io.kithdb.store.RowReader;
import io.kithdb.store.TableValues;
import io.kithdb.store.Version;
import io.kithdb.value.NodeValue;
import java.util.ArrayList;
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
    return version.dynamic().schema().table((int) (identity >>> Integer.SIZE));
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
    DynamicPart part = alive().dynamic();
    List<String> marked = part.schema().marks(table).keys();
    if (marked.isEmpty()) {
      return kind().labels();
    }
    List<String> labels = new ArrayList<>(kind().labels());
    TableValues values = part.values(table);
    for (int i = 0; i < marked.size(); i++) {
      if (values.mark(i).has(row) && !labels.remove(marked.get(i))) {
        labels.add(marked.get(i));
      }
    }
    return List.copyOf(labels);
  }

  @Override
  public boolean hasLabel(String label) {
    return !isDeleted()
        && (label.isEmpty()
            ? !labels().isEmpty()
            : RowReader.having(alive(), table, label).test(row));
  }

  @Override
  public long number() {
    return table.isDeclared()
        ? identity()
        : ElementIds.numberOf(graph.showing(this).version(), table, row);
  }

  @Override
  public String elementId() {
    graph.showing(this);
    return ElementIds.of(this);
  }

  public NodeType kind() {
    return graph.version().table(table).kindOf(table, row);
  }

  @Override
  public boolean isDeleted() {
    return graph.isDeleted(this);
  }

  @Override
  public @Nullable Object property(String name) {
    PendingWrites writes = graph.pendingWrites();
    return writes == null ? storedProperty(name) : writes.property(this, name);
  }

  /** The value that the graph's version has. */
  public @Nullable Object storedProperty(String name) {
    NodeProperty property = graph.model().property(table, name);
    return property == null
        ? graph.version().dynamic().property(table, name).get(row)
        : property.read(graph.version(), row);
  }

  @Override
  public Map<String, Object> properties() {
    PendingWrites writes = graph.pendingWrites();
    return writes == null ? storedProperties() : isDeleted() ? Map.of() : writes.properties(this);
  }

  /** The values that the graph's version has. */
  public Map<String, Object> storedProperties() {
    Map<String, Object> values = new LinkedHashMap<>();
    for (NodeProperty property : graph.model().properties(table)) {
      Object value = property.read(graph.version(), row);
      if (value != null && property.isListed()) {
        values.put(property.name(), value);
      }
    }
    graph.version().dynamic().copyProperties(table, row, values);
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

  /** The version that has its labels. */
  private Version alive() {
    if (isDeleted()) {
      throw PendingWrites.deleted(this);
    }
    return graph.showing(this).version();
  }
}
