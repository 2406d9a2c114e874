package io.kithdb.engine.kernel;

import io.kithdb.engine.model.NodeKind;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeTable;
import io.kithdb.store.Version;

/** Whether a variable holds a node of some kinds. */
public record KindTest(int slot, NodeKinds kinds) implements VectorPredicate {
  @Override
  public long[] test(Chunk chunk, Worker worker) {
    Vector values = chunk.column(slot);
    if (values instanceof NodeVector nodes) {
      return test(nodes, kinds, worker.version());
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

  static Kernel of(String label) {
    NodeKinds kinds = NodeKinds.labelled(label);
    return (operands, worker) ->
        operands[0] instanceof NodeVector nodes
            ? LongVector.booleans(test(nodes, kinds, worker.version()))
            : null;
  }

  /** The answer for each node, which for null is null. */
  static long[] test(NodeVector nodes, NodeKinds kinds, Version version) {
    long[] truths = new long[nodes.size];
    int[] rows = nodes.rows;
    if (nodes.table == NodeTable.MESSAGE && !kinds.containsAll(NodeKinds.of(nodes.table))) {
      int[] parents =
          NodeVector.read(version.column(Attribute.MESSAGE_PARENT).values(), rows, nodes.size);
      long ofPost = kinds.contains(NodeKind.POST) ? 1 : 0;
      long ofComment = kinds.contains(NodeKind.COMMENT) ? 1 : 0;
      for (int i = 0; i < truths.length; i++) {
        truths[i] = rows[i] < 0 ? LongVector.NULL : parents[i] < 0 ? ofPost : ofComment;
      }
      return truths;
    }
    for (int i = 0; i < truths.length; i++) {
      truths[i] =
          rows[i] < 0 ? LongVector.NULL : kinds.admits(version, nodes.table, rows[i]) ? 1 : 0;
    }
    return truths;
  }
}
