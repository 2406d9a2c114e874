package io.kithdb.cypher.logical;

import io.kithdb.engine.match.IndexRanges;
import io.kithdb.engine.match.PageFilter;
import io.kithdb.engine.match.PropertyTest;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.engine.scalar.Scalar;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.SchemaRule;
import io.kithdb.store.PropertyIndex;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The number of rows that an index, or else the pages of some tables, leave for some constant
 * bounds.
 */
final class BoundsProbe implements Probe {
  private final List<? extends ElementTable> tables;
  private final @Nullable SchemaRule index;
  private final List<PropertyBound> bounds;
  private final List<Scalar> values;

  BoundsProbe(
      List<? extends ElementTable> tables,
      @Nullable SchemaRule index,
      List<PropertyBound> bounds,
      GraphModel model) {
    this.tables = tables;
    this.index = index;
    this.bounds = bounds;
    this.values = bounds.stream().map(bound -> Sampler.compile(bound.value(), model)).toList();
  }

  @Override
  public double measure(StoredGraph graph, Bindings bindings) {
    Sampler sampler = new Sampler(graph, bindings, PropertyBound.values(bounds));
    @Nullable Object[] given = values.stream().map(sampler::valueOf).toArray();
    List<PropertyTest> tests = PropertyBound.tests(bounds);
    long[] rows = {0};
    for (ElementTable table : tables) {
      if (index == null) {
        rows[0] +=
            new PageFilter(graph, (NodeTable) table, tests, given)
                .rowsLeft(graph.version().rows(table).rows());
      } else {
        new IndexRanges(new PropertyIndex(graph.version(), table, index), tests, given, sampler)
            .forEach(
                (from, to) -> {
                  rows[0] += to - from;
                  return true;
                });
      }
    }
    return Probe.rounded((double) rows[0]);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BoundsProbe probe
        && tables.equals(probe.tables)
        && Objects.equals(index, probe.index)
        && bounds.equals(probe.bounds);
  }

  @Override
  public int hashCode() {
    return Objects.hash(tables, index, bounds);
  }
}
