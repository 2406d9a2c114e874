package io.kithdb.cypher.logical;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.RowDirectory;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.PropertyType;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.engine.scalar.Scalar;
import io.kithdb.schema.NodeTable;
import java.time.Instant;
import java.time.LocalDate;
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
    Sampler sampler = new Sampler(graph, bindings, 0);
    RowDirectory rows = graph.version().table(table).rows();
    int from = 0;
    int to = rows.orderedRows();
    for (int i = 0; i < bounds.size(); i++) {
      Object value = sampler.valueOf(values.get(i));
      long millis;
      if (value instanceof LocalDate day && Math.abs(day.toEpochDay()) < Integer.MAX_VALUE) {
        millis = day.toEpochDay() * PropertyType.MILLIS_PER_DAY;
      } else if (value instanceof Instant time
          && Math.abs(time.getEpochSecond()) < Long.MAX_VALUE / 2000) {
        millis = time.toEpochMilli();
      } else if (value instanceof Long number) {
        millis = Math.min(number, Long.MAX_VALUE / 2);
      } else {
        return NONE;
      }
      Comparison comparison = bounds.get(i).comparison();
      long span = bounds.get(i).ofDay() ? PropertyType.MILLIS_PER_DAY : 1;
      from =
          comparison.holds(-1)
              ? from
              : Math.max(from, rows.dates().countBelow(millis, rows.orderedRows()));
      to =
          comparison.holds(1)
              ? to
              : Math.min(to, rows.dates().countBelow(millis + span, rows.orderedRows()));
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
