package io.kithdb.engine.algo;

/**
 * Numbers nodes by falling degree. In a skewed graph most edges then lead to a few low numbers,
 * whose data stays in the cache.
 */
final class DegreeRanks {
  private DegreeRanks() {}

  /**
   * Turns each degree into its node's rank by a stable counting sort. Degrees above the number of
   * nodes count as equal.
   */
  static int[] of(AlgorithmRun run, int[] degrees) {
    int count = degrees.length;
    int[] firsts = run.ints(count + 2L);
    for (int node = 0; node < count; node++) {
      degrees[node] = Math.max(0, count - degrees[node]);
      firsts[degrees[node] + 1]++;
    }
    for (int bucket = 0; bucket < count; bucket++) {
      firsts[bucket + 1] += firsts[bucket];
    }
    for (int node = 0; node < count; node++) {
      degrees[node] = firsts[degrees[node]]++;
    }
    run.free(firsts);
    return degrees;
  }
}
