package io.kithdb.engine.kernel;

import io.kithdb.column.LongColumn;
import io.kithdb.column.NegativeRows;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.KeySplit;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.store.Version;

/** Whether a variable holds a node of some kinds. */
public record KindTest(int slot, NodeKinds kinds) implements VectorPredicate {
  @Override
  public long[] test(Chunk chunk, Worker worker) {
    Vector values = chunk.column(slot);
    if (values instanceof NodeVector nodes) {
      return test(nodes, kinds, worker);
    }
    long[] truths = new long[chunk.size];
    for (int i = 0; i < truths.length; i++) {
      truths[i] =
          values.get(i) instanceof StoredNode node
                  && kinds.admits(worker.version(), node.table(), node.row())
              ? 1
              : 0;
    }
    return truths;
  }

  @Override
  public Chunk filter(Chunk chunk, Worker worker) {
    int[] kept = new int[chunk.size];
    if (chunk.column(slot) instanceof NodeVector nodes && nodes.isRun()) {
      KeySplit split = KeySplit.deciding(worker.version().schema(), nodes.table, kinds);
      if (split != null) {
        int first = nodes.rows[0];
        boolean without = kinds.contains(split.without());
        return chunk.keep(
            kept,
            NegativeRows.select(keys(split, worker), first, first + nodes.size, without, kept));
      }
    }
    long[] truths = test(chunk, worker);
    int count = VectorPredicate.indexesOfTrue(truths, chunk.size, kept);
    release(truths, worker);
    return chunk.keep(kept, count);
  }

  @Override
  public void release(long[] truths, Worker worker) {
    worker.pool().recycle(truths);
  }

  private static LongColumn keys(KeySplit split, Worker worker) {
    return worker.version().column(split.key()).values();
  }

  /** The test of a label, which for the empty string is that of any. */
  static Kernel of(String label, GraphModel model) {
    NodeKinds sure = model.surelyLabelled(label);
    NodeKinds possible = model.labelled(label).without(sure);
    return (operands, count, worker) -> {
      if (!(operands[0] instanceof NodeVector nodes)) {
        return null;
      } else if (!possible.contains(nodes.table.kinds().get(0))) {
        return Truths.vector(test(nodes, sure, worker), count);
      }
      return label.isEmpty() ? null : DynamicReads.labelTest(nodes, label, worker);
    };
  }

  /** The answer for each node, which for null is null, in an array from the worker's pool. */
  static long[] test(NodeVector nodes, NodeKinds kinds, Worker worker) {
    Version version = worker.version();
    long[] truths = worker.pool().longs(nodes.size);
    int[] rows = nodes.rows;
    KeySplit split = KeySplit.deciding(worker.version().schema(), nodes.table, kinds);
    if (split != null) {
      boolean without = kinds.contains(split.without());
      if (nodes.isRun()) {
        NegativeRows.test(keys(split, worker), rows[0], rows[0] + nodes.size, without, truths);
      } else {
        NegativeRows.test(keys(split, worker), rows, nodes.size, without, truths);
      }
      for (int i = 0; !nodes.ascending && i < nodes.size; i++) {
        truths[i] = Comparisons.orNull(truths[i], rows[i]);
      }
      return truths;
    }
    for (int i = 0; i < nodes.size; i++) {
      truths[i] =
          rows[i] < 0 ? LongVector.NULL : kinds.admits(version, nodes.table, rows[i]) ? 1 : 0;
    }
    return truths;
  }
}
