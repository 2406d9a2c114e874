package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.LongColumn;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;

/**
 * The number of keys that lead from each node to its root. All the nodes of a chunk climb together,
 * so that their cache misses overlap.
 *
 * @param link a key into its own table
 */
record Depths(int nodeSlot, Link link) implements VectorExpr {
  /**
   * Past this depth, nodes climb one by one and remember what they pass: a long chain is linear.
   */
  private static final int SHALLOW = 32;

  private static final int REMEMBERED_BYTES = 24;

  @Override
  public Vector evaluate(Chunk chunk, Worker worker) {
    LongColumn parents = worker.version().column(requireNonNull(link.key())).values();
    int[] nodes = NodeVector.rowsOf(chunk.column(nodeSlot), link.fromTable());
    long[] depths = new long[chunk.size];
    int[] climbing = NodeVector.read(parents, nodes, chunk.size);
    int[] origins = new int[chunk.size];
    for (int i = 0; i < depths.length; i++) {
      depths[i] = nodes[i] < 0 ? LongVector.NULL : 0;
      origins[i] = i;
    }
    int count = dropRoots(climbing, origins, chunk.size);
    for (int depth = 1; count > 0 && depth <= SHALLOW; depth++) {
      for (int i = 0; i < count; i++) {
        depths[origins[i]] = depth;
      }
      parents.gather(climbing, count, climbing);
      worker.spend(count);
      count = dropRoots(climbing, origins, count);
    }
    for (int i = 0; i < count; i++) {
      depths[origins[i]] += 1 + remembered(climbing[i], parents, worker);
    }
    return LongVector.integers(depths);
  }

  /** Keeps those that have found a parent, without a branch, and returns their number. */
  private static int dropRoots(int[] parents, int[] origins, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int parent = parents[i];
      parents[kept] = parent;
      origins[kept] = origins[i];
      kept += ~parent >>> 31;
    }
    return kept;
  }

  private int remembered(int node, LongColumn parents, Worker worker) {
    Int2IntOpenHashMap known =
        worker.state(this, Int2IntOpenHashMap.class, Int2IntOpenHashMap::new);
    int steps = 0;
    int top = node;
    for (; !known.containsKey(top) && parents.getInt(top) != NONE; top = parents.getInt(top)) {
      worker.spend(4);
      steps++;
    }
    int depth = steps + known.get(top);
    for (int i = 0, row = node; i < steps; i++, row = parents.getInt(row)) {
      // Every so many nodes are enough to end a later climb soon.
      if ((depth - i) % SHALLOW == 0) {
        worker.retain(REMEMBERED_BYTES);
        known.put(row, depth - i);
      }
    }
    return depth;
  }
}
