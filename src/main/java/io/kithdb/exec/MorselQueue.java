package io.kithdb.exec;

import static io.kithdb.graph.Table.NONE;

/**
 * Hands the numbered morsels of some work to threads, so that each takes long stretches of
 * neighbours. Thread 0 starts with all of them. A thread that has none left takes the later half of
 * the most that any other has. So a helper that comes late or never costs nothing, uneven morsels
 * even out, and there are few stretches whose results must be merged.
 */
public final class MorselQueue {
  /** Each thread has the morsels from its next to before its end. */
  private final int[] next;

  private final int[] ends;

  /** A queue of the morsels {@code [from, to)}, for threads with numbers below a count. */
  public MorselQueue(int from, int to, int threads) {
    this.next = new int[threads];
    this.ends = new int[threads];
    next[0] = from;
    ends[0] = to;
  }

  /** The next morsel of a thread, or -1 if none is left. */
  public synchronized int take(int thread) {
    if (next[thread] >= ends[thread]) {
      int richest = thread;
      for (int other = 0; other < next.length; other++) {
        richest = ends[other] - next[other] > ends[richest] - next[richest] ? other : richest;
      }
      if (next[richest] >= ends[richest]) {
        return NONE;
      }
      ends[thread] = ends[richest];
      next[thread] = (next[richest] + ends[richest]) >>> 1;
      ends[richest] = next[thread];
    }
    return next[thread]++;
  }

  /** Drops the morsels from one on that no thread has taken yet. */
  public synchronized void dropFrom(int morsel) {
    for (int thread = 0; thread < ends.length; thread++) {
      ends[thread] = Math.min(ends[thread], morsel);
    }
  }
}
