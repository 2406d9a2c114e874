package io.kithdb.engine.path;

import io.kithdb.engine.Reusable;
import io.kithdb.engine.Work;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** A count for each node, and the nodes whose counts have been raised. */
final class NodeCounts implements Reusable {
  /** The bytes for each node. */
  static final int NODE_BYTES = Long.BYTES + Integer.BYTES;

  private long[] counts = LongArrays.EMPTY_ARRAY;
  private int[] nodes = IntArrays.EMPTY_ARRAY;
  private int size;

  private NodeCounts() {}

  /** Counts of 0, which are lent until the end of the enclosing scope. */
  static NodeCounts borrow(int nodeLimit, Work work) {
    NodeCounts lent = work.borrow(NodeCounts.class, NodeCounts::new).clear();
    if (lent.counts.length < nodeLimit) {
      lent.counts = new long[nodeLimit + nodeLimit / 8];
      lent.nodes = new int[lent.counts.length + 1];
    }
    return lent;
  }

  /** The number of nodes whose counts have been raised. Some may have been lowered to 0. */
  int size() {
    return size;
  }

  int node(int index) {
    return nodes[index];
  }

  long get(int node) {
    return counts[node];
  }

  /** Raises a count, which must not have been lowered since it was cleared. */
  void add(int node, long amount) {
    nodes[size] = node;
    size += counts[node] == 0 && amount != 0 ? 1 : 0;
    counts[node] += amount;
  }

  /** {@link #add} for the nodes {@code [from, to)} of an array and an amount above 0. */
  void addEach(int[] some, int from, int to, long amount) {
    int listed = size;
    for (int i = from; i < to; i++) {
      int node = some[i];
      long count = counts[node];
      nodes[listed] = node;
      listed += (int) ((count - 1) >>> 63);
      counts[node] = count + amount;
    }
    size = listed;
  }

  void addAll(NodeCounts other) {
    for (int i = 0; i < other.size; i++) {
      add(other.nodes[i], other.counts[other.nodes[i]]);
    }
  }

  /** Raises the counts of the neighbours of each node by the count that it has in another. */
  void addSpread(NodeCounts other, Topology topology, NodeBuffer list, Work work) {
    for (int i = 0; i < other.size; i++) {
      long count = other.counts[other.nodes[i]];
      if (count > 0) {
        topology.appendNeighbours(other.nodes[i], list.clear(), work);
        addEach(list.nodes, 0, list.size, count);
      }
    }
  }

  /** Lowers a count by no more than it is. */
  void subtract(int node, long amount) {
    counts[node] -= amount;
  }

  /** Puts the nodes in ascending order. */
  void sort() {
    Arrays.sort(nodes, 0, size);
  }

  NodeCounts clear() {
    for (int i = 0; i < size; i++) {
      counts[nodes[i]] = 0;
    }
    size = 0;
    return this;
  }

  @Override
  public long release() {
    return (long) NODE_BYTES * counts.length;
  }
}
