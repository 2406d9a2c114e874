package io.kithdb.snb.batch;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** The highest few of many scores, to tell which later ones can still be among them. */
final class ScoreHeap {
  private final int limit;

  /** In no order until it is full, and then a binary heap with the lowest score on top. */
  private long[] scores = LongArrays.EMPTY_ARRAY;

  private int size;

  ScoreHeap(int limit) {
    this.limit = limit;
  }

  /** Adds a score, and returns the lowest of those kept, or the lowest long while there is room. */
  long add(long score) {
    if (size == limit) {
      if (score > scores[0]) {
        siftDown(0, score);
      }
      return scores[0];
    }
    if (size == scores.length) {
      scores = Arrays.copyOf(scores, (int) Math.min(limit, Math.max(100, 2L * size)));
    }
    scores[size++] = score;
    if (size < limit) {
      return Long.MIN_VALUE;
    }
    for (int at = size / 2 - 1; at >= 0; at--) {
      siftDown(at, scores[at]);
    }
    return scores[0];
  }

  private void siftDown(int from, long score) {
    int at = from;
    while (at < size / 2) {
      int child = 2 * at + 1;
      if (child + 1 < size && scores[child + 1] < scores[child]) {
        child++;
      }
      if (scores[child] >= score) {
        break;
      }
      scores[at] = scores[child];
      at = child;
    }
    scores[at] = score;
  }
}
