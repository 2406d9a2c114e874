package io.kithdb.cypher.logical;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.RowDirectory;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.engine.scalar.Scalar;
import io.kithdb.schema.NodeTable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The number of a table's rows that were created within some constant bounds. */
final class WindowProbe implements Probe {
  private final NodeTable table;
  private final List<DateBound> bounds;
  private final List<Scalar> values;

  WindowProbe(NodeTable table, List<DateBound> bounds, GraphModel model) {
    this.table = table;
    this.bounds = bounds;
    this.values = bounds.stream().map(bound -> Sampler.compile(bound.value(), model)).toList();
  }

  @Override
  public double measure(StoredGraph graph, Bindings bindings) {
    Sampler sampler = new Sampler(graph, bindings, bounds.stream().map(DateBound::value).toList());
    RowDirectory rows = graph.version().table(table).rows();
    int from = 0;
    int to = rows.orderedRows();
    for (int i = 0; i < bounds.size(); i++) {
      Object value = sampler.valueOf(values.get(i));
      DateBound bound = bounds.get(i);
      if (value == null || !bound.unit().isComparable(value, graph.model())) {
        return NONE;
      }
      from =
          Math.max(
              from,
              rows.dates()
                  .countBelow(bound.unit().first(bound.comparison(), value), rows.orderedRows()));
      to =
          Math.min(
              to,
              rows.dates()
                  .countBelow(bound.unit().end(bound.comparison(), value), rows.orderedRows()));
    }
    // The rows that came out of order are taken to be spread like the others.
    return Probe.rounded((to - from) * (double) rows.rows() / Math.max(1, rows.orderedRows()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WindowProbe probe
        && table == probe.table
        && bounds.equals(probe.bounds);
  }

  @Override
  public int hashCode() {
    return Objects.hash(table, bounds);
  }
}
