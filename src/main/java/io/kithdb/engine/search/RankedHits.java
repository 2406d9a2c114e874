package io.kithdb.engine.search;

import io.kithdb.engine.vector.MemoryBudget;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongHeaps;
import java.util.Arrays;

/**
 * The best hits of a search so far. A hit is a score and a place; of two with one score, the
 * earlier place is better.
 */
final class RankedHits {
  private static final long PLACES = 0xFFFF_FFFFL;

  /** More than rounding can take from a bound. */
  private static final float SLACK = 0.999f;

  private final long wanted;
  private final MemoryBudget.Lease lease;

  /**
   * Each has the bits of its score above its inverted place. Once they are as many as are wanted,
   * they are a heap with the worst first.
   */
  private long[] hits = LongArrays.EMPTY_ARRAY;

  private int size;

  RankedHits(long wanted, MemoryBudget.Lease lease) {
    this.wanted = wanted;
    this.lease = lease;
  }

  void offer(float score, long place) {
    long hit = (long) Float.floatToRawIntBits(score) << Integer.SIZE | (PLACES - place);
    if (size < wanted) {
      if (size == hits.length) {
        int more = Math.max(16, size / 2);
        lease.take((long) Long.BYTES * more);
        hits = Arrays.copyOf(hits, size + more);
      }
      hits[size++] = hit;
      if (size == wanted) {
        LongHeaps.makeHeap(hits, size, null);
      }
    } else if (size > 0 && hit > hits[0]) {
      hits[0] = hit;
      LongHeaps.downHeap(hits, size, 0, null);
    }
  }

  /** A score below which no hit is wanted any more. */
  float floor() {
    return size < wanted || size == 0
        ? 0
        : SLACK * Float.intBitsToFloat((int) (hits[0] >>> Integer.SIZE));
  }

  /** Ends the search, and returns the number of hits, which then have ranks from 0 for the best. */
  int finish() {
    LongArrays.unstableSort(hits, 0, size);
    return size;
  }

  float score(int rank) {
    return Float.intBitsToFloat((int) (hits[size - 1 - rank] >>> Integer.SIZE));
  }

  long place(int rank) {
    return PLACES - (hits[size - 1 - rank] & PLACES);
  }
}
