package io.kithdb.store.write;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import org.jspecify.annotations.Nullable;

/** Edges of one kind between rows, in the order in which a draft added or removed them. */
final class EdgeSet {
  private final LongArrayList pairs = new LongArrayList(2);
  private final LongArrayList payloads = new LongArrayList(2);

  /** The first pairs again. Most sets are never asked, so it is only filled when one is. */
  private @Nullable LongSet hashed;

  int size() {
    return pairs.size();
  }

  int from(int index) {
    return (int) (pairs.getLong(index) >>> 32);
  }

  int to(int index) {
    return (int) pairs.getLong(index);
  }

  long payload(int index) {
    return payloads.getLong(index);
  }

  /** Adds an edge that the set lacks. */
  void add(int from, int to, long payload) {
    pairs.add(pair(from, to));
    payloads.add(payload);
  }

  boolean contains(int from, int to) {
    if (hashed == null) {
      hashed = new LongOpenHashSet();
    }
    while (hashed.size() < pairs.size()) {
      hashed.add(pairs.getLong(hashed.size()));
    }
    return hashed.contains(pair(from, to));
  }

  /** Frees what {@link #contains} has built, which it builds again if it is asked. */
  void dropHashed() {
    hashed = null;
  }

  private static long pair(int from, int to) {
    return (long) from << 32 | to;
  }
}
