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
 * An aggregate of a {@link HashAggregate} or a {@link PerRowAggregate}.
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
    Aggregator function = written.function();
    if (written.distinct() && function == Aggregator.COUNT) {
      return new GroupedDistinctCount(worker, lease);
    }
    GroupedAccumulator accumulator = plain(worker, lease);
    if (written.distinct() && function != Aggregator.MIN && function != Aggregator.MAX) {
      accumulator = new GroupedDistinct(accumulator, arguments.size(), worker, lease);
    }
    return order == null
        ? accumulator
        : new GroupedSortedList(this, order, accumulator, worker, lease);
  }

  /** As {@link #open}, for about so many rows that come in the order of their groups. */
  GroupedAccumulator openForRuns(int rows, Worker worker, MemoryBudget.Lease lease) {
    if (table != null && written.distinct() && written.function() == Aggregator.COUNT) {
      NodeStamps stamps = NodeStamps.of(this, table, rows, worker);
      if (stamps != null) {
        return new StampedDistinctCount(table, stamps, lease);
      }
    }
    return open(worker, lease);
  }

  private GroupedAccumulator plain(Worker worker, MemoryBudget.Lease lease) {
    return switch (written.function()) {
      case COUNT -> new GroupedCount(written.at(), lease);
      case SUM, AVG -> new GroupedSum(written, general(worker, lease), lease);
      case MIN -> new GroupedExtreme(false, general(worker, lease), worker, lease);
      case MAX -> new GroupedExtreme(true, general(worker, lease), worker, lease);
      case COLLECT -> new GroupedList(written.at(), worker, lease);
      case ST_DEV, ST_DEV_P -> new GroupedDeviation(written, lease);
      case PERCENTILE_CONT, PERCENTILE_DISC -> new GroupedPercentile(written, worker, lease);
    };
  }

  private GroupedObjects general(Worker worker, MemoryBudget.Lease lease) {
    AggregateCall all =
        new AggregateCall(
            written.slot(), written.function(), false, written.arguments(), written.at());
    return new GroupedObjects(Accumulators.of(all), worker, lease);
  }
}
