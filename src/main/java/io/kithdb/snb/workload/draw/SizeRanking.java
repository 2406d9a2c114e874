package io.kithdb.snb.workload.draw;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/** The rows of a table whose lists are not empty, from the longest list down. */
final class SizeRanking {
  private static final int LARGEST = 10;

  private final List<Integer> rows = new ArrayList<>();
  private final long[] runningSizes;

  SizeRanking(Table table, IntFunction<Rows> lists) {
    table.forEach(rows::add);
    rows.removeIf(row -> lists.apply(row).size() == 0);
    rows.sort(
        Comparator.<Integer>comparingInt(row -> -lists.apply(row).size())
            .thenComparingLong(table::id));
    runningSizes = new long[rows.size()];
    Arrays.setAll(
        runningSizes, i -> lists.apply(rows.get(i)).size() + (i == 0 ? 0 : runningSizes[i - 1]));
  }

  /** A row, or {@link Table#NONE} if every list is empty. */
  int draw(Bias bias, SplittableRandom random) {
    if (rows.isEmpty()) {
      return NONE;
    } else if (bias == Bias.EVEN || bias == Bias.LARGEST) {
      return rows.get(
          random.nextInt(bias == Bias.EVEN ? rows.size() : Math.min(LARGEST, rows.size())));
    }
    int found =
        Arrays.binarySearch(runningSizes, 1 + random.nextLong(runningSizes[rows.size() - 1]));
    return rows.get(found < 0 ? -found - 1 : found);
  }
}
