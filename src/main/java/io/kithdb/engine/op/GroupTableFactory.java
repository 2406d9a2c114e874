package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.GroupTable;
import io.kithdb.engine.vector.HashGroupTable;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.schema.NodeTable;

/** How a {@link HashAggregate} tells its groups apart, by what a plan knows of the keys. */
@FunctionalInterface
public interface GroupTableFactory {
  GroupTable open(Worker worker, MemoryBudget.Lease lease);

  /** For some keys with any values. */
  static GroupTableFactory ofValues(int keys) {
    return (worker, lease) -> new HashGroupTable(keys, lease, worker);
  }

  /** For one key, which is null or a node of a table. */
  static GroupTableFactory ofNodes(NodeTable table) {
    return (worker, lease) -> new NodeGroupTable(table, worker, lease);
  }
}
