package io.kithdb.exec;

import static io.kithdb.graph.Table.NONE;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Hands the numbered morsels of some work to threads, so that each takes long stretches of
 * neighbours. Thread 0 starts with all of them. A thread that has none left takes the later half of
 * the most that any other has. So a helper that comes late or never costs nothing, uneven morsels
 * even out, and there are few stretches whose results must be merged.
 */
public final class MorselQueue {
  /** The longs of a cache line, which each thread has to itself. */
  private static final int STRIDE = 8;

  /** For each thread, its next morsel in the low half of a long, and its end in the high half. */
  private final AtomicLongArray ranges;

  private final AtomicInteger limit;

  /** A queue of the morsels {@code [from, to)}, for threads with numbers below a count. */
  public MorselQueue(int from, int to, int threads) {
    this.ranges = new AtomicLongArray(STRIDE * threads);
    this.limit = new AtomicInteger(to);
    ranges.set(0, range(from, to));
  }

  /** The next morsel of a thread, or -1 if none is left. */
  public int take(int thread) {
    int own = STRIDE * thread;
    for (long range = ranges.get(own); length(range) > 0; range = ranges.get(own)) {
      if (ranges.compareAndSet(own, range, range + 1)) {
        return (int) range;
      }
    }
    return steal(own);
  }

  /** Drops the morsels from one on that no thread has taken yet. */
  public void dropFrom(int morsel) {
    limit.accumulateAndGet(morsel, Math::min);
  }

  private int steal(int own) {
    while (true) {
      int richest = own;
      long longest = 0;
      for (int other = 0; other < ranges.length(); other += STRIDE) {
        long range = ranges.get(other);
        if (length(range) > length(longest)) {
          richest = other;
          longest = range;
        }
      }
      int length = length(longest);
      if (length <= 0) {
        return NONE;
      }
      int first = (int) longest;
      int middle = first + length / 2;
      if (ranges.compareAndSet(richest, longest, range(first, middle))) {
        ranges.set(own, range(middle + 1, first + length));
        return middle;
      }
    }
  }

  private int length(long range) {
    return Math.min((int) (range >>> 32), limit.get()) - (int) range;
  }

  private static long range(int from, int to) {
    return (long) to << 32 | from;
  }
}
