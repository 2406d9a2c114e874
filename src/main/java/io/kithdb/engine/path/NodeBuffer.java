package io.kithdb.engine.path;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Reusable;
import io.kithdb.engine.Work;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * A growing array of nodes. Where two nodes of a topology may have several relationships, it writes
 * the <em>way</em> that led to each node beside it.
 */
public final class NodeBuffer implements Reusable {
  /** The bytes of one entry. */
  static final int ENTRY_BYTES = 2 * Integer.BYTES;

  /** The most entries that a loop takes between two looks at the time limit. */
  static final int STRIDE = Work.CHECK_INTERVAL / 2;

  int[] nodes = IntArrays.EMPTY_ARRAY;
  int[] ways = IntArrays.EMPTY_ARRAY;
  int size;

  NodeBuffer() {}

  /** An empty buffer that is lent until the end of the enclosing scope. */
  static NodeBuffer borrow(Work work) {
    return work.borrow(NodeBuffer.class, NodeBuffer::new).clear();
  }

  /** Appends a node whose way means nothing. */
  public void add(int node) {
    reserve(1);
    nodes[size++] = node;
  }

  void add(int node, int way) {
    reserve(1);
    nodes[size] = node;
    ways[size++] = way;
  }

  /** Appends the entries {@code [from, to)} of another buffer. */
  void addAll(NodeBuffer other, int from, int to) {
    reserve(to - from);
    System.arraycopy(other.nodes, from, nodes, size, to - from);
    System.arraycopy(other.ways, from, ways, size, to - from);
    size += to - from;
  }

  /** Copies an entry to an earlier place, as a filter does. */
  void move(int from, int to) {
    nodes[to] = nodes[from];
    ways[to] = ways[from];
  }

  boolean overlaps(Bits set) {
    for (int i = 0; i < size; i++) {
      if (set.contains(nodes[i])) {
        return true;
      }
    }
    return false;
  }

  /** Makes room for more entries. */
  void reserve(int more) {
    if (more > nodes.length - size) {
      nodes = IntArrays.grow(nodes, Math.max(64, Math.addExact(size, more)));
      ways = Arrays.copyOf(ways, nodes.length);
    }
  }

  NodeBuffer clear() {
    size = 0;
    return this;
  }

  long bytes() {
    return (long) ENTRY_BYTES * size;
  }

  @Override
  public long release() {
    return (long) ENTRY_BYTES * nodes.length;
  }
}
