package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.batch.Tally;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * The nodes that a search by breadth has reached, numbered in the order of their distances. It
 * borrows scratch space, so it belongs within a {@link Work.Scope}.
 */
final class Breadth {
  /** A node's entries here, with room to grow and what a search keeps beside them. */
  private static final int NODE_BYTES = 96;

  /** The most rows of a table that get a place each. */
  private static final int MAX_PLACES = 1 << 20;

  private final Worker worker;

  /** The number plus 1 of the nodes of the start's table, from its first row on. */
  private final Tally placed;

  private final long firstPlaced;
  private final int places;

  /** The numbers of any other nodes. */
  private final Long2IntOpenHashMap indexes = new Long2IntOpenHashMap(2, 0.5f);

  private final LongArrayList nodes = new LongArrayList();
  private final IntArrayList depths = new IntArrayList();

  /** A search whose start is node 0. */
  Breadth(long start, Worker worker) {
    this.worker = worker;
    indexes.defaultReturnValue(NONE);
    NodeTable table = StoredNode.tableOf(start);
    int rows = worker.graph().view(table).rowLimit();
    firstPlaced = StoredNode.identity(table, 0);
    places = rows <= MAX_PLACES ? rows : 0;
    placed = worker.work().tally(places);
    note(start);
    nodes.add(start);
    depths.add(0);
  }

  int size() {
    return nodes.size();
  }

  long node(int index) {
    return nodes.getLong(index);
  }

  int depth(int index) {
    return depths.getInt(index);
  }

  /** The number of a node, or -1 if it has not been reached. */
  int indexOf(long node) {
    return isPlaced(node) ? placed.get((int) node) - 1 : indexes.get(node);
  }

  /** Adds a new node one step beyond another, and returns its number. */
  int add(long node, int from) {
    worker.reserve((long) NODE_BYTES * size());
    note(node);
    nodes.add(node);
    depths.add(depth(from) + 1);
    return size() - 1;
  }

  private void note(long node) {
    if (isPlaced(node)) {
      placed.set((int) node, size() + 1);
    } else {
      indexes.put(node, size());
    }
  }

  private boolean isPlaced(long node) {
    return node >= firstPlaced && node < firstPlaced + places;
  }
}
