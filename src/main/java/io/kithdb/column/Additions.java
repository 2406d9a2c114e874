package io.kithdb.column;

import java.util.Arrays;

/**
 * Entries to append to the lists of one adjacency, gathered so that they can be added in one go.
 */
public final class Additions {
  /** Two longs for each entry: its node above its target, then its payload. */
  private long[] entries = new long[256];

  private int size;

  public void add(int node, int target, long payload) {
    if (2 * size == entries.length) {
      entries =
          Arrays.copyOf(entries, Capacity.checked(4L * entries.length, "edges in one transaction"));
    }
    entries[2 * size] = (long) node << 32 | Integer.toUnsignedLong(target);
    entries[2 * size + 1] = payload;
    size++;
  }

  public int size() {
    return size;
  }

  public int node(int index) {
    return (int) (entries[2 * index] >>> 32);
  }

  public int target(int index) {
    return (int) entries[2 * index];
  }

  public long payload(int index) {
    return entries[2 * index + 1];
  }

  /** The indexes by node, and within a node as they were added. */
  int[] byNode() {
    long[] nodes = new long[size];
    for (int index = 0; index < size; index++) {
      nodes[index] = node(index);
    }
    return Permutations.sorting(nodes);
  }
}
