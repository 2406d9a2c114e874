package io.kithdb.engine.op;

import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.scalar.Accumulators;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.schema.NodeTable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate of a {@link HashAggregate}.
 *
 * @param arguments none for {@code count(*)}
 * @param table that of the first argument, if it is known to be null or a node of one
 * @param order of the values of a {@code collect}, if they have one of their own
 * @param limit the most values that such a list keeps
 */
public record Aggregation(
    AggregateCall written,
    List<VectorExpr> arguments,
    @Nullable NodeTable table,
    @Nullable SortSpec order,
    int limit) {
  /** An aggregate that takes its rows as they come. */
  public Aggregation(AggregateCall written, List<VectorExpr> arguments, @Nullable NodeTable table) {
    this(written, arguments, table, null, Integer.MAX_VALUE);
  }

  /**
   * The first values that a {@code collect} would get if all rows were sorted, stably, before it.
   */
  public static Aggregation firstOf(Aggregation collect, SortSpec order, int limit) {
    return new Aggregation(collect.written, collect.arguments, collect.table, order, limit);
  }

  /** What it needs of each row: the arguments, and then the keys of its order. */
  List<VectorExpr> inputs() {
    return order == null
        ? arguments
        : Stream.concat(arguments.stream(), order.keys().stream()).toList();
  }

  GroupedAccumulator open(Worker worker, MemoryBudget.Lease lease) {
    if (order != null) {
      return new GroupedSortedList(this, order.descending(), worker, lease);
    } else if (written.function() == Aggregator.COUNT) {
      return written.distinct()
          ? new GroupedDistinctCount(general(worker, lease), worker, lease)
          : new GroupedCount(written.at(), lease);
    } else if (written.function() == Aggregator.COLLECT && !written.distinct() && table != null) {
      return new GroupedNodeList(table, worker, lease);
    }
    return written.function() == Aggregator.SUM && !written.distinct()
        ? new GroupedSum(general(worker, lease), lease)
        : general(worker, lease);
  }

  private GroupedObjects general(Worker worker, MemoryBudget.Lease lease) {
    return new GroupedObjects(Accumulators.of(written), worker, lease);
  }
}
