package io.kithdb.engine.op;

import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.scalar.Accumulators;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.schema.NodeTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate of a {@link HashAggregate}.
 *
 * @param arguments none for {@code count(*)}
 * @param table that of the first argument, if it is known to be null or a node of one
 */
public record Aggregation(
    AggregateCall written, List<VectorExpr> arguments, @Nullable NodeTable table) {
  GroupedAccumulator open(Worker worker, MemoryBudget.Lease lease) {
    if (written.function() == Aggregator.COUNT) {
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
