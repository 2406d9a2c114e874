package io.kithdb.engine.algo;

import java.util.Arrays;

/** Divisions of the nodes, as arrays that have a group for each node. */
final class Partitions {
  private Partitions() {}

  /**
   * Numbers the groups from 0 in the order of their first nodes, and returns how many there are.
   * They must be below the number of nodes.
   */
  static int renumber(AlgorithmRun run, int[] groups) {
    int[] numbers = run.ints(groups.length, -1);
    int count = 0;
    for (int node = 0; node < groups.length; node++) {
      if (numbers[groups[node]] < 0) {
        numbers[groups[node]] = count++;
      }
      groups[node] = numbers[groups[node]];
    }
    run.free(numbers);
    return count;
  }

  /** Each node in a group of its own. */
  static int[] singletons(AlgorithmRun run, int count) {
    int[] groups = run.ints(count);
    Arrays.setAll(groups, node -> node);
    return groups;
  }
}
