package io.kithdb.server.explorer;

import io.kithdb.engine.model.GraphModel;
import io.kithdb.value.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The labels and relationship types in use, the most frequent first, with exact counts. Making one
 * reads the whole graph.
 *
 * @param nodes the number of all nodes, which the counts of labels do not add up to
 */
record GraphOutline(long nodes, List<NameInUse> labels, List<NameInUse> types) {
  static GraphOutline of(ExploredGraph graph) {
    GraphModel model = graph.names().model();
    List<NameInUse> labels = new ArrayList<>();
    List<NameInUse> types = new ArrayList<>();
    for (DescribedName row :
        graph.read(
            "CALL db.schema.describe() YIELD entityType, name, count, properties, connects"
                + " RETURN entityType = 'NODE' AS isLabel, name, count, properties,"
                + " coalesce(connects, []) AS connects ORDER BY count DESC, name",
            DescribedName.class)) {
      (row.isLabel() ? labels : types)
          .add(
              new NameInUse(
                  row.name(),
                  Texts.name(row.name()),
                  row.count(),
                  row.isLabel() ? parentOf(row.name(), model) : null,
                  row.properties().entrySet().stream()
                      .map(entry -> List.<Object>of(entry.getKey(), entry.getValue()))
                      .toList(),
                  row.connects()));
    }
    return new GraphOutline(
        graph.read("MATCH (n) RETURN count(n)", Long.class).get(0), labels, types);
  }

  private static @Nullable String parentOf(String label, GraphModel model) {
    if (!model.whole().isDeclaredLabel(label)) {
      return null;
    }
    String table = model.labelled(label).tables().get(0).label();
    return table.equals(label) ? null : table;
  }

  /**
   * A label or a type.
   *
   * @param spelt the name as a text must write it
   * @param parent the label that the schema gives to all nodes with this one
   * @param properties pairs of a name and the number of elements that have it
   */
  record NameInUse(
      String name,
      String spelt,
      long count,
      @Nullable String parent,
      List<List<Object>> properties,
      List<LabelPair> connects) {}

  /** The relationships of a type between two labels. Null stands for nodes without a label. */
  record LabelPair(@Nullable String from, @Nullable String to, long count) {}

  record DescribedName(
      boolean isLabel,
      String name,
      long count,
      Map<String, Long> properties,
      List<LabelPair> connects) {}
}
