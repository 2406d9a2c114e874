package io.kithdb.engine.path;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import org.jspecify.annotations.Nullable;

/** A number for some nodes: in a borrowed array, or in a hash table if there are too many nodes. */
final class NodeMap {
  /** The most nodes that get a place each. */
  private static final int MAX_PLACES = 1 << 20;

  /** The most that one entry takes. */
  static final int ENTRY_BYTES = 24;

  /** Both hold each number plus 1. */
  private final @Nullable Tally places;

  private @Nullable Int2IntOpenHashMap hashed;

  NodeMap(int nodeLimit, Work lender) {
    places = nodeLimit <= MAX_PLACES ? lender.tally(nodeLimit) : null;
  }

  /** A node's number, or -1. */
  int get(int node) {
    return (places != null ? places.get(node) : hashed != null ? hashed.get(node) : 0) - 1;
  }

  void put(int node, int number) {
    if (places != null) {
      places.set(node, number + 1);
    } else {
      hashed = hashed == null ? new Int2IntOpenHashMap(4, 0.5f) : hashed;
      hashed.put(node, number + 1);
    }
  }

  void clear() {
    hashed = null;
    if (places != null) {
      places.clear();
    }
  }
}
