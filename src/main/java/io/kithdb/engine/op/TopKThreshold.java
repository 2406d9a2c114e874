package io.kithdb.engine.op;

import io.kithdb.engine.vector.LongVector;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;

/** The best first keys that a sort has met, which tell the rows that cannot be among its first. */
final class TopKThreshold {
  private final LongVector.Meaning meaning;
  private final boolean descending;
  private final int wanted;

  /** The complements of the best ranks, so that the worst of them comes first. */
  private final LongHeapPriorityQueue best = new LongHeapPriorityQueue();

  private long worst = Long.MAX_VALUE;

  /** If none are wanted, only {@link #barAfter} rules rows out. */
  TopKThreshold(LongVector.Meaning meaning, boolean descending, int wanted) {
    this.meaning = meaning;
    this.descending = descending;
    this.wanted = wanted;
  }

  /** Takes in some keys, writes the indexes of those that may still lead, and counts them. */
  int admit(LongVector keys, int[] indexes) {
    long[] ranks = IncrementalSorter.ranks(keys, descending);
    boolean comparable = keys.meaning == meaning;
    // Lists and tables ascend by date, so from this end few keys displace another.
    for (int i = 0; comparable && wanted > 0 && i < ranks.length; i++) {
      long rank = ranks[descending ? ranks.length - 1 - i : i];
      if (rank < worst) {
        add(rank);
      }
    }
    long bar = comparable ? worst : Long.MAX_VALUE;
    int count = 0;
    for (int i = 0; i < ranks.length; i++) {
      indexes[count] = i;
      count += ranks[i] <= bar ? 1 : 0;
    }
    return count;
  }

  /** The worst key that may still lead, or {@link LongVector#NULL} while any may. */
  long worstKey() {
    return worst == Long.MAX_VALUE ? LongVector.NULL : (descending ? ~worst : worst) + 1;
  }

  /** Rules out the rows whose keys come after that of a vector's one row. */
  void barAfter(LongVector key) {
    if (key.meaning == meaning) {
      worst = Math.min(worst, IncrementalSorter.ranks(key, descending)[0]);
    }
  }

  /** New leaders for other rows of the same sort, which rule out what these do. */
  TopKThreshold withSameBar() {
    TopKThreshold copy = new TopKThreshold(meaning, descending, wanted);
    copy.worst = worst;
    return copy;
  }

  private void add(long rank) {
    if (best.size() == wanted) {
      best.dequeueLong();
    }
    best.enqueue(~rank);
    worst = best.size() == wanted ? Math.min(worst, ~best.firstLong()) : worst;
  }
}
