package io.kithdb.engine.algo;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Nodes that several threads append to, each through a {@link Producer} of its own. Their order
 * depends on the threads.
 */
final class NodeQueue {
  final int[] nodes;
  private final AtomicInteger size = new AtomicInteger();

  NodeQueue(AlgorithmRun run, int capacity) {
    this.nodes = run.ints(capacity);
  }

  int size() {
    return size.get();
  }

  void clear() {
    size.set(0);
  }

  /** One thread's buffer, which spares most atomic additions. */
  final class Producer {
    private final int[] pending = new int[256];
    private int count;

    void add(int node) {
      pending[count++] = node;
      if (count == pending.length) {
        flush();
      }
    }

    void flush() {
      System.arraycopy(pending, 0, nodes, size.getAndAdd(count), count);
      count = 0;
    }
  }
}
