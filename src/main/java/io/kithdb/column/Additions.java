package io.kithdb.column;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Entries to append to the lists of one adjacency, gathered so that they can be added in one go.
 */
public final class Additions {
  private final LongArrayList nodes = new LongArrayList();
  private final IntArrayList targets = new IntArrayList();
  private final LongArrayList payloads = new LongArrayList();

  public void add(int node, int target, long payload) {
    nodes.add(node);
    targets.add(target);
    payloads.add(payload);
  }

  public int size() {
    return nodes.size();
  }

  public int node(int index) {
    return (int) nodes.getLong(index);
  }

  public int target(int index) {
    return targets.getInt(index);
  }

  public long payload(int index) {
    return payloads.getLong(index);
  }

  /** The indexes by node, and within a node as they were added. */
  int[] byNode() {
    return Permutations.sorting(nodes.toLongArray());
  }
}
